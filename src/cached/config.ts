// `keel.configs.cached` adds a marker to the settings. A marked file's entry in ESLint's cache is invalidated when
// keel's results for that file change.
import type { Linter } from "eslint";
import { hookResultCaches } from "./result-caches.js";
import { uniqueKey, resultsKeyOf } from "./results-key.js";

const KEY = "keel/cached";
/** If ESLint bypasses the hooks and hashes the marker, it gets a unique key: a cache miss, never a stale result. */
const MARKER = { toJSON: uniqueKey };

/** Compares `toJSON` and not the object, because ESLint copies the marker when it merges a config given twice. */
const isMarked = ({ settings }: Linter.Config): boolean =>
  (settings?.[KEY] as Partial<typeof MARKER> | undefined)?.toJSON === MARKER.toJSON;

export const cached: Linter.Config = {
  name: "keel/cached",
  settings: {
    // ESLint calls this getter while it merges a file's config. Its cache module is then loaded but not yet used.
    get [KEY]() {
      hookResultCaches({ key: KEY, isMarked, stampOf: resultsKeyOf });
      return MARKER;
    },
  },
};
