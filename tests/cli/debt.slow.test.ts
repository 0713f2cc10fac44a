// The flags and verbs for working on frozen violations.
import { expect, test } from "vitest";
import { configWith, keel, projectWith, run } from "../support/commands.js";
import { readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import { configOf, LAYERS, SHOP } from "../support/repositories.js";

test("--no-baseline shows the debt, a terminal is told of it, and fixing it need not fail", () => {
  const root = projectWith(SHOP);
  keel(root, "freeze");
  expect(keel(root, "check", "--no-baseline")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("2 errors"),
  });
  const onTerminal = run(
    root,
    process.execPath,
    "--import",
    "data:text/javascript,Object.assign(process.stdout,{isTTY:true,hasColors:()=>false})",
    `${REPOSITORY}/dist/src/cli/main.js`,
    "check",
  );
  expect(onTerminal.stdout).toBe("Checked 8 files against 9 rules. 2 violations are frozen in the baseline.\n");
  writeFiles(root, { "src/ui/old.js": "" });
  expect([[], ["--pass-on-unpruned-baseline"]].map((flags) => keel(root, "check", ...flags).status)).toEqual([1, 0]);
});

test("--fix applies keel's fixes in passes, and leaves all else byte for byte", () => {
  const text = `\uFEFF// eslint-disable-next-line no-console\r\nimport { z } from "zod";\r\n// eslint-disable-next-line keel/no-cycle\r\nexport const A = z.object({ b: z.object({}) });\r\nprocess.env.A;`;
  const latin = Buffer.from(`import { z } from "zod"; z.object({}); // é`, "latin1");
  const root = projectWith({
    ...configWith({}, { "keel/zod-explicit-strictness": [2, { fix: "strip" }] }),
    "a.js": text,
    "b.js": latin,
  });
  const { status, stdout } = keel(root, "check", "--fix", "--json");
  expect(readFile(root, "a.js")).toBe(text.replace("{}) })", "{}).strip() }).strip()"));
  expect(readFile(root, "b.js")).toBe(latin.toString());
  expect([status, JSON.parse(stdout).map(({ errorCount }) => errorCount)]).toEqual([1, [1, 1, 0]]);
});

test("explain lists debt, bans and conventions, and what all dimensions allow together", () => {
  const layers = [
    ...LAYERS,
    { name: "views", dimension: "role", files: "**/old.js", mayNotImport: ["shared"], packages: { deny: "pg" } },
  ];
  const conventions = ["src/ui", "src/db"].map((files) => ({
    select: { files },
    forbid: { name: "*Manager" },
    because: files,
  }));
  const rules = {
    "keel/capability-allowlist": [2, { capabilities: [{ name: "network", allow: "src/ui" }, { name: "console" }] }],
    "keel/declaration-conventions": [2, { conventions }],
  };
  const root = projectWith({ ...SHOP, ...configOf(layers, rules) });
  keel(root, "freeze");
  expect(JSON.parse(keel(root, "explain", "src/ui/old.js", "--json").stdout)).toMatchObject({
    debt: [{ rule: "no-cross-layer-import", subject: "src/db/users.js" }],
    bans: ["May not read environment variables.", 'May not use the capability "console".'],
    conventions: [expect.stringMatching(/may not be named \*Manager. Why: src.ui/)],
    combined: { mayImport: ["ui", "views"], mayNotImport: ["features", "db", "shared"], deniedPackages: ["pg"] },
  });
});
