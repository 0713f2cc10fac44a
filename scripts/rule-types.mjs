// Adds `KeelRules` to the built types. It is generated from the rules' option schemas, so the two always agree. The
// rules' source types cannot be used: they import packages that users do not have, and contain no descriptions.
import { appendFileSync } from "node:fs";
import keel from "../dist/src/index.js";

const SCALARS = { string: "string", boolean: "boolean", number: "number", integer: "number", null: "null" };

const pascal = (name) => name.replaceAll(/(?:^|\W+)(\w)/g, (_, letter) => letter.toUpperCase());
const commentOf = (text) => (text ? `/** ${text.replaceAll("*/", "*\\/")} */\n` : "");
const block = (members) => `{\n${members.join("\n").replaceAll(/^/gm, "  ")}\n}`;

/** Converts a JSON schema to a TypeScript type. `typePrefix` starts the type names of the rule's `definitions`. */
function typeOf(schema, typePrefix) {
  const choices = schema.anyOf ?? schema.oneOf;
  if (schema.$ref) return typePrefix + pascal(schema.$ref.split("/").at(-1));
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (Array.isArray(schema.type)) return schema.type.map((type) => typeOf({ ...schema, type }, typePrefix)).join(" | ");
  if (schema.type === "array") return `ReadonlyArray<${typeOf(schema.items, typePrefix)}>`;
  if (schema.type === "object") return objectTypeOf(schema, typePrefix);
  if (schema.type in SCALARS) return SCALARS[schema.type];
  if (choices) return choices.map((choice) => typeOf(choice, typePrefix)).join(" | ");
  throw new Error(`${typePrefix} has an option with no known type: ${JSON.stringify(schema)}`);
}

function objectTypeOf({ properties = {}, required = [], additionalProperties = true }, typePrefix) {
  const members = Object.entries(properties).map(
    ([key, schema]) =>
      `${commentOf(schema.description)}${JSON.stringify(key)}${required.includes(key) ? "" : "?"}: ${typeOf(schema, typePrefix)};`,
  );
  if (additionalProperties === false) return block(members);
  const isUniform = members.length === 0 && additionalProperties !== true;
  return block([...members, `[key: string]: ${isUniform ? typeOf(additionalProperties, typePrefix) : "unknown"};`]);
}

const [aliases, entries] = [[], []];
for (const [name, { meta }] of Object.entries(keel.rules)) {
  const { items, definitions = {} } = Array.isArray(meta.schema) ? { items: meta.schema } : meta.schema;
  const typePrefix = pascal(name);
  for (const [key, schema] of Object.entries({ ...definitions, options: items[0] }))
    aliases.push(`type ${typePrefix}${pascal(key)} = ${typeOf(schema, typePrefix)};`);
  entries.push(
    `${commentOf(meta.docs.description)}"keel/${name}"?: import("eslint").Linter.RuleEntry<[${typePrefix}Options]>;`,
  );
}
const rules = `${commentOf("Keel's part of a config's `rules`.")}export type KeelRules = ${block(entries)};`;
appendFileSync("dist/src/index.d.ts", `${[...aliases, rules].join("\n")}\n`);
