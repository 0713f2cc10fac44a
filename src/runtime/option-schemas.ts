// The JSON schemas that rules' options are made of.
import type { JSONSchema } from "@typescript-eslint/utils";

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
