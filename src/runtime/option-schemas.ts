// The JSON schemas that rules' options are made of.
import type { JSONSchema } from "@typescript-eslint/utils";
import type { SelectorKind } from "../../lib/conventions/unmatched-selectors.js";

type Schema = JSONSchema.JSONSchema4;

const WORD: Schema = { type: "string", minLength: 1 };

export const text = (description: string): Schema => ({ ...WORD, description });

export const flag = (description: string): Schema => ({ type: "boolean", description });

export const oneOf = (choices: string[], description: string): Schema => ({
  type: "string",
  enum: choices,
  description,
});

export const arrayOf = (items: Schema, description: string): Schema => ({ type: "array", items, description });

/** One string or a list. */
export const globs = (description: string): Schema => ({
  anyOf: [WORD, { type: "array", items: WORD }],
  description,
});

const selectorKinds = new WeakMap<Schema, SelectorKind>();

/** Marks an option as one that selects files or packages, so that no-dead-config can tell if it selects nothing. */
export function selecting(kind: SelectorKind, schema: Schema): Schema {
  selectorKinds.set(schema, kind);
  return schema;
}

export const selectorKindOf = (schema: Schema): SelectorKind | undefined => selectorKinds.get(schema);

/** Globs for files of any kind. */
export const fileGlobs = (description: string): Schema => selecting("files", globs(description));

/** Globs for the source files that a rule checks. */
export const sourceGlobs = (description: string): Schema => selecting("sources", globs(description));

export const nameGlobs = (description: string): Schema => selecting("names", globs(description));

export const packageGlobs = (description: string): Schema => selecting("packages", globs(description));

export function objectOf(
  properties: Record<string, Schema>,
  required: string[] = [],
  description?: string,
): JSONSchema.JSONSchema4ObjectSchema {
  return {
    type: "object",
    properties,
    additionalProperties: false,
    ...(required.length > 0 && { required }),
    ...(description !== undefined && { description }),
  };
}
