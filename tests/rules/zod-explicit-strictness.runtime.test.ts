// Runs every edit on offer against the real zod that it was made for.
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { folderWith, REPOSITORY, writeFiles } from "../support/folder.js";
import { applied, lintFolder } from "../support/lint.js";

const FLAVOURS = [
  ["zod3", "zod"],
  ["zod41", "zod"],
  ["zod41", "zod/mini"],
  ["zod", "zod"],
  ["zod", "zod/v3"],
  ["zod", "zod/mini"],
];

function unknownKeyGets(schema) {
  const { success, data } = schema.safeParse({ a: "", extra: 1 });
  return !success ? "Reject" : "extra" in data ? "Keep" : "Keep dropping";
}

describe.each(FLAVOURS)("%s as %s", (installed, specifier) => {
  const isMini = specifier.endsWith("mini");
  const isV3 = installed === "zod3" || specifier.endsWith("v3");

  /** Each suggestion's words, with the schema that its result builds. */
  async function outcomesOf(code, options = {}) {
    const text = code.replaceAll("ZOD", JSON.stringify(specifier));
    const root = folderWith({
      "node_modules/zod": { linkTo: `${REPOSITORY}/node_modules/${installed}` },
      "a.mjs": text,
    });
    const [{ messages }] = await lintFolder(root, { rules: { "keel/zod-explicit-strictness": ["error", options] } }, [
      "a.mjs",
    ]);
    return messages[0].suggestions.map(({ desc, fix }, index) => {
      writeFiles(root, { [`${index}.mjs`]: applied(text, fix) });
      return { desc, schema: createRequire(`${root}/`)(`./${index}.mjs`).schema };
    });
  }

  async function expectEachToDoAsItSays(code, count, options) {
    const outcomes = await outcomesOf(code, options);
    expect(outcomes.length).toBeGreaterThanOrEqual(count);
    for (const { desc, schema } of outcomes) {
      expect(desc).toMatch(new RegExp(`^${unknownKeyGets(schema)}`));
      expect(schema.safeParse({ a: "" }).success).toBe(true);
    }
    return outcomes;
  }

  test("a member call", () =>
    expectEachToDoAsItSays(
      "import * as z from ZOD; export const schema = z.object({ a: z.string() });",
      isMini ? 2 : 3,
    ));

  test("a named import", () =>
    expectEachToDoAsItSays(
      "import { object, string } from ZOD; export const schema = object({ a: string() });",
      isMini ? 2 : 3,
    ));

  test.skipIf(isMini)("a chain keeps its description", async () => {
    const code = `import { z } from ZOD; export const schema = z.object({ a: z.string() }).partial().refine(() => true).describe("kept");`;
    for (const { schema } of await expectEachToDoAsItSays(code, 3)) expect(schema.description).toBe("kept");
  });

  test.skipIf(isMini)("a refused strip", () =>
    expectEachToDoAsItSays("import { z } from ZOD; export const schema = z.object({ a: z.string() }).strip();", 2, {
      allowStrip: false,
    }),
  );

  test.skipIf(isV3)("a shape with a getter", async () => {
    const shape = "{ a: z.string(), get next() { return z.optional(schema); } }";
    await expectEachToDoAsItSays(`import * as z from ZOD; export const schema = z.object(${shape});`, 2);
    await expectEachToDoAsItSays(
      `import * as z from ZOD; import { object } from ZOD; export const schema = object(${shape});`,
      2,
    );
  });

  /** What a schema makes of `input`, before and after `--fix`. */
  async function resultsAround(fix, code, input) {
    const text = `import * as z from "${specifier}"; ${code}`;
    const root = folderWith({
      "node_modules/zod": { linkTo: `${REPOSITORY}/node_modules/${installed}` },
      "a.mjs": text,
    });
    const rules = { "keel/zod-explicit-strictness": ["error", { fix }] };
    const [{ output = text }] = await lintFolder(root, { rules, fix: true }, ["a.mjs"]);
    writeFiles(root, { "fixed.mjs": output });
    return ["a", "fixed"].map((name) => createRequire(`${root}/`)(`./${name}.mjs`).schema.parse(input));
  }

  test.each([
    ["strip", "const shape = {}; export const schema = z.object(shape); shape.a = z.string();", { a: "", b: "" }],
    [
      "strip",
      "const shape = {}; export const schema = z.object(shape); Object.assign(shape, { a: z.string() });",
      { a: "" },
    ],
    ["loose", "export const schema = z.intersection(z.object({ a: z.coerce.number() }), z.object({}));", { a: "1" }],
    [
      "strict",
      "const side = (shape) => z.looseObject?.(shape) ?? z.strictObject(shape); export const schema = z.intersection(side({ n: z.object({ a: z.any() }) }), side({ n: z.object({ b: z.any() }) }));",
      { n: { a: 1, b: 1 } },
    ],
  ])("fix: %s keeps the result of %s", async (fix, code, input) => {
    const [before, after] = await resultsAround(fix, code, input);
    expect(after).toEqual(before);
  });

  test("an intersection still takes valid input", async () => {
    const code =
      "import * as z from ZOD; export const schema = z.intersection(z.object({ a: z.string() }), z.object({ b: z.string() }));";
    const outcomes = await outcomesOf(code);
    expect(outcomes.map(({ schema }) => schema.safeParse({ a: "", b: "" }).success)).toEqual(outcomes.map(() => true));
    expect(outcomes).not.toHaveLength(0);
  });
});

describe.each(["zod3", "zod"])("with %s, no fix makes combined schemas refuse their input", (installed) => {
  const [A, B] = ["z.object({ a: z.string() })", "z.object({ b: z.string() })"];
  const BOTH = "z.object({ a: z.string(), b: z.string() })";
  const input = { a: "", b: "" };

  async function fixedSchema(fix, files) {
    const texts = Object.entries(files).map(([name, code]) => [name, `import { z } from "zod"; ${code}`]);
    const root = folderWith({
      "node_modules/zod": { linkTo: `${REPOSITORY}/node_modules/${installed}` },
      ...Object.fromEntries(texts),
    });
    const results = await lintFolder(root, {
      rules: { "keel/zod-explicit-strictness": ["error", { fix }] },
      fix: true,
    });
    writeFiles(root, Object.fromEntries(results.flatMap(({ name, output }) => (output ? [[name, output]] : []))));
    return createRequire(`${root}/`)(`${root}/a.mjs`).schema;
  }

  test.each([
    [`${BOTH}.pipe(${A})`, input],
    [`z.array(${BOTH}).pipe(${A}.array())`, [input]],
    [`${A}.pipe(${A}.strict())`, input],
    [`z.string().transform((a) => ({ a, b: a })).pipe(${A})`, ""],
    [`z.preprocess((old) => ({ ...old, a: old.b }), ${A})`, { b: "" }],
    [`(() => { const narrow = (to) => ${BOTH}.pipe(to); return narrow(${A}); })()`, input],
    [`(() => { class All { static a = ${A}; } return ${BOTH}.pipe(All.a); })()`, input],
    [`(() => { const all = { a: ${A} }, { a } = all; return ${BOTH}.pipe(a); })()`, input],
    [`z.array(${A}).and(z.array(${B}))`, [input]],
    [`z.intersection(z.tuple([${A}]), z.tuple([${B}]))`, [input]],
    [`z.record(z.string(), ${A}).and(z.record(z.string(), ${B}))`, { key: input }],
    [`${A}.optional().and(${B})`, input],
    [`z.union([${A}, z.null()]).and(${B})`, input],
  ])("%s", async (code, value) => {
    for (const fix of ["strict", "loose"])
      expect((await fixedSchema(fix, { "a.mjs": `export const schema = ${code};` })).safeParse(value).success).toBe(
        true,
      );
  });

  test("in another file, behind a barrel", async () => {
    const schema = await fixedSchema("strict", {
      "a.mjs": `import * as all from "./barrel.mjs"; export const schema = ${BOTH}.pipe(all.Brief);`,
      "barrel.mjs": `export * from "./brief.mjs";`,
      "brief.mjs": `const Inner = ${A}; export { Inner as Brief };`,
    });
    expect(schema.safeParse(input).success).toBe(true);
  });

  test("in a helper of another file, and behind a namespace", async () => {
    const schema = await fixedSchema("strict", {
      "a.mjs": `import { narrow, all } from "./helper.mjs"; export const schema = z.tuple([narrow(${A}), ${BOTH}.pipe(all.Brief)]);`,
      "helper.mjs": `export * as all from "./brief.mjs"; export function narrow(to) { return ${BOTH}.pipe(to); }`,
      "brief.mjs": `export const Brief = ${A};`,
    });
    expect(schema.safeParse([input, input]).success).toBe(true);
  });

  test("but a schema that receives parsed text is fixed", async () => {
    const schema = await fixedSchema("strict", {
      "a.mjs": `export const schema = z.string().transform((text) => JSON.parse(text)).pipe(${A});`,
    });
    expect(schema.safeParse(JSON.stringify(input)).success).toBe(false);
  });
});
