import type { ParseError } from "jsonc-parser";
import { ConfigError } from "../base/config-error.js";
import { jsonc } from "../base/libraries.js";
import { readConfigText } from "./text-files.js";

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function objectOrEmpty(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

/** `lenient` accepts what a tsconfig allows: comments, trailing commas, or an empty file. */
export function readJsonObject(path: string, options: { lenient: boolean }): JsonObject {
  return parseJsonObject(path, readConfigText(path), options);
}

export function parseJsonObject(path: string, text: string, { lenient }: { lenient: boolean }): JsonObject {
  const value = parseJson(path, text, lenient);
  if (!isJsonObject(value)) throw new ConfigError(`${path} must contain a JSON object.`);
  return value;
}

/** Parses as much as possible of a file that `readJsonObject` rejects. */
export function salvageJsonObject(path: string): JsonObject {
  try {
    return objectOrEmpty(jsonc().parse(readConfigText(path)));
  } catch {
    // The file cannot be read.
    return {};
  }
}

function parseJson(path: string, text: string, lenient: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const options = { allowTrailingComma: lenient, disallowComments: !lenient, allowEmptyContent: lenient };
    const value: unknown = jsonc().parse(text, errors, options);
    if (errors[0]) throw new ConfigError(`${path} is not valid JSON: ${describe(errors[0], text)}.`);
    return value ?? {};
  }
}

function describe({ error, offset }: ParseError, text: string): string {
  const cause = jsonc()
    .printParseErrorCode(error)
    .replaceAll(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const before = text.slice(0, offset);
  return `${cause} at line ${before.split("\n").length}, column ${offset - before.lastIndexOf("\n")}`;
}

export const textsIn = (value: unknown): string[] => [value].flat().filter((one) => typeof one === "string");
