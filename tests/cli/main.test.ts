import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";

test.each(["init", "check", "explain", "graph", "report"])("%s has help, and is in the overview", (verb) => {
  expect(keel(".", verb, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`^Usage: keel ${verb}[^]*--json`)),
  });
  expect(keel(".", "--help").stdout).toContain(`  ${verb} `);
});

test.each([
  [["grpah"], {}, 'Did you mean "graph"?'],
  [["graph", "--colour"], {}, "keel graph --help"],
  [["graph", "--format", "mermiad"], {}, 'Did you mean "mermaid"?'],
  [["explain"], {}, "needs a <file>"],
  [["graph"], {}, 'Run "npx keel init"'],
  [["graph"], { "eslint.config.mjs": "export default [{}];" }, "does not use eslint-plugin-keel"],
  [["graph"], { "eslint.config.mjs": "export default [" }, "eslint.config.mjs cannot be loaded"],
  [["graph"], configWith({}), "nothing to draw"],
  [["report"], configWith({ layer: [] }), 'keel: settings.keel has the unknown key "layer"'],
  [["report", "-o", "a.js/b.html"], configWith({}), "cannot be written"],
  [["init", "nowhere"], {}, "nowhere is not a folder"],
])("keel %j with %j names the cause", (args, files, message) => {
  const { status, stdout, stderr } = keel(projectWith({ "a.js": "", ...files }), ...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("    at ");
});
