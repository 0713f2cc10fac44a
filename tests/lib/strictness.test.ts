import { expect, test } from "vitest";
import { byKeys } from "../../lib/strictness/comparisons.js";
import "../../src/index.js";
import { definedRules } from "../../src/runtime/define-rule.js";

const loosened = (name, before, after) =>
  byKeys(definedRules().find((rule) => rule.name === name).strictness)("", before, after);
const limit = (files) => ({ limits: [{ layer: "a", files }] });
const convention = (required) => ({ conventions: [{ select: { kind: "class" }, require: required }] });
const capability = (keys) => ({ capabilities: [{ name: "network", ...keys }] });

test.each([
  ["env-access-allowlist", { allow: "src/env.ts" }, { allow: "src/*.ts" }],
  ["env-access-allowlist", { allow: "src/config/**/*.ts" }, {}],
  ["env-access-allowlist", { allow: ["src", "!src/{a,b}"] }, { allow: ["src", "!src/a"] }],
  ["env-access-allowlist", { allowVariables: "NEXT_[A-Z]*" }, { allowVariables: "NEXT_*" }],
  ["env-access-allowlist", { declaredIn: ".env" }, {}],
  ["unit-file-no-io-import", { files: ["**/*.unit.*", "src/core"] }, {}],
  ["unit-file-no-io-import", {}, { transitive: false }],
  ["no-server-leak", { allowPackages: "pg#types" }, { allowPackages: "pg" }],
  ["no-server-leak", {}, { serverFiles: "!src/a.server.ts" }],
  ["no-cycle", { except: [{ from: "a/x.ts", to: "b", line: 1 }] }, { except: [{ from: "a", to: "b" }] }],
  ["no-cycle", { includeTypes: true }, {}],
  ["capability-allowlist", capability({ allow: "a" }), capability({ allow: ["a", "b"] })],
  ["capability-allowlist", capability({}), capability({ notInside: "test" })],
  ["capability-allowlist", capability({}), { capabilities: [] }],
  ["declaration-conventions", convention({ name: "A*", extends: "B" }), convention({ name: "A*" })],
  ["metric-limits", limit({ max: 10 }), limit({ max: 11 })],
  ["metric-limits", limit({ min: 1, max: 10 }), limit({ max: 10 })],
  ["import-paths", { scope: "slices" }, {}],
])("%s: %j is stricter than %j", (name, strict, loose) => {
  expect(loosened(name, strict, loose)).not.toEqual([]);
  expect(loosened(name, loose, strict)).toEqual([]);
});

test("the same globs in another form, and other messages or fixes, change nothing", () => {
  expect(loosened("no-duplicate-export", { ignore: ["b", "a"] }, { ignore: "{a,b}", because: "so" })).toEqual([]);
  expect(loosened("zod-explicit-strictness", {}, { fix: "strict", allowStrip: true })).toEqual([]);
});
