// The libraries with which ESLint matches files and validates options. Its own copies give the same results as it does.
import { createRequire } from "node:module";
import type { Linter } from "eslint";
import { once } from "../../../lib/base/memo.js";
import { nativeRequire } from "../../../lib/base/native-require.js";

const requireAsEslint = once(() => createRequire(nativeRequire.resolve("eslint/package.json")));

export type Selector = Pick<Linter.Config, "files" | "ignores"> & { keys?: string[] };

export interface SelectorArray {
  isDirectoryIgnored(nativePath: string): boolean;
  /** The `keys` of the selectors that match. Files with the same keys share one object. */
  getConfig(nativePath: string): { keys?: string[] } | undefined;
}

/** A selector with nothing but `ignores` is a global ignore. */
export function selectorArrayOf(selectors: readonly Selector[], basePath: string): SelectorArray {
  const { ConfigArray } = requireAsEslint()("@eslint/config-array") as {
    ConfigArray: new (configs: readonly Selector[], options: object) => { normalizeSync(): SelectorArray };
  };
  const keys = { validate: "array", merge: (first: string[] = [], second: string[] = []) => [...first, ...second] };
  return new ConfigArray(selectors, { basePath, schema: { keys } }).normalizeSync();
}

const validator = once(() => {
  const Ajv = requireAsEslint()("ajv") as new (options: object) => { validate(schema: object, data: unknown): unknown };
  return new Ajv({ meta: false, validateSchema: false });
});

/** `schema` is a rule's `meta.schema`. */
export function matchesSchema(options: readonly unknown[], schema: object): boolean {
  const whole = Array.isArray(schema) ? { type: "array", items: schema, maxItems: schema.length } : schema;
  return validator().validate(whole, options) === true;
}
