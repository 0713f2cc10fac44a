import { expect, test } from "vitest";
import { summarizeByLexer } from "../../lib/modules/lexed-summary.js";
import { summarizeByParser } from "../../lib/modules/reading.js";

test.each([
  `import a, { b as c, type D, type as, default as e } from "x"; import * as f from 'y'; import "z"; import {} from "w";`,
  `import type A from "x"; import type { B } from "x"; import type * as C from "x"; import type from "x";`,
  `import /* from "no" */ {\n  a, // b,\n} from "x" with { type: "json" };`,
  `export * from "x"; export * as a from "x"; export type * from "y"; export { b as default, type C } from "z";`,
  `import { a } from "x"; import b from "y"; export { a as c }; export default b;`,
  `export const { a, b: [c] } = d, e = 1; export async function* f() {} export abstract class G {} export enum H {}`,
  `export interface A {} export type B = 1; export const B = 1; export declare const c: 1; export default interface D {}`,
  `interface A {} export { A };`,
  `export interface A { b: import("x").B }`,
  `export declare function a(b: typeof import /* c */ ("x")): void;`,
  `type A = import("x").B; export function c() { return import("y"); }`,
  `export {}; declare global { interface Window { a: import("x").B } }`,
  `export {} from "x"; export { type A } from "y"; import { type B } from "z"; import a from "./a?raw"; import b from "b" with { type: "text" };`,
  `export namespace A { export type B = 1; } declare module "x" {\n  import "y";\n}`,
  `export /* c */ namespace A { export type B = 1; }`,
  `export interface A {} export namespace A { export type B = 1; } export namespace A.C { export type D = 1; }`,
  `export namespace A { export type B = 1; } interface C {} export { C as A };`,
  `interface A {}\nconst A = 1;\nexport { A as B };`,
  "export const a = `${'import \"no\"'}`, b = /import 'no'/;",
  `import a from "x"; export default (a);`,
  `import a from "x"; export default a satisfies B;`,
  `import /* a long comment */ "x"; export * /* { */ from "y"; import b from // from "c"\n"z";`,
  `export const a = function ()\n{}, b = 1; export let c!: 1, d: 2; export declare const e: { f: 1 }, g: 2;`,
  `export const a = <T,>(b: T) => b; export function c<T>(d: Map<string, T>, e: T) {}`,
  `export const a: Record<string, number> = {}, b = f<A, B>(c);`,
  `export const a = function ()\n{}, b = c<d, e = f > g;`,
  `export const a = function ()\n{}, b = c <\nd, e = <T, U = V>(f: T) => f;`,
])("the fast path agrees with the parser, or leaves the file to it, on %s", (text) => {
  const parsed = summarizeByParser("a.ts", text);
  expect(parsed.exportsKnown).toBe(true);
  expect(summarizeByLexer("a.ts", text) ?? parsed).toEqual(parsed);
});

test("the fast path takes the commas of type arguments for no further variables", () => {
  const text = "export const a: <A, E = never>(b: A) => E = dual<\n  <A, E>(b: A) => E,\n  { c: 1 }\n>(2, d)\n";
  expect([...summarizeByLexer("a.ts", text).exports.keys()]).toEqual(["a"]);
});

test("the fast path takes plain modules", () => {
  expect(summarizeByLexer("a.ts", `import { a } from "x"; export const b = a;`)?.imports).toHaveLength(1);
});

test.each([
  `export namespace a { export type B = 1; } export const a = 1;`,
  `export function a() {} export namespace a { export const b = 1; }`,
  `export declare namespace A { export namespace B { type C = 1; } }`,
])("a namespace needs no tree where its body decides nothing: %s", (text) => {
  expect(summarizeByLexer("a.ts", text)).toEqual(summarizeByParser("a.ts", text));
});

test("CommonJS re-exports are followed", () => {
  const { exports, exportsKnown } = summarizeByParser(
    "a.cjs",
    `const { b } = require("./b"); module.exports = { b, c: require("./c").d };`,
  );
  expect(Object.fromEntries([...exports].map(([name, { from }]) => [name, from]))).toEqual({
    b: { specifier: "./b", name: "b" },
    c: { specifier: "./c", name: "d" },
  });
  expect(exportsKnown).toBe(false);
});

test.each([
  ["a.js", `export const a = () => import("x").then((m) => m.b); export function c() { return import('y'); }`, true],
  ["a.js", `/** Loads it. */ export const a = async () => import("x", { with: { type: "json" } });`, true],
  ["a.ts", `export function a() { return import("x") as Promise<unknown>; }`, true],
  ["a.ts", `export type A = () => import("x").B;`, false],
  ["a.js", `export const a = "src/**"; /** @type {() => import("x").B} */ let b;`, false],
  ["a.js", `export function a() { return\nimport("x"); }`, false],
  ["a.js", `export const a = async () => (await import("x")).b;`, false],
  ["a.js", `export const a = (b) => import("x" + b), c = () => import(\`y\`);`, false],
])("an import() that is returned needs no tree: %s, %s", (name, text, isLexed) => {
  expect(summarizeByLexer(name, text)).toEqual(isLexed ? summarizeByParser(name, text) : undefined);
});
