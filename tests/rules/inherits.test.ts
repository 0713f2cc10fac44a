import * as espree from "espree";
import { test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = (convention, files, more = {}) =>
  checkerOf("declaration-conventions")(files, { options: { conventions: [convention] }, ...more });
const required = { select: { kind: ["class", "interface"], name: "*Page" }, require: { inherits: "Root" } };
const forbidden = { select: required.select, forbid: { inherits: "Root" } };

const BASES = {
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
  "root.ts": "export default class Root<T = 0> {}\nexport class Plain {}",
  "mid.ts": lines(
    `import Top, * as all from "./root";`,
    "class Hidden extends Top<1> {}",
    "export { Hidden as Renamed };",
    "export const Held = class extends all.default {};",
    "export interface Shape extends Hidden {}",
    "export type Both = { a: 1 } & Shape;",
    "export namespace Deep { class Inner extends Hidden {} export class Outer extends Inner {} }",
    "export default class extends Hidden {}",
  ),
  "index.ts": `export * from "./mid";\nexport * as mid from "./mid";\nexport { Plain } from "./root";`,
};

test("is followed through every way to name a base", () =>
  check(forbidden, {
    ...BASES,
    "a.ts": lines(
      `import { Renamed, Held, Deep, mid, Plain as Root, type Shape, type Both } from "@/index";`,
      `import Nameless from "./mid";`,
      `import * as all from "./index";`,
      "class APage extends Renamed {} // ✗ may not inherit from Root",
      "class BPage extends Held {} // ✗",
      "class CPage extends Deep.Outer {} // ✗",
      "class DPage extends mid.Renamed {} // ✗",
      "class EPage extends all.mid.Deep.Outer {} // ✗",
      "class FPage extends Nameless {} // ✗",
      "class GPage implements Shape {} // ✗",
      "interface HPage extends Both {} // ✗",
      "class IPage extends Root {}",
      "function make() { class Local extends Held {} class JPage extends Local {} } // ✗",
      "function shadow() { class Held {} class KPage extends Held {} }",
    ),
  }));

test("is silent where it cannot see the end, and safe on cycles", () =>
  check(required, {
    ...BASES,
    "loop.ts": `import { Ring } from "./a";\nexport class Loop extends Ring {}`,
    "a.ts": lines(
      `import { Plain, Renamed } from "./index";`,
      `import { Loop } from "./loop";`,
      `import { Outside, mix } from "kit";`,
      `import { Gone } from "./gone";`,
      "export class Ring extends Loop {}",
      "class APage {} // ✗",
      "class BPage extends Plain {} // ✗ It inherits from Plain.",
      "class CPage extends Ring {} // ✗ Ring and Loop",
      "class DPage extends Outside {}",
      "class EPage extends mix(Plain) {}",
      "class FPage extends Gone {}",
      "class GPage extends Error {}",
      "const mixin = (Plain) => class HPage extends Plain {};",
    ),
  }));

test("selects by a name that was met before the chain left, and follows edits", () =>
  check(
    { select: { inherits: "Model" }, require: { name: "*Row" } },
    {
      "base.ts": `import { Model as M } from "orm";\nexport class BaseRow extends M {}`,
      "a.ts": `import { BaseRow } from "./base";\nclass User extends BaseRow {} // ✗`,
    },
    {
      lint: ["a.ts"],
      edits: [
        {
          "base.ts": "export class BaseRow {}",
          "a.ts": `import { BaseRow } from "./base";\nclass User extends BaseRow {}`,
        },
      ],
    },
  ));

test("CommonJS", () =>
  check(
    forbidden,
    {
      "root.cjs": "module.exports = class Root {};",
      "mid.cjs": `const Top = require("./root.cjs");\nclass Mid extends Top {}\nmodule.exports = { Mid };`,
      "a.cjs": `const { Mid } = require("./mid.cjs");\nclass APage extends Mid {} // ✗`,
    },
    { config: { languageOptions: { parser: espree } } },
  ));
