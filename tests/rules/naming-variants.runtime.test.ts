// Runs programs before and after a rename. `--fix` must keep the result, and what it holds back must be on offer.
import { runInNewContext } from "node:vm";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import keel from "../../src/index.js";
import { applied } from "../support/lint.js";

const config = {
  files: ["**/*.{mjs,mts,tsx}"],
  languageOptions: { parser },
  plugins: { keel },
  rules: { "keel/naming-variants": ["error", { concepts: [{ name: "userId", variants: ["uid"] }] }] },
};

function lint(text, name = "a.mjs") {
  const { output, messages } = new Linter().verifyAndFix(text, config, name);
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  const suggestions = messages.flatMap((message) => message.suggestions ?? []);
  return { output, suggestions, suggested: suggestions.map(({ fix }) => applied(output, fix)) };
}

/** The value of the last statement. `nameOf` and `sourceOf` stand for code in other files. */
const run = (text) =>
  runInNewContext(text, { nameOf: (value) => value.name ?? value.constructor.name, sourceOf: String });

describe("--fix renames, and the program gives the same", () =>
  test.each([
    "function uid(n) { return n > 0 ? uid(n - 1) + 1 : 0; } uid(2);",
    "const uid = () => 1, alias = uid; alias() + uid.call(null) + uid.length + typeof uid;",
    "let uid; uid = () => 1; uid?.();",
    "((uid = () => 1) => uid())();",
    "const uid = function named() {}; nameOf(uid);",
    "(function uid(n) { return n && uid(n - 1); })(2);",
    "class Uid { name = 'a'; static one = 1; get() { return this.name; } } const a = new Uid(); a.get() + Uid.one + (a instanceof Uid);",
    "const show = (uid) => uid.toString(); [1].map(show).join();",
  ])("%s", (text) => {
    const { output } = lint(text);
    expect(output).not.toMatch(/uid/i);
    expect(run(output)).toBe(run(text));
  }));

describe("a rename that changes the result is a suggestion", () =>
  test.each([
    "function uid() {} const { name } = uid; name;",
    "function uid() {} nameOf(uid);",
    "function uid() {} const key = 'na' + 'me'; uid[key];",
    "function uid() {} uid.bind(null).name;",
    "function uid() { return arguments.callee.name; } uid();",
    "function Uid() { this.kind = new.target.name; } new Uid().kind;",
    "function Uid() { this.kind = nameOf(this); } new Uid().kind;",
    "const uid = () => {}; Object.values({ uid })[0].name;",
    "const uid = async function* () {}; [uid][0].name;",
    "let uid; uid ??= () => {}; nameOf(uid);",
    "let uid; nameOf((uid = () => {}));",
    "const { uid = () => {} } = {}; nameOf(uid);",
    "const [Uid = class {}] = []; nameOf(Uid);",
    "((uid = () => {}) => uid.name)();",
    "nameOf(function uid() {});",
    "class Uid {} nameOf(new Uid());",
    "class Uid {} const { constructor } = new Uid(); constructor.name;",
    "class Uid { self() { return this; } } nameOf(new Uid().self());",
    "class Uid { static label = this.name; } Uid.label;",
    "class Uid { static make() { return new this(); } } nameOf(Uid.make());",
    "class Uid {} class B extends Uid {} Object.getPrototypeOf(B).name;",
    "function find(uid) {} find.toString();",
    "const all = { find(uid) {} }; all.find.toString();",
    "const find = (uid) => 1; `${find}`;",
    "class A { constructor(uid) {} } String(A);",
    "const paramsOf = (f) => /\\((.*?)\\)/.exec(f)[1]; paramsOf(function (uid) {});",
    "function find(uid) { 'ngInject'; } sourceOf(find);",
    "((uid) => eval('typeof u' + 'id'))(1);",
  ])("%s", (text) => {
    const { output, suggested } = lint(text);
    expect(output).toBe(text);
    expect(suggested).toHaveLength(1);
    expect(run(suggested[0])).not.toBe(run(text));
  }));

test.each([
  ["class A { list(@Query() uid = 1) {} }", "binds the parameter"],
  ["class A { list(@Body() body, uid) {} }", "binds the parameter"],
  ["class A { @Get() list(uid) {} }", "binds the parameter"],
  ["class A { @Get() list = (uid) => 1; }", "binds the parameter"],
  ["@Injectable() class A { constructor(uid) {} }", "binds the parameter"],
  ["angular.module('a').factory('b', (uid) => 1);", "binds the parameter"],
  ["class Uid {} class A { constructor(@Inject() a: Uid) {} }", "`.name`"],
  ["class Uid { @Column() a; }", "`.name`"],
  ["const uid = (() => {}) satisfies F; export { uid };", "`.name`"],
  ["const Uid = () => null; <Uid />;", "`.name`"],
])("a framework may read the name in %s", (code, doubt) => {
  const text = `${code} export {};`;
  const { output, suggestions } = lint(text, "a.tsx");
  expect(output).toBe(text);
  expect(suggestions.map(({ desc }) => desc)).toEqual([expect.stringContaining(doubt)]);
});

describe("JSDoc", () => {
  // `§` marks what the rename changes. A plain `uid` must stay.
  const versionsOf = (code) => [
    code.replaceAll("§§", "Uid").replaceAll("§", "uid"),
    code.replaceAll("§§", "UserId").replaceAll("§", "userId"),
  ];

  test.each([
    `/** @param {import("@acme/types").Id} § the uid */ function a(§) {}`,
    `/** @param {"}" | { uid: 1 }} [§=1] */ export default function (§) {}`,
    "/**\n * @param {{\n *   uid?: 1,\n * }}\n *   §\n * @param {1} §.uid\n * @arg {1} §[].a\n */\nconst a = (§) => 1;",
    "/** @param § {string} */ exports.a = memo(function (§) {});",
    "/** @param {1} § */ /** @deprecated */ const a = async (...§) => 1;",
    "class A { /** @param § */ static a(§) {} /** @param uid */ b() {} }",
    "/** @callback C\n * @param {1} uid\n * @returns {uid is 1} */\n/** @param {C} § */ function a(§) {}",
    "/** @param {1} options.uid */ function a(options, §) {}",
    `const § = 1; /** @type {Row.uid | "uid" | ((uid: 1) => 1)} mail@uid.com */ let a;`,
    "function a(§) {} /** @type {typeof uid} */ let b;",
  ])("--fix follows %s", (code) => {
    const [before, after] = versionsOf(code);
    expect(lint(before).output).toBe(after);
  });

  test.each([
    "const § = 1;\n/**\n * @typedef {{\n *   uid: typeof §,\n * }} Row\n */",
    "/** @param {unknown} §\n * @returns {§ is string} */ function a(§) {}",
    "/** @returns {asserts §} */ const a = (§) => {};",
    "function a(§) { return /** @type {typeof §.a} */ (b); }",
    "class §§ {} /** @template {§§} T, [U=§§] */ function a() {}",
    "class §§ {} /** @type {A extends B ? §§ : never} */ let a;",
    "class §§ {} /** @callback C\n * @param {...§§} a */",
    "class §§ {} /** @implements §§ */ class A {}",
    "const § = 1; /** Like {@link §}. @see {@linkcode §.a the uid} @see § */ let a;",
  ])("a suggestion follows %s", (code) => {
    const [before, after] = versionsOf(code);
    expect(lint(before)).toMatchObject({ output: before, suggested: [after] });
  });

  test.each(["/** @typedef {1} UserId */", "/** @callback UserId */", `/** @import { UserId } from "a" */`])(
    "the new name is taken by %s",
    (comment) => {
      const text = `${comment} class Uid {}`;
      expect(lint(text)).toMatchObject({ output: text, suggested: [] });
    },
  );
});

describe("the blocks of a merged namespace or enum see each other's members", () => {
  const compiled = (text) => ts.transpile(text.replace("export {};", ""));

  test.each([
    "const uid = 1; namespace A { export const uid = 2; } namespace A { export const b = uid; } A.b + uid;",
    "const uid = 1; namespace A.B { export const uid = 2; } namespace A { export namespace B { export const c = uid; } } A.B.c;",
    "const uid = 1; namespace A { export const uid = 2; } namespace A.B { export const c = uid; } A.B.c;",
    "const uid = 5; namespace A.userId { export const x = uid; } A.userId.x;",
    "const uid = 5; namespace A.uid { export const x = typeof uid; } A.uid.x + uid;",
    "const uid = 1; enum A { uid = 2 } enum A { b = uid } A.b;",
    "namespace A.B { export const userId = 2; } namespace A { const uid = 1; export namespace B { export const c = uid; } } A.B.c;",
  ])("so no edit changes %s", (code) => {
    const text = `export {};${code}`;
    const { output, suggested } = lint(text, "a.mts");
    for (const result of [output, ...suggested]) expect(run(compiled(result))).toBe(run(compiled(text)));
  });

  test("but not what the other keeps to itself", () => {
    const text = "export {};const uid = 1; namespace A { const b = 2; } namespace A { export const c = uid; }";
    expect(lint(text, "a.mts").output).not.toContain("uid");
  });
});
