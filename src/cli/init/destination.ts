// Decides which config file `init` writes, based on the linters that the project already has.
import {
  ESLINT_CONFIG_NAMES,
  KEEL_CONFIG_NAME,
  nearestEslintConfig,
  nearestKeelConfig,
} from "../../../lib/architecture/config-files.js";
import { name as packageName } from "../../../lib/base/own-package.js";
import { listingOf } from "../../../lib/disk/folders.js";
import { salvageJsonObject } from "../../../lib/disk/json-files.js";
import { childOf, foldersUpFrom, nameOf, relativePath } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import { readConfigText } from "../../../lib/disk/text-files.js";

export interface Destination {
  name: string;
  /** The config that already uses keel. If there is one, nothing is written. */
  existing: string | undefined;
  /** A flat config that the new one can be spread into. */
  host: string | undefined;
}

const OTHER_LINTERS = /^(?:\.eslintrc(?:\..+)?|\.?biome\.jsonc?|\.?oxlint(?:rc)?\.jsonc?|oxlint\.config\.m?ts)$/;

export function destinationIn(root: string): Destination {
  const files = filesUnder(root);
  // Parent folders count too, because a new flat config would silently override a config above it.
  const above = [...foldersUpFrom(root)].flatMap((folder) =>
    [...listingOf(folder).keys()].map((name) => childOf(folder, name)),
  );
  const flat = [
    nearestEslintConfig(root) ?? [],
    files.filter((path) => ESLINT_CONFIG_NAMES.includes(nameOf(path))),
  ].flat();
  const isOtherLinterConfig = (path: string): boolean =>
    OTHER_LINTERS.test(nameOf(path)) ||
    (nameOf(path) === "package.json" && salvageJsonObject(path).eslintConfig !== undefined);
  const existing = nearestKeelConfig(root) ?? flat.find((path) => readConfigText(path).includes(packageName));
  const isSeparateConfig =
    existing === undefined
      ? flat.length > 0 || [...above, ...files].some(isOtherLinterConfig)
      : nameOf(existing) === KEEL_CONFIG_NAME;
  return {
    name: isSeparateConfig ? KEEL_CONFIG_NAME : "eslint.config.mjs",
    existing: existing && relativePath(root, existing),
    host: flat[0],
  };
}
