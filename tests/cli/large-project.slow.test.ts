// From some hundred files on, other threads read a part of the project.
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { SAVED_FORMS, under } from "../support/awkward-files.js";
import { eslint, keel, projectWith, run } from "../support/commands.js";
import { REPOSITORY } from "../support/folder.js";

const CONFIG = `import keel from "eslint-plugin-keel";
const parser = keel.lazyParser("@typescript-eslint/parser", import.meta.url);
export default [
  { files: ["**/*.{ts,tsx}"], languageOptions: { parser } },
  keel.configs.recommended,
  { rules: { "keel/no-cycle": "error", "keel/no-server-leak": "error" } },
];`;

function groupOfFiles(index) {
  const isOdd = index % 7 === 0;
  return under(`src/group${index}`, {
    "index.ts": 'export * from "./model";\nexport { View as Page } from "./view";',
    "model.ts": `import { ${isOdd ? "Page" : "Shape"} } from ".";\nexport type Shape = 1;\nexport const model = () => ${isOdd ? "Page" : "1 as Shape"};`,
    "view.tsx": `"use client";\nimport { load } from "./load";\nexport const View = () => <p>{load()}</p>;`,
    "load.ts": `${index % 11 === 0 ? 'import "server-only";' : ""}\nexport const load = () => 1;`,
    "other.ts": index % 13 === 0 ? "export const = 1;" : "export const other = <number>1;",
  });
}

test.each(["keel.config.mjs", "eslint.config.mjs"])("a large project gets ESLint's results under %s", (name) => {
  const groups = Array.from({ length: 200 }, (_, index) => groupOfFiles(index));
  const root = projectWith(Object.assign({ [name]: CONFIG }, under("src/a", SAVED_FORMS), ...groups), [
    "@typescript-eslint/parser",
  ]);
  const messagesOf = ({ stdout }) =>
    JSON.parse(stdout).flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, ...message })));
  const byPath = (a, b) => (a.filePath < b.filePath ? -1 : a.filePath > b.filePath ? 1 : 0);

  const expected = messagesOf(eslint(root, "--config", name, "--format", "json", "src")).sort(byPath);
  expect(messagesOf(keel(root, "check", "--json", "src"))).toEqual(expected);
  const inGroups = expected.filter(({ filePath }) => filePath.includes("group"));
  expect(new Set(inGroups.map(({ ruleId }) => ruleId))).toEqual(
    new Set([null, "keel/no-cycle", "keel/no-server-leak"]),
  );
});

test.runIf(process.platform === "linux")(
  "the results are the same with too little address space for WebAssembly",
  () => {
    const groups = Array.from({ length: 200 }, (_, index) => groupOfFiles(index));
    const root = projectWith(Object.assign({ "keel.config.mjs": CONFIG }, ...groups), ["@typescript-eslint/parser"]);
    const command = [process.execPath, `${REPOSITORY}/dist/src/cli/main.js`, "check"];
    expect(run(root, "sh", "-c", 'ulimit -v 5000000 && exec "$@"', "sh", ...command)).toEqual(keel(root, "check"));
  },
);

test("closing a thread returns, though its last answer arrives meanwhile", () => {
  const root = projectWith({});
  const contents = `import { EslintThread } from "./src/analysis/eslint-thread/client.js";
const thread = new EslintThread({});
void thread.call("checkSyntax", [], new Uint8Array()).catch(() => {});
// This blocks, so the answer waits in the queue.
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
await thread.close();
console.log("closed");`;
  const options = { bundle: true, packages: "external", format: "esm", platform: "node" };
  buildSync({ ...options, stdin: { contents, resolveDir: REPOSITORY }, outfile: `${root}/close.js` });
  expect(run(root, process.execPath, "close.js")).toEqual({ status: 0, stdout: "closed\n", stderr: "" });
});
