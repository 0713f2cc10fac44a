// The module that a browser build uses in place of another, if a package.json says so.
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isJsonObject, objectOrEmpty } from "../disk/json-files.js";
import { folderOf, resolvePath } from "../disk/paths.js";
import { nearestManifest, type Manifest } from "./manifests.js";
import { browserTargets } from "./package-maps.js";
import { sourceAmong } from "./package-sources.js";
import { moduleAt } from "./platform-files.js";
import { asPackage, isRelative, packageNameOf } from "./specifiers.js";
import type { Target } from "./target.js";

const NO_MODULE: Target = { kind: "unmapped" };

/** `target` is what `specifier` means in the file `importer` for every other build. */
export function inBrowserBuild(importer: string, specifier: string, target: Target): Target {
  const own = nearestManifest(folderOf(importer));
  const mapped = own && specifier.startsWith("#") ? firstOf(own, browserTargets(own, "imports", specifier)) : undefined;
  const found = mapped ?? browserEntryOf(specifier, target) ?? target;
  const owner = found.kind === "file" ? nearestManifest(folderOf(found.path)) : own;
  return (owner && replacementOf(owner, found)) ?? found;
}

function browserEntryOf(specifier: string, target: Target): Target | undefined {
  const manifest = target.kind === "file" ? nearestManifest(folderOf(target.path)) : undefined;
  if (manifest?.name === undefined || packageNameOf(specifier) !== manifest.name) return undefined;
  const subpath = specifier.slice(manifest.name.length + 1);
  const main = manifest.exports || subpath !== "" ? undefined : manifest.browser;
  const entry =
    typeof main === "string"
      ? sourceAmong(manifest.folder, [main], moduleAt)
      : firstOf(manifest, browserTargets(manifest, "exports", subpath));
  return entry?.kind === "file" ? { ...entry, packageSpecifier: target.packageSpecifier } : entry;
}

/** The replacement for `target`, if the `browser` field is an object that lists one. */
function replacementOf(manifest: Manifest, target: Target): Target | undefined {
  if (!isJsonObject(manifest.browser)) return undefined;
  const replaced = replacedModulesOf(manifest)("").get(target.kind === "file" ? target.path : target.packageSpecifier);
  const to = replaced === undefined ? undefined : manifest.browser[replaced];
  return to === false ? NO_MODULE : typeof to === "string" ? firstOf(manifest, [to]) : undefined;
}

function firstOf({ folder }: Manifest, [first]: readonly string[]): Target | undefined {
  if (first === undefined) return undefined;
  return isRelative(first) ? sourceAmong(folder, [first], moduleAt) : asPackage(first);
}

/** Maps each file or package that the `browser` object names to its key. The first key wins. */
const replacedModulesOf = memoByObject(({ folder, browser }: Manifest) =>
  derived(() => {
    const named = Object.keys(objectOrEmpty(browser)).flatMap((key) =>
      [moduleAt(resolvePath(folder, key))?.path, asPackage(key)?.packageSpecifier].flatMap((module) =>
        module === undefined ? [] : [[module, key] as const],
      ),
    );
    return new Map<string | undefined, string>(named.reverse());
  }),
);
