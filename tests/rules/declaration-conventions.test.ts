// The rule's page shows each kind of sentence, and tests/docs.test.ts lints it. These are the edges.
import * as espree from "espree";
import { expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = (convention, code, files = {}, more = {}) =>
  checkerOf("declaration-conventions")(
    { "a.ts": lines(...code), ...files },
    { options: { conventions: [convention] }, ...more },
  );

test("one message names all that is unmet", () =>
  check(
    {
      select: { decorator: "@Controller" },
      require: { name: "*Controller", extends: "Base", files: "*.ts" },
      because: "routing",
    },
    [
      `import { Controller as Route } from "nest"; import * as web from "./web";`,
      "@Route() class A {} // ✗ Class `A` must be named *Controller and extend Base. Why: routing.",
      "@web.Controller() class BController extends web.Base<C> {}",
    ],
  ));

test("exported, however it is written", () =>
  check({ select: { modifiers: "exported" }, require: { name: "X*" } }, [
    "class A {} // ✗",
    "const b = () => {}; // ✗",
    "export default class {} // ✗ This class",
    "function c() { class A {} }",
    "export { A, b };",
  ]));

test("members: overloads count once, #names are private, parameters may be fields", () =>
  check(
    {
      select: { kind: "class" },
      require: {
        has: [
          { kind: "method", modifiers: "public", count: 1 },
          { kind: "field", count: { max: 1 } },
        ],
      },
    },
    [
      "class A { a(b: 1); a(b) {} #c() {} get d() {} constructor(private e, f) {} }",
      "class B { a() {} b = () => {}; } // ✗ exactly 1 public method | It has 2",
      "class C { a() {} b; constructor(readonly c = 1) {} } // ✗ at most 1 field",
    ],
  ));

test("returns: what is not evident is not reported", () =>
  check({ select: { name: "is*" }, require: { returns: "boolean" } }, [
    "type Flag = boolean;",
    "function isA(a): a is string {}",
    "async function isB(): Promise<Flag> {}",
    "const isC = () => check(), isD = <T,>(): T => a, isE = () => a > 1 && !b;",
    "function isF() { list.map(() => { return 1; }); return true; }",
    "function isG(): boolean | undefined {} // ✗ boolean or undefined",
    "function isH() { if (a) return check(); return []; } // ✗",
    "function isI() { throw new Error(); }",
    "function isJ() {} // ✗ void",
  ]));

test("imported enums and types are followed through barrels", () =>
  check(
    {
      select: { kind: "field" },
      forbid: { anyOf: [{ type: "enum" }, { typesFrom: { files: "user.ts", packages: "orm" } }] },
    },
    [
      `import { Status, Name } from "./all"; import * as all from "./all"; import type { Row } from "orm";`,
      "class A<User> {",
      "  a?: Status | null; // ✗",
      "  b = Status.Open; // ✗",
      "  c: Map<string, all.User[]>; // ✗",
      "  d: Row; // ✗",
      "  e: Name; f: User;",
      "}",
    ],
    {
      "all.ts": `export * from "./status"; export * from "./user";`,
      "status.ts": "export enum Status { Open }\nexport type Name = string;",
      "user.ts": "export interface User {}",
    },
  ));

test("an enum counts inside any container", () =>
  check({ select: { kind: "field" }, forbid: { type: "enum" } }, [
    "enum Day { Mon } type List<T> = T[]; interface Page<T> {}",
    "class A {",
    "  a: ReadonlySet<Day>; // ✗",
    "  b: Map<Day, string>; // ✗",
    "  c: Map<string, Set<Day | null>>; // ✗",
    "  d: Partial<Record<Day, number>>; // ✗",
    "  e: [name: string, day?: Day]; // ✗",
    "  f: List<Day>; // ✗",
    "  g = new Set<Day>(); // ✗",
    `  h = new Map([["a", Day.Mon]]); // ✗`,
    "  i: Set<string>; j: Map<string, () => Day>; k: Page<Day>; l = new Set([1]);",
    "}",
  ]));

test("LCOM96b: of 2 fields and 3 methods, 2 pairs of the 6 are unused", () =>
  check({ select: { kind: "class", not: { name: "Free" } }, require: { lackOfCohesion: { below: 0.3 } } }, [
    "class A { x; y; static z; constructor() {} // ✗ It has 0.33",
    "  a() { return this.x + this.y; } b() { const { x } = this; } c() { return () => this.y + function () { this.x; }; } }",
    "class Free { x; a() {} b() {} }",
  ]));

test("the default parser", () =>
  check(
    {
      select: { kind: "class" },
      require: { anyOf: [{ implements: "A" }, { decorator: "B" }, { has: { modifiers: "static" } }] },
    },
    ["class A { b = 1; } // ✗", "class B { static c() {} }"],
    {},
    { config: { languageOptions: { parser: espree } } },
  ));

test.each([
  [{ select: { memberOf: { nmae: "A" } }, forbid: { kind: "field" } }, "nmae"],
  [{ select: { kind: "klass" }, forbid: { kind: "field" } }, "klass"],
  [{ select: { kind: "class" } }, 'needs "require" or "forbid"'],
  [{ select: { layer: "domian" }, forbid: { kind: "field" } }, 'unknown layer "domian"'],
])("%j is refused", (convention, message) => expect(check(convention, ["class A {}"])).rejects.toThrow(message));

test("a type that cannot be looked into is given the benefit of the doubt", () =>
  check(
    { select: { name: "find*" }, require: { returns: "collection" } },
    [
      `import type { User, Users, List } from "./user"; import type { Prisma } from "orm";`,
      "function findA(): Users {} function findB(): List {} function findC(): ReturnType<typeof a> {} function findD(): any {}",
      "function findE(): Prisma.PrismaPromise<User[]> {} function findF(): NonNullable<User[] | null> {}",
      "function findG(): User {} // ✗ Found: User",
    ],
    {
      "user.ts":
        "interface Person {}\nexport type { Person as User };\nexport type Users = Person[];\nexport interface List extends Array<Person> {}",
    },
  ));

test("a JavaScript constructor makes fields by assigning them", () =>
  check({ select: { kind: "field" }, require: { name: "_*" } }, [], {
    "b.js": "class A { constructor() { this._a = 1; this.b = 2; this.c = this.c.bind(this); } c() {} } // ✗ A.b",
  }));

test.each([
  [{ name: "*" }, ""],
  [{ not: { kind: "variable" } }, ""],
  [{ anyOf: [{ kind: "interface", name: "Other" }, { name: "*" }] }, ""],
  [{ kind: "field", memberOf: { name: "*" } }, ""],
  [{ has: { kind: "field" } }, ""],
  [{ anyOf: [{ kind: "variable" }, { name: "*" }] }, "variable"],
  [{ kind: "interface", has: { kind: "field" } }, "interface"],
  [{ memberOf: { kind: "interface" } }, "member"],
])("interfaces and variables are selected only by their kind: %j", (select, reported) =>
  check(
    { select, forbid: { name: "*" } },
    [
      ["interface Shelf {", "interface"],
      ["size: number }", "member"],
      ["const top = 1;", "variable"],
    ].map(([code, kind]) => (kind === reported ? `${code} // ✗` : code)),
  ),
);

test("the type and modifiers of a variable", async () => {
  await check({ select: { kind: "variable", name: "is*" }, require: { type: "boolean" } }, [
    "const isA: string = read(); // ✗ Variable `isA`",
    "function f() { let isB = 1; } // ✗ number",
    "let isC = null, isD = read(), isE = 0 as unknown as boolean;",
    "const isF = () => true, { isG } = { isG: true };",
  ]);
  await check({ select: { kind: "variable", modifiers: "exported" }, require: { modifiers: "readonly" } }, [
    "export let a = 1; // ✗",
    "let { b } = c; // ✗",
    "export const d = 1; let e; export { b };",
  ]);
});

test.each([
  ["parameters", " // ✗ in its parameters", ""],
  ["returns", "", " // ✗ in its return type"],
])("typesFrom in %s", (part, taken, given) =>
  check({ select: { kind: ["class", "interface"] }, forbid: { typesFrom: { packages: "orm", in: part } } }, [
    `import type { Row } from "orm";`,
    "class A { row: Row;",
    `put(make: () => Row, other = new Map<string, Row>()) {}${taken}`,
    `get(): Promise<Row[]> {} }${given}`,
    `interface B { get(): Row }${given}`,
  ]),
);

test("type aliases and their members are selected only by their kind", () =>
  checkerOf("declaration-conventions")(
    {
      "a.ts": [
        "export type Closed = Readonly<{ id: 1 } | { name: 1 }>;",
        "export type Open = Partial<{ readonly id: 1 } | { name: 1 }>; // ✗ Open.name",
        "type Props = { a: 1 }; // ✗ Type `Props`",
        "interface Other { b: 1 }",
      ].join("\n"),
    },
    {
      options: {
        conventions: [
          {
            select: { kind: "field", memberOf: { kind: "type", modifiers: "exported" } },
            require: { modifiers: "readonly" },
          },
          { select: { kind: "type" }, require: { modifiers: "exported" } },
          { select: { name: "*" }, forbid: { name: "*" } },
        ],
      },
    },
  ));

test("typesFrom sees evident values and plain aliases", () =>
  checkerOf("declaration-conventions")(
    {
      "domain.ts": "export class User {}",
      "a.ts": [
        `import { User } from "./domain";`,
        "type Users = User[]; type Dto = { owner: User };",
        "class Web {",
        "  async all() { return [await new User()]; } // ✗",
        "  cast() { return this.load() as User; } // ✗",
        "  local() { const user = new User(); return user; } // ✗",
        "  aliased(): Users {} // ✗",
        "  field = new User(); // ✗",
        "  name() { new User(); return [].map(() => { return new User(); }).length; }",
        "  dto(): Dto { return new User(); }",
        "  overloaded(user: User): void; // ✗",
        "  overloaded(user: any) {}",
        "}",
        "const typed: (user: User) => void = (user) => {}; // ✗",
        "export function over(user: User): void; // ✗",
        "export function over(user: any) {}",
        "interface Call { (user: User): void } // ✗",
        "interface ById { [id: string]: User } // ✗",
      ].join("\n"),
    },
    {
      options: {
        conventions: [
          {
            select: { kind: ["method", "field", "function", "interface"] },
            forbid: { typesFrom: { files: "domain.ts" } },
          },
        ],
      },
    },
  ));
