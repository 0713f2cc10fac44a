// Where a project's cache is, and which code may use it.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ConfigError } from "../../../lib/base/config-error.js";
import { nativeRequire } from "../../../lib/base/native-require.js";
import { dependencies, ownFileUrl, version } from "../../../lib/base/own-package.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, nameOf, resolvePath } from "../../../lib/disk/paths.js";
import { readEntries } from "../../../lib/disk/system.js";
import { mayBeCache } from "./contents.js";

const NAME = "keel-cache";

/** `given` is a file, or a folder if it is one or ends with a slash. Its folder is made now, before any is listed. */
export function cachePathFor(root: string, cwd: string, given: string | undefined): string {
  const named = given === undefined ? childOf(root, "node_modules/.cache") : resolvePath(cwd, given);
  const path = given === undefined || /[\\/]$/.test(given) || kindOf(named) === "folder" ? childOf(named, NAME) : named;
  if (nameOf(path) !== NAME && kindOf(path) === "file" && !mayBeCache(path))
    throw new ConfigError(
      `--cache-location names ${given ?? ""}, which the cache would overwrite. Name a folder, or another file.`,
    );
  try {
    mkdirSync(folderOf(path), { recursive: true });
  } catch {
    // Without a cache, the run is only slower.
  }
  return path;
}

/** The names of the bundle's chunks are hashes of their code, so two builds of one version differ too. */
export function buildId(): string {
  const chunks = readEntries(fileURLToPath(ownFileUrl("dist"))).map(([name]) => name);
  return JSON.stringify([version, process.version, chunks.sort(), Object.keys(dependencies).map(installedVersionOf)]);
}

function installedVersionOf(name: string): unknown {
  const folders = nativeRequire.resolve.paths(name) ?? [];
  const folder = folders.find((one) => existsSync(`${one}/${name}/package.json`));
  return folder && (JSON.parse(readFileSync(`${folder}/${name}/package.json`, "utf8")) as { version?: string }).version;
}
