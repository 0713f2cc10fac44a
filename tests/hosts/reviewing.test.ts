// The recipes for CI and agents, run as they are documented, and the formats against their schemas.
import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { run } from "../support/commands.js";
import { readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import { commit, configOf, FORBIDDEN, git, layersWith, SHOP } from "../support/repositories.js";
import { bin, hostPackage, installedProject } from "./support/installed.js";

const [github, gitlab, agent] = [
  ...readFile(REPOSITORY, "docs/guides/reviewing.md").matchAll(/```(?:yaml|json)\n(.*?)```/gs),
].map(([, text]) => parse(text));
const LOOSENED = { ...FORBIDDEN, ...configOf(layersWith({ ui: { except: "src/db/pool.js" } })) };

function branch() {
  const root = installedProject({ ...SHOP, ".gitignore": "node_modules\n*.out\ngl-*.json" });
  git(root, "init", "-b", "main");
  bin(root, "keel", "freeze");
  commit(root);
  git(root, "checkout", "-b", "work");
  return root;
}

const shell = (root, script, variables = []) => run(root, "env", ...variables, "sh", "-ec", script);

test("the GitHub job fails on a loosened rule until it is approved", () => {
  const root = branch();
  const script = github.jobs.architecture.steps
    .flatMap((step) => (step.run?.startsWith("npx") ? step.run : []))
    .join("\n");
  const approved = /'(config,[^']*)'/.exec(github.jobs.architecture.env.ALLOW)[1];
  const job = (allow) => shell(root, script, ["BASE=main", `ALLOW=${allow}`, "GITHUB_STEP_SUMMARY=summary.out"]).status;
  expect(job("")).toBe(0);
  writeFiles(root, LOOSENED);
  expect([job(""), job(approved)]).toEqual([1, 0]);
  expect(readFile(root, "summary.out")).toContain("### Loosened (1)");
});

test("the GitLab job does the same, and writes the report", () => {
  const root = branch();
  const base = `CI_MERGE_REQUEST_DIFF_BASE_SHA=${git(root, "rev-parse", "main").trim()}`;
  const job = (labels) =>
    shell(root, gitlab.architecture.script.join("\n"), [base, `CI_MERGE_REQUEST_LABELS=${labels}`]).status;
  writeFiles(root, LOOSENED);
  expect([job("bug"), job("bug,architecture-approved")]).toEqual([1, 0]);
  writeFiles(root, { ...configOf(), "src/ui/list.js": `import "../db/pool.js";\nimport "../db/pool.js";` });
  expect(job("architecture-approved")).toBe(1);
  const report = JSON.parse(readFile(root, gitlab.architecture.artifacts.reports.codequality));
  expect(report).toMatchObject(
    [1, 2].map((begin) => ({
      description: expect.any(String),
      check_name: "keel/no-cross-layer-import",
      severity: "major",
      location: { path: "src/ui/list.js", lines: { begin } },
    })),
  );
  expect(new Set(report.map(({ fingerprint }) => fingerprint)).size).toBe(2);
});

test("an agent's hooks stop a violation and a loosened rule, and let it fix debt", () => {
  const root = branch();
  const hooks = () => ["PostToolUse", "Stop"].map((event) => shell(root, agent.hooks[event][0].hooks[0].command));
  writeFiles(root, { "src/ui/old.js": "" });
  expect(hooks()).toMatchObject([{ status: 0 }, { status: 0 }]);
  writeFiles(root, FORBIDDEN);
  expect(hooks()[0]).toMatchObject({ status: 2, stderr: expect.stringContaining("may not import src/db/pool.js") });
  writeFiles(root, LOOSENED);
  expect(hooks()).toMatchObject([{ status: 0 }, { status: 2, stderr: expect.stringContaining("except") }]);
});

test.each(["check", "diff"])("the SARIF of %s fits the schema, and has no path of this machine", (verb) => {
  const root = branch();
  writeFiles(root, {
    ...configOf(undefined, { "keel/no-cycle": 0 }),
    "src/ui/[a](b) {0}#é.js": `import "../db/[x](y).js";`,
  });
  const { stdout } = bin(`${root}/src`, "keel", verb, "--format", "sarif");
  const load = createRequire(hostPackage("ajv/package.json"));
  const ajv = new Ajv({ schemaId: "auto" }).addMetaSchema(load("./lib/refs/json-schema-draft-04.json"));
  ajv.validate(load(hostPackage("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json")), JSON.parse(stdout));
  expect(ajv.errors).toBeNull();
  const [{ message, locations }] = JSON.parse(stdout).runs[0].results;
  expect(decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri)).toBe("src/ui/[a](b) {0}#é.js");
  expect(message.text).toContain("\\[x\\](y)");
  expect(stdout).not.toMatch(/file:|node_modules|keel-\w{6}\//);
});
