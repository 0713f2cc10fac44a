// The compiler's emit is the oracle for what an import loads.
import fs from "node:fs";
import parser from "@typescript-eslint/parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lexedImporter, inMemoryImporter } from "../../lib/modules/importing-file.js";
import { emittedImports, loadedImports } from "../support/emit.js";
import { folderWith } from "../support/folder.js";

const LIBRARY = {
  "lib.ts": `export class Book { static key = "a" as const; }
    export interface Shape {}
    export enum Day { A }
    export const enum Flag { A }
    export namespace Kinds { export type A = 1; }
    export const both = 1; export type both = 1;
    export function React(..._: unknown[]): any {}
    export default Book;`,
  "barrel.ts": `export * from "./lib"; export { default } from "./lib";`,
  "typed.ts": `export type * from "./lib"; export type { default } from "./lib";`,
  "globals.d.ts": "declare const Mark: any; declare function use(...values: unknown[]): void;",
};

const TYPE_USES = [
  "let a: X;",
  "type A = X[] | typeof X;",
  "interface I extends X { X: 1; X2(X: X): X }",
  "class C implements X {}",
  "use(1 as X, 1 satisfies X, use<X>);",
  "function f(a: unknown): a is X { return true; }",
  "function g(a: X): void; function g() {}",
  "abstract class D { abstract a(X: X): X; abstract b: X }",
  "export type { X as Exported };",
  "export { type X as Exported };",
  "declare class Ambient extends X {}",
  "use({ X: 1 }.X, 'X'); // X",
  "X: for (;;) break X;",
  "function h(X: number) { return X; }",
  "function i() { if (use) { var X = 1; } return X; }",
  "{ const X = 1; use(X); }",
  "try {} catch (X) { use(X); }",
  "use(class X { a = X; }, function X() { return X; });",
  "enum E { X = 1, Y = X }",
  "use(<p X='1' />);",
  "class M1 { @Mark a!: X; }",
  "class M2 { @Mark a!: X[]; @Mark b!: Promise<X>; c!: X }",
  "class M3 { @Mark a!: X | null; }",
  "class M4 { @Mark a!: X | string; }",
  "@Mark class M5 { constructor(private a?: X) {} }",
  "@Mark class M6 { a(b: X) {} }",
  "class M7 { a(@Mark b: number, ...c: X[]) {} }",
  "class M8 { @Mark a(): X { return null!; } }",
  "class M9 { @Mark get a() { return null!; } set a(b: X) {} }",
  "class N1 { constructor(@Mark a: number, b: X = null!) {} }",
  "function l() { class X {} class N3 { @Mark a!: X; } }",
  "class N2<X> { @Mark a!: X; }",
  "",
];
const VALUE_USES = [
  "use(X.A);",
  "use(() => ({ a: X.A }));",
  "function j() { type X = 1; return X.A; }",
  "class K { [X.A] = 1; }",
  "interface L { [X.A]: 1 }",
  "namespace O { use(X.A as 1); }",
  "export { X as Value };",
  "export default X;",
  "import Short = X.A; use(Short);",
  "import Unused = X.A;",
  "namespace R { import Inner = X.A; use(Inner); }",
  "class S { constructor(@Mark(X.A) private X: number) {} }",
  "function k(a = X.A) { var X = 1; }",
  "switch (X.A as 1) { case 1: let X; }",
  "class T { declare [X.A]: 1 }",
];
const OBJECT_USES = ["use({ X });", "use(<X />);", "class P extends X {}", "class Q { @X declare a: 1 }", "use(X<1>);"];

const NAMES = ["Book", "Shape", "Day", "Flag", "Kinds", "both", "default"];
const source = fc.constantFrom("./lib", "./barrel", "./typed");
const someOf = (uses) => fc.shuffledSubarray(uses, { maxLength: 2 }).map((lines) => lines.join("\n"));

/** A value is never taken from what gives only types, as that would not compile. */
const named = fc
  .tuple(fc.constantFrom(...NAMES), source, fc.constantFrom("", "", "type "))
  .chain(([name, from, keyword]) => {
    const isValue = keyword === "" && from !== "./typed" && !/Shape|Kinds/.test(name);
    const uses = [...TYPE_USES, ...(isValue ? VALUE_USES : []), ...(isValue && name !== "Flag" ? OBJECT_USES : [])];
    const fitting = uses.filter((use) => !use.includes("import ") || /Day/.test(name));
    return fc
      .tuple(fc.constantFrom(`${keyword}{ ${name} as X }`, `{ ${keyword}${name} as X }`), someOf(fitting))
      .map(([clause, body]) => `import ${clause} from "${from}";\n${body}`);
  });
const whole = fc
  .tuple(
    fc.constantFrom(
      `import * as X from "./lib";`,
      `import X = require("./barrel");`,
      `import type * as X from "./lib";`,
    ),
    someOf([
      "let a: X.Book;",
      "use(X.Day.A);",
      "use(X.Flag.A);",
      "use(<X.Book />);",
      "class M { @Mark a!: X.Shape }",
      "use(X);",
    ]),
  )
  .map((lines) => lines.join("\n"));
const passedOn = fc
  .tuple(
    fc.constantFrom(
      ...NAMES.flatMap((name) => [`{ ${name} }`, `{ type ${name} }`, `type { ${name} }`]),
      "*",
      "* as all",
      "type *",
      "{}",
    ),
    source,
  )
  .map(([clause, from]) => `export ${clause} from "${from}";`);
const others = fc.constantFrom(
  `import "./lib";`,
  `import {} from "./lib";`,
  `import { React } from "./lib"; use(<p />);`,
  `import { React } from "./lib"; use(<></>);`,
  `/** @jsx h */\nimport { React as h } from "./lib"; use(<p />);`,
  `/** @jsxFrag F */\nimport { React } from "./lib"; use(<p />);`,
  `export import X = require("./lib");`,
  `export let a: import("./lib").Book; use(import("./barrel"));`,
);

const options = fc.record({
  verbatimModuleSyntax: fc.constantFrom(false, false, false, true),
  isolatedModules: fc.boolean(),
  preserveConstEnums: fc.boolean(),
  emitDecoratorMetadata: fc.boolean(),
  strictNullChecks: fc.constantFrom(true, false, undefined),
  jsx: fc.constantFrom("react", "preserve"),
});

const inEditor = (path) => {
  const text = fs.readFileSync(path, "utf8");
  return inMemoryImporter(path, path, parser.parseForESLint(text, { filePath: path, range: true }).ast, text);
};

test("keel loads what the compiler emits, on disk and in the editor, and the lexer misses none of it", () => {
  const sourceFiles = new Map();
  const file = fc.oneof(
    { weight: 8, arbitrary: named },
    { weight: 2, arbitrary: whole },
    { weight: 2, arbitrary: passedOn },
    others,
  );
  for (const [given, texts] of fc.sample(fc.tuple(options, fc.array(file, { minLength: 60, maxLength: 60 })), {
    seed: 9,
    numRuns: 16,
  })) {
    const compilerOptions = {
      ...given,
      module: "preserve",
      target: "es2022",
      lib: ["es5"],
      types: [],
      experimentalDecorators: true,
    };
    const files = Object.fromEntries(texts.map((text, index) => [`${index}.tsx`, `${text}\nexport {};`]));
    const root = folderWith({ ...LIBRARY, ...files, "tsconfig.json": { compilerOptions } });
    const paths = Object.keys(files).map((name) => `${root}/${name}`);
    const emitted = emittedImports(root, sourceFiles);
    const [onDisk, open, lexed] = [undefined, inEditor, lexedImporter].map((one) => loadedImports(root, paths, one));
    for (const [index, path] of paths.entries()) {
      const label = `${JSON.stringify(given)}\n${texts[index]}`;
      expect.soft(onDisk[path], label).toEqual(emitted[path]);
      expect.soft(open[path], label).toEqual(onDisk[path]);
      expect.soft(lexed[path], label).toEqual(expect.arrayContaining(onDisk[path]));
    }
  }
});
