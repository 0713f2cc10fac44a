import { test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("schema-file-location");
const schema = `import { z } from "zod"; z.looseObject({});`;

test("schema files and tests are free", () =>
  check({
    "schema.ts": schema,
    "a/b.schema.ts": schema,
    "a/schemas/b/c.ts": schema,
    "tests/kit.ts": schema,
    "a/form.view.tsx": `${schema} // ✗ form.schema.ts`,
  }));

test("one report for each schema, however it nests or chains", () =>
  check({
    "a.ts": lines(
      `import { object, array, string } from "zod";`,
      `const A = object({ // ✗`,
      `  b: array(object({})),`,
      `}).extend({`,
      `  c: object({}),`,
      `});`,
      `const B = array(object({})); // ✗`,
      `const E = union([ // ✗`,
      `  object({}),`,
      `  object({}),`,
      `]);`,
      `const C = A.pick({ b: true }), D = string();`,
    ),
  }));

test("its own files", () =>
  check(
    { "contracts/a.ts": schema, "a.schema.ts": `${schema} // ✗ to contracts` },
    { options: { files: "contracts" } },
  ));
