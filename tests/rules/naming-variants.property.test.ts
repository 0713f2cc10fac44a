import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import fc from "fast-check";
import { expect, test } from "vitest";
import keel from "../../src/index.js";

const name = fc.constantFrom("uid", "user_id", "userID", "userId", "oid", "orderId", "other");
const filled = (template, ...parts) =>
  fc.tuple(...parts).map((values) => template.replaceAll(/\$(\d)/g, (_, index) => values[index]));

const { block } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    name,
    filled("({ $0, $1: $2.$1 })", name, name, name),
    filled("(($0) => $1)", name, tie("value")),
    filled("(function $0({ $1 = $2 }) { $3 })", name, name, name, tie("block")),
    filled("($0 as typeof $1)", name, name),
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    filled("use($0);", tie("value")),
    filled("var $0 = $1;", name, tie("value")),
    filled("{ const { $0 } = $1; $2 }", name, tie("value"), tie("block")),
    filled("for (let $0 of $1) { $2 }", name, name, tie("block")),
    filled("try {} catch ($0) { $1 }", name, tie("block")),
    filled("{ class $0 { $1($2) { return $0 ?? $1; } } }", name, name, name),
  ),
  block: fc.array(tie("statement"), { maxLength: 3 }).map((statements) => statements.join("\n")),
}));

/** For each reference in order, the declaration that it is bound to; and the object keys in order. */
function meaningOf(text) {
  const { scopeManager } = parser.parseForESLint(text, { sourceType: "module", range: true });
  const variables = scopeManager.scopes.flatMap((scope) => scope.variables);
  const references = scopeManager.scopes.flatMap((scope) => scope.references);
  return {
    declarations: variables.map(({ defs }) => defs.length),
    bindings: references.map(({ resolved, identifier }) => (resolved ? variables.indexOf(resolved) : identifier.name)),
    keys: text.match(/(?<=\(\{ |const \{ |\.)\w+/g),
  };
}

test("a rename binds every reference as before, and a second fix changes nothing", () => {
  const concepts = [
    { name: "userId", variants: ["uid"] },
    { name: "orderId", variants: ["oid"] },
  ];
  const config = {
    languageOptions: { parser },
    plugins: { keel },
    rules: { "keel/naming-variants": ["error", { concepts }] },
  };
  const fix = (text) => new Linter().verifyAndFix(text, config, "a.js").output;
  let changed = 0;
  fc.assert(
    fc.property(block, (body) => {
      const text = `${body}\nexport {};`;
      const once = fix(text);
      if (once !== text) changed++;
      expect(meaningOf(once)).toEqual(meaningOf(text));
      expect(fix(once)).toBe(once);
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(changed).toBeGreaterThan(100);
});
