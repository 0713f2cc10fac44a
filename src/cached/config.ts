// `keel.configs.cached`: a mark in the settings, on the files whose cache entries must follow keel's verdicts.
import type { Linter } from "eslint";
import { hookResultCaches } from "./result-caches.js";
import { uniqueKey, resultsKeyOf } from "./results-key.js";

const KEY = "keel/cached";
/** Should ESLint ever hash a config past the hooks, its cache is useless rather than stale. */
const MARK = { toJSON: uniqueKey };

/** A config that is given twice is merged with itself, which copies the mark. */
const isMarked = ({ settings }: Linter.Config): boolean =>
  (settings?.[KEY] as Partial<typeof MARK> | undefined)?.toJSON === MARK.toJSON;

export const cached: Linter.Config = {
  name: "keel/cached",
  settings: {
    // ESLint reads this as it merges a file's config: by then it is loaded, and has not yet asked its cache.
    get [KEY]() {
      hookResultCaches({ key: KEY, isMarked, stampOf: resultsKeyOf });
      return MARK;
    },
  },
};
