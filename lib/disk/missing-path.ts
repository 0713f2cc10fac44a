import { ConfigError } from "../base/config-error.js";
import { nearestSpelling } from "../text/spelling.js";
import { listingOf } from "./folders.js";
import { folderOf, nameOf } from "./paths.js";

/** The error for a setting or option whose path does not exist. It suggests the most similar name in that folder. */
export function missingPath(key: string, written: string, path: string, kind: string): ConfigError {
  const nearest = nearestSpelling(nameOf(path), listingOf(folderOf(path)).keys());
  const hint = nearest === undefined || nearest === nameOf(path) ? "" : ` Did you mean "${nearest}"?`;
  return new ConfigError(`${key} is "${written}", but ${path} is not ${kind}.${hint}`);
}
