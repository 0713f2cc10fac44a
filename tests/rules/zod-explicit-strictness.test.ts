import { describe, expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("zod-explicit-strictness");
const installed = (version) => ({ "node_modules/zod/package.json": { name: "zod", version } });
const z = `import { z } from "zod";`;

test("a choice anywhere in the chain counts", () =>
  check({
    "a.ts": lines(
      z,
      `z.object({}).describe("a").pick({})["strict"]().optional();`,
      `(z.object({}) as any)!.loose();`,
      `z.object({}).merge(Base);`,
      `z.object({}).keyof();`,
      `z.catchall(z.partial(z.object({})), z.string());`,
      `Base.merge(z.object({})); // ✗ unknown keys`,
      `z.object({}).strict; // ✗`,
      `Base.catchall(z.object({})); // ✗`,
    ),
  }));

test("the chain ends where it gives data, and goes on through a merge", () =>
  check({
    "a.ts": lines(
      z,
      "z.object({}).parse(raw).shape; // ✗",
      "(await z.object({}).optional().parseAsync(raw)).strip(); // ✗",
      "z.object({}).decode(raw).merge(other); // ✗",
      "z.object({}).meta().shape; // ✗",
      "z.keyof(z.object({}).parse(raw)); // ✗",
      "Base.merge(z.object({})).extend({}); // ✗",
      "Base.strict().merge(z.object({})); // ✗",
      "Base.extend({ a: z.object({}) }).strict(); // ✗",
      "z.late.object(() => ({})); // ✗",
      "Base.merge(z.object({}).partial()).extend({}).strict();",
      "A.merge(B.merge(z.object({}))).passthrough();",
      "A.merge(z.object({})).merge(B);",
      "A.merge(z.object({})).shape;",
      "z.catchall(z.merge(A, z.object({})), z.string());",
      "z.deepPartial(z.object({})).strict();",
      `z.object({}).meta({}).openapi("A").strict();`,
    ),
  }));

test("a refused strip is reported once, and only where it strips", () =>
  check(
    {
      ...installed("3.23.8"),
      "a.ts": lines(z, "z.object({}).merge(z.object({})).strip(); // ✗", "z.object({}).catchall(A).strip();"),
    },
    { options: { allowStrip: false } },
  ));

describe("--fix goes by the zod that the import really gives", () => {
  const fixes = (fix, files, from, result) => {
    const text = (code) => `import { z } from "${from}";\n${code};`;
    return check(
      { ...installed("4.6.0"), ...files, "a.ts": `${text("z.object({})")} // ✗` },
      { options: { fix, modules: ["wrapped.ts", "@acme/zod"] }, fixed: result ? { "a.ts": text(result) } : {} },
    );
  };
  const passthrough = "z.object({}).passthrough()";
  const wrapping = (from) => ({
    "wrapped.ts": `import * as base from "${from}";\nexport const z = { object: base.object };`,
  });

  test.each(["genkit", "@nuxt/content", "@builder.io/qwik-city", "astro:content", "npm:zod@3.23.8", "zod/v3/index.js"])(
    "%s",
    (from) => fixes("loose", {}, from, passthrough),
  );
  test("a peer", () => fixes("loose", {}, "@hono/zod-openapi", "z.looseObject({})"));
  test("a barrel with a zod of its own", () =>
    fixes(
      "loose",
      {
        "old/node_modules/zod/package.json": { name: "zod", version: "3.23.8" },
        "old/index.ts": `export { z } from "zod";`,
      },
      "./old",
      passthrough,
    ));
  test("a wrapper may lack the other factories", () =>
    fixes("strict", wrapping("zod"), "./wrapped", "z.object({}).strict()"));
  test("a wrapper of mini", () => fixes("strict", wrapping("zod/mini"), "./wrapped"));
  test("a listed package may be mini", () => fixes("strip", {}, "@acme/zod"));
});

test("the last choice is the one that holds", () =>
  check(
    { "a.ts": lines(z, "z.object({}).strip().strict();", "z.object({}).strict().strip(); // ✗ may not drop") },
    { options: { allowStrip: false } },
  ));

test("aliases, barrels and listed modules", () =>
  check(
    {
      ...installed("4.3.0"),
      "all.ts": `export * as v from "zod/v4";\nexport { object as shape } from "zod";`,
      "wrapped.ts": `import { z as base } from "zod";\nexport const z = { ...base };`,
      "own.ts": "export const z = { object() {} };",
      "a.ts": `import { v } from "./all";\nconst { object } = v;\nobject({}); // ✗`,
      "b.ts": `import * as all from "./all";\nall.v.object({}); // ✗\nall.shape({}); // ✗`,
      "c.ts": `import { z } from "./wrapped";\nz.object({}); // ✗`,
      "d.ts": `import { z } from "@acme/zod";\nz.object({}); // ✗`,
      "e.ts": `import { z } from "./own";\nz.object({});`,
    },
    { options: { modules: ["wrapped.ts", "@acme/zod"] } },
  ));

test("contradictory options are refused", () =>
  expect(check({ "a.ts": "" }, { options: { allowStrip: false, fix: "strip" } })).rejects.toThrow("allowStrip"));

describe("the choices on offer", () => {
  async function offered(files, code) {
    const results = await check({ ...files, "a.ts": `${z}\n${code} // ✗` });
    return results[0].messages[0].suggestions?.map(({ desc }) => /\S+\(\)/.exec(desc)[0]).join(" ");
  }

  test.each([
    [installed("4.6.0"), "strictObject() looseObject() .strip()"],
    [installed("3.25.76"), "strictObject() .passthrough() .strip()"],
    [{ "package.json": { dependencies: { zod: "^4.1.0" } } }, "strictObject() looseObject() .strip()"],
    [{ "package.json": { peerDependencies: { zod: "^4 || ^3" } } }, "strictObject() .passthrough() .strip()"],
    [{}, "strictObject() .passthrough() .strip()"],
  ])("with %j", async (files, expected) => expect(await offered(files, "z.object({});")).toBe(expected));

  test.each([
    "z.object({}).parse({ ...process.env, a: 1 });",
    "const env = import.meta.env, A = z.object({}).refine(f); A.safeParse(env as any);",
    "z.parse(z.object({}), Deno.env.toObject());",
    "export const envSchema = z.object({ PORT: z.string() });",
    "z.object({}).parse(Object.assign({}, process.env));",
    "const A = z.object({ HOME: s, npm_config: s }); function load(from) { return A.parse(from); } load(process.env);",
    "function page() { return z.object({}); } page().and(B);",
    "Base.and(z.object({}));",
    "const A = z.object({}); z.intersection(z.union([A, B]), C);",
  ])("never strict for %s", async (code) =>
    expect(await offered(installed("4.2.0"), code)).toBe("looseObject() .strip()"),
  );

  test("no method on a shape that may hide a getter", async () =>
    expect(await offered(installed("4.1.0"), "z.object(shapeOf());")).toBe("strictObject() looseObject()"));

  test("strict in an intersection from zod 4.3", async () =>
    expect(await offered(installed("4.3.0"), "z.object({}).and(Base);")).toContain("strictObject()"));
});
