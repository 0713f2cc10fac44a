// Adds `KeelRules` to the built types. It is made from the schemas that ESLint validates options by, so the two agree.
// The rules' own types would not do: they lead to packages that users do not have, and hold no descriptions.
import { appendFileSync } from "node:fs";
import keel from "../dist/src/index.js";

const SCALARS = { string: "string", boolean: "boolean", number: "number", integer: "number", null: "null" };

const pascal = (name) => name.replaceAll(/(?:^|\W+)(\w)/g, (_, letter) => letter.toUpperCase());
const commentOf = (text) => (text ? `/** ${text.replaceAll("*/", "*\\/")} */\n` : "");
const block = (members) => `{\n${members.join("\n").replaceAll(/^/gm, "  ")}\n}`;

/** `owner` starts the names of the rule's `definitions`. */
function typeOf(schema, owner) {
  const choices = schema.anyOf ?? schema.oneOf;
  if (schema.$ref) return owner + pascal(schema.$ref.split("/").at(-1));
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (Array.isArray(schema.type)) return schema.type.map((type) => typeOf({ ...schema, type }, owner)).join(" | ");
  if (schema.type === "array") return `ReadonlyArray<${typeOf(schema.items, owner)}>`;
  if (schema.type === "object") return objectTypeOf(schema, owner);
  if (schema.type in SCALARS) return SCALARS[schema.type];
  if (choices) return choices.map((choice) => typeOf(choice, owner)).join(" | ");
  throw new Error(`${owner} has an option with no known type: ${JSON.stringify(schema)}`);
}

function objectTypeOf({ properties = {}, required = [], additionalProperties = true }, owner) {
  const members = Object.entries(properties).map(
    ([key, schema]) =>
      `${commentOf(schema.description)}${JSON.stringify(key)}${required.includes(key) ? "" : "?"}: ${typeOf(schema, owner)};`,
  );
  if (additionalProperties === false) return block(members);
  const isUniform = members.length === 0 && additionalProperties !== true;
  return block([...members, `[key: string]: ${isUniform ? typeOf(additionalProperties, owner) : "unknown"};`]);
}

const [aliases, entries] = [[], []];
for (const [name, { meta }] of Object.entries(keel.rules)) {
  const { items, definitions = {} } = Array.isArray(meta.schema) ? { items: meta.schema } : meta.schema;
  const owner = pascal(name);
  for (const [key, schema] of Object.entries({ ...definitions, options: items[0] }))
    aliases.push(`type ${owner}${pascal(key)} = ${typeOf(schema, owner)};`);
  entries.push(
    `${commentOf(meta.docs.description)}"keel/${name}"?: import("eslint").Linter.RuleEntry<[${owner}Options]>;`,
  );
}
const rules = `${commentOf("Keel's part of a config's `rules`.")}export type KeelRules = ${block(entries)};`;
appendFileSync("dist/src/index.d.ts", `${[...aliases, rules].join("\n")}\n`);
