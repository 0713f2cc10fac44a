import { expect, test } from "vitest";
import { summarizeByParser } from "../../lib/modules/reading.js";
import { summarizeByFastPath as summarizeByLexer } from "../support/quick.js";

const VIEW = "const View = () => <p>it's {`/`} import 'no' </p>;";

test.each([
  `import a, { b as c, type D } from "x"; import * as e from 'y'; import "z"\n${VIEW}`,
  `"😀é"; ${VIEW} import { ü } from "./ü"; export { ü as a, View }`,
  `export * from "x"; export * as a from "x"; export { b as default, type C } from "z"; ${VIEW}`,
  `export const A = () => <a />, b = 1; export function C() { return <c></c>; } export class D { e = <e />; }`,
  `export default function A() { return <a>"</a>; }`,
  `import a from "a"; export default a(<b />);`,
  `import a from "a"; export default a; ${VIEW}`,
  `export interface A { b: "</" } export type C = "/>"; export enum D { e = "</" } ${VIEW}`,
])("a file with JSX is read from its outline as the parser reads it: %s", (text) => {
  expect(summarizeByLexer("a.tsx", text)).toEqual(summarizeByParser("a.tsx", text));
});

test.each([
  `export const { a, b: [c], ...d } = f(<e />);`,
  `interface A {} type B = 1; export { A, B }; ${VIEW}`,
  `interface A {} export default A; ${VIEW}`,
  `import type { A } from "a"; export { A }; ${VIEW}`,
  `import { a } from "a"; export const b = a, C = <c />;`,
  `import { a } from "a"; const b = a; export { b }; ${VIEW}`,
  `export function A(b: 1): 1; export function A(b) { return <a />; }`,
  `export namespace A { export const B = <b />; }`,
  `export declare const a: "</"; export default interface B { c: "/>" } ${VIEW}`,
  `@sealed export class A { b = <b />; }`,
  `import a = require("a"); export = <a />;`,
  `import "a"; const B = lazy(() => import("b")), c = require("c"); ${VIEW}`,
  `import "a"; const B = lazy(() => import /* b */ ("b")); ${VIEW}`,
  `/** @import { A } from "a" */ import "b"; ${VIEW}`,
  `import "a"; declare module "x" {\n  import "y";\n}\n${VIEW}`,
  `import "a"; export const B = <b></c>;`,
  VIEW,
])("the outline agrees with the parser, or leaves the file to it, on %s", (text) => {
  const parsed = summarizeByParser("a.tsx", text);
  expect(summarizeByLexer("a.tsx", text) ?? parsed).toEqual(parsed);
});
