// The lexer and the outline are shortcuts. On any file, each gives the parser's summary or leaves the file to it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { oxc } from "../../lib/base/libraries.js";
import { summarizeByParser } from "../../lib/modules/reading.js";
import { summarizeByFastPath } from "../support/quick.js";

// In a template, a space is any gap, `_` is any gap or none, and `·` is one space.
// `A`, `B` and `C` are names, `M` is a specifier, `E` is an expression and `T` is a type.
const JAVASCRIPT = [
  ...["import A from_M", "import_{_A_,_B as C_}_from_M", "import_*_as A from_M", "import A_,_{_B_,_}_from_M"],
  ...["import A_,_*_as B from_M", "import_{_default as A_}_from_M", "import_M", "import_{_}_from_M"],
  ...[`import_{_"a-b"_as A_}_from_M`, `import A from_M·with_{_type:_"text"_}`, "import defer_*_as A from_M"],
  ...["export_*_from_M", "export_*_as A from_M", "export_*_as default from_M", "export_{_}_from_M", "export_{_}"],
  ...["export_{_A_,_B as C_}_from_M", "export_{_default_}_from_M", "export_{_A as default_}_from_M"],
  ...["export_{_A_}", "export_{_A as B_,_C_,_}", "export_{_A as default_}", `export_{_A as_"a-b"_}`],
  ...["export default E", "export default E", "export default E", "export default_(_E_)"],
  ...["export default function A_()_{_return·E_}", "export default async·function_*_()_{}", "export default class_{}"],
  ...["export default class A extends B_{}", "export class A_{_b_=_E_}", "export async·function_*_A_()_{}"],
  ...["export const A_=_E", "export const A_=_E_,_B_=_E", "export let A_,_B", "export var A_=_E_,_{_B_}_=_E"],
  ...["export const_{_A_,_b_:_B_=_E_,_...C_}_=_E", "export const_[_A_,_,_[_B_]_,_...C_]_=_E"],
  ...["export const_{_[E]_:_A_,_b_:_{_B_}_}_=_E", "export function A_(_B_=_E_)_{_return·E_}"],
  ...["const A_=_E", "function A_()_{}", "class A_{}", "void E", "if_(A)_/export default B/.test(C)"],
];
const TYPESCRIPT = [
  ...["import type A from_M", "import type_{_A_,_B as C_}_from_M", "import type_*_as A from_M"],
  ...["import_{_type A_,_B_,_type default as C_}_from_M", "import A_=_B.C", "import type A_=_require(M)"],
  ...["export type_*_from_M", "export type_*_as A from_M", "export type_{_A_}_from_M", "export_{_type A_,_B_}_from_M"],
  ...["export type_{_A as B_}", "export_{_type A_,_B_}", "export import A_=_B.C", "export_=_A"],
  ...["export type·A_=_T", "export type·A<B,_C>_=_T", "export interface·A_{_b_:_T_}", "export default interface·A_{}"],
  ...["export enum A_{_B_}", "export const enum A_{_B_}", "export declare·enum A_{}", "export abstract·class A_{}"],
  ...["export default abstract·class A_{}", "export declare·const A_:_T_,_B_:_T", "export declare·function A_()_:_T"],
  ...["export declare·class A_{}", "export declare·type·A_=_T", "export declare·namespace·A_{_const B_:_T_}"],
  ...["export namespace·A_{_export const B_=_E_}", "export namespace·A_{_export type·B_=_T_}"],
  ...["export namespace·A.B_{_export function C_()_{}_}", "namespace·A_{_export const B_=_E_}"],
  ...[
    "export const A_:_T_=_E_,_B_:_T_=_E",
    "export let A!_:_T_,_B_:_T",
    "export function A_(_)_:_T;_export function A_()_{}",
  ],
  ...["type·A_=_T", "interface·A_{}", "enum A_{}", "declare·const A_:_T", "declare·global_{_var A_:_T_}"],
];
const EXPRESSIONS = [
  ...["A", "A", "(_A_)", "(_(A)_)", "A_._B", "A_(_B_,_C_)", "A_?_B_:_C", "A_+_1", "1", "{_A_,_B_}", "[_A_,_B_]"],
  ...["(_A_,_B_)", "(_A_,_B_)·=>_C", "A·=>_B", "new A", "await A", "A_<_B", "A_>_B", "A_/_B", "A in B", "A_`,_B`"],
  ...["/[/,]B/", "`${_A_},B`", `"export default A"`, "function_()_{}", "class_{}", "()·=>_import(M)", "A_===_B"],
];
const TYPED_EXPRESSIONS = [
  "A·as T",
  "A·satisfies T",
  "A!",
  "(_A·as T_)!",
  "A<B_,_C>",
  "A<B_,_C>_()",
  "new A<B_,_C>_()",
  "<A,_B>(C:_T)·=>_C",
  "<A,_B·=·C>(C:_T)·=>_C",
  "A<B",
];
const TAGS = ["<A·/>", "<p>it's,_A</p>", "<>{_A_}</>", `(_<A·b="/"·{...C}>export default B</A>_)`];
const TYPES = [
  "A",
  "A<B_,_C>",
  "{_A_:_B_,_C_:_1_}",
  "[_A_,_B_]",
  "(_A_:_B_)_=>_C",
  "typeof A",
  `"a"_|_"b"`,
  "import(M).A",
];
const NAMES = ["a", "b", "c", "$d", "é", "type", "as", "from", "async", "declare", "namespace", "exported"];
const SPECIFIERS = [`"x"`, `'./y'`, `"./z?raw"`, `"\\u0077"`];
const GAPS = [" ", " ", " ", " ", " ", "\n", "\r\n\t", " /* export {a}, 'b' */ ", " // from 'c'\n"];
const ENDS = [";", ";\n", ";\n", "\n", "\r\n", " // end\n"];

function programFrom(choices, extension) {
  let used = 0;
  const pick = (options) => options[choices[used++ % choices.length] % options.length];
  const [isTyped, hasJsx] = [extension.startsWith("ts"), extension.endsWith("x")];
  const expressions = [
    EXPRESSIONS,
    isTyped ? TYPED_EXPRESSIONS : [],
    hasJsx ? TAGS : [],
    extension === "ts" ? "<T>A" : [],
  ].flat();
  // Most code has plain gaps, and one odd gap must not always hide behind another.
  const gaps = pick([[" "], GAPS]);
  function filled(template) {
    const names = { A: pick(NAMES), B: pick(NAMES), C: pick(NAMES) };
    return template.replaceAll(/[ _·]|(?<![a-z])[ABCMET](?![a-z])/g, (part) => {
      if (part === "E" || part === "T") return filled(pick(part === "E" ? expressions : TYPES));
      if (part === "_") return pick(["", pick(gaps)]);
      return names[part] ?? { M: pick(SPECIFIERS), " ": pick(gaps), "·": " " }[part];
    });
  }
  const statements = Array.from(
    { length: pick([1, 2, 3]) },
    () => filled(pick(isTyped ? [...JAVASCRIPT, ...TYPESCRIPT] : JAVASCRIPT)) + pick(ENDS),
  );
  return pick(["", `import { a, type } from "v"; import b from "w";\n`]) + statements.join("");
}

function isValid(path, text) {
  const { errors, module } = oxc().parseSync(path, text, { sourceType: "module" });
  const imported = module.staticImports.flatMap(({ entries }) => entries.map(({ localName }) => localName.value));
  return errors.length === 0 && new Set(imported).size === imported.length;
}

/** Leaves out the difference between a flag that is false and one that is not set. */
const plain = ({ exports, ...rest }) =>
  JSON.parse(JSON.stringify({ ...rest, exports: Object.fromEntries(exports) }, (_, value) => value || undefined));

test.each(["js", "jsx", "ts", "tsx"])("the fast path agrees with the parser on random .%s files", (extension) => {
  const [path, numRuns] = [`a.${extension}`, 5000];
  let compared = 0;
  const agrees = (choices) => {
    const text = programFrom(choices, extension);
    const fast = summarizeByFastPath(path, text);
    if (!fast || !isValid(path, text)) return;
    compared++;
    expect(plain(fast), text).toEqual(plain(summarizeByParser(path, text)));
  };
  const choices = fc.noBias(fc.array(fc.nat(), { minLength: 120, maxLength: 120 }));
  fc.assert(fc.property(choices, agrees), { seed: 17, numRuns, endOnFailure: true });
  expect(compared).toBeGreaterThan(numRuns / 4);
});
