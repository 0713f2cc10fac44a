// Builds a specifier for a file, in the style that the importer already uses.
import { isDeepStrictEqual } from "node:util";
import {
  isScript,
  isTypeScript,
  sourceExtensionOf,
  withoutPlatform,
  withoutSourceExtension,
  isComponent,
} from "../disk/file-types.js";
import { folderOf, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { aliasesFor, packageNamesFor } from "./aliases-for-file.js";
import { namedManifestOf, nearestManifest, type Manifest } from "./manifests.js";
import { mappedTargets } from "./package-maps.js";
import { probe } from "./probing.js";
import type { Resolver } from "./resolver.js";
import { isRelative, packageNameOf } from "./specifiers.js";
import type { FileTarget, Target } from "./target.js";
import { tsconfigOf } from "./tsconfigs.js";

/** A specifier that the importer already has, and the file that it means. */
export interface SpecifierExample {
  specifier: string;
  path: string;
}

type ExtensionStyle = "none" | "compiled" | "source";

/**
 * Uses the alias of the first of `models`, and the extension style of the first that is not a component. The result is
 * checked to resolve to `wanted`, with the same platform files.
 */
export function specifierFor(
  resolver: Resolver,
  importer: string,
  wanted: FileTarget,
  models: readonly SpecifierExample[],
): string | undefined {
  const [model] = models;
  const path = wanted.platformFiles ? withoutPlatform(wanted.path) + sourceExtensionOf(wanted.path) : wanted.path;
  // A component's extension is always written, so it does not show the style for other files.
  const styleModel = models.find((one) => !isComponent(one.path));
  const pathForms = pathFormsOf(
    path,
    wanted.platformFiles ? "none" : styleModel ? styleOf(styleModel) : defaultStyleOf(importer),
  );
  const relative = pathForms.map((pathForm) => relativePath(folderOf(importer), pathForm)).map(withLeadingDot);
  const aliased = model && !isRelative(model.specifier) ? aliasedLike(model, pathForms) : [];
  // A relative path must not reach into another package, which may be built or published separately.
  const owner = nearestManifest(folderOf(path));
  const leavesPackage = owner?.path !== nearestManifest(folderOf(importer))?.path;
  const isModelRelative = model !== undefined && isRelative(model.specifier);
  const candidates = [...aliased, ...(leavesPackage && !isModelRelative ? [owner?.name ?? []].flat() : relative)];
  return firstMeaning(wanted, candidates, resolver, importer);
}

/** Another way to write an import, with the same extension style: as a relative path, an alias or a package's name. */
export function respelled(
  resolver: Resolver,
  importer: string,
  { specifier, target }: { specifier: string; target: FileTarget },
  as: "relative" | "alias" | "package",
  relativeModel?: string,
): string | undefined {
  const path = target.platformFiles ? withoutPlatform(target.path) + sourceExtensionOf(target.path) : target.path;
  // An alias may have supplied the extension that a relative path needs.
  const needsOwn = as === "relative" && sourceExtensionOf(specifier) === "";
  const forms = pathFormsOf(
    path,
    needsOwn && relativeModel === undefined
      ? defaultStyleOf(importer)
      : styleOf({ specifier: (needsOwn ? relativeModel : undefined) ?? specifier, path }),
  );
  const candidates =
    as === "relative"
      ? forms.map((form) => withLeadingDot(relativePath(folderOf(importer), form)))
      : as === "alias"
        ? aliasesFor(importer, forms, resolver.aliasPaths)
        : packageNamesFor(path, forms);
  return firstMeaning(target, candidates, resolver, importer);
}

/**
 * The specifier to write in place of `model`, whose code has moved: the same kind if there is one that leads to `wanted`,
 * and else any. `relativeModel` shows the extension style if `model` does not. A path out of the package is the last resort.
 */
export function specifierLike(
  resolver: Resolver,
  importer: string,
  wanted: FileTarget,
  model: SpecifierExample,
  relativeModel?: string,
): string | undefined {
  const path = wanted.platformFiles ? withoutPlatform(wanted.path) + sourceExtensionOf(wanted.path) : wanted.path;
  const isPath = isRelative(model.specifier);
  const formsLike = (specifier: string | undefined): string[] => {
    const style = specifier === undefined ? defaultStyleOf(importer) : styleOf({ specifier, path });
    const forms = pathFormsOf(path, wanted.platformFiles ? "none" : style);
    const ordered = [model.specifier, withoutSourceExtension(path)].every((one) => nameOf(one) === "index")
      ? [...forms.slice(1), ...forms]
      : forms;
    return [...ordered, ...pathFormsOf(path, "compiled"), path];
  };
  const showsStyle = isScript(model.path) && (isPath || sourceExtensionOf(model.specifier) !== "");
  const [ownForms, pathForms] = [
    formsLike(isScript(model.path) ? model.specifier : relativeModel),
    formsLike(showsStyle ? model.specifier : relativeModel),
  ];
  const relative = pathForms.map((form) => withLeadingDot(relativePath(folderOf(importer), form)));
  const [own, other] = [importer, path].map((one) => namedManifestOf(folderOf(one)));
  const namesOwnPackage = own?.name !== undefined && packageNameOf(model.specifier) === own.name;
  const aliased =
    isPath || (namesOwnPackage && own.path !== other?.path) ? [] : aliasedLike(model, ownForms.slice(0, -2));
  const aliases = (): string[] => ownForms.flatMap((form) => aliasesFor(importer, [form], resolver.aliasPaths));
  const kinds: (() => string[])[] =
    own?.path === other?.path
      ? isPath
        ? [() => relative]
        : [() => aliased, aliases, () => relative]
      : [() => aliased, () => packageNamesFor(path, ownForms.slice(0, -2)), aliases, () => relative];
  for (const candidates of kinds) {
    const found = firstMeaning(wanted, candidates(), resolver, importer);
    if (found !== undefined) return found;
  }
  return undefined;
}

function firstMeaning(
  wanted: FileTarget,
  candidates: readonly string[],
  resolver: Resolver,
  importer: string,
): string | undefined {
  const [resolve, owner] = [resolver.from(importer), nearestManifest(folderOf(wanted.path))];
  const isWanted = (target: Target): boolean =>
    target.kind === "file" &&
    target.exists &&
    target.path === wanted.path &&
    isDeepStrictEqual(target.platformFiles, wanted.platformFiles);
  return candidates.find((specifier) => isWanted(resolve(specifier)) && isPublished(specifier, owner));
}

/** Whether the package exposes `specifier`. Keel's resolver is lenient about `exports`, but Node is not. */
function isPublished(specifier: string, manifest: Manifest | undefined): boolean {
  if (manifest?.name === undefined || packageNameOf(specifier) !== manifest.name) return true;
  const subpath = specifier.slice(manifest.name.length + 1);
  if (manifest.exports != null) return mappedTargets(manifest, "exports", subpath, []).length > 0;
  return (
    (subpath === "" && manifest.mainFiles.length > 0) || probe(resolvePath(manifest.folder, subpath)) !== undefined
  );
}

function styleOf({ specifier }: SpecifierExample): ExtensionStyle {
  if (sourceExtensionOf(specifier) === "") return "none";
  return isTypeScript(specifier) ? "source" : "compiled";
}

/** The style to use if no import shows one: extensions are written only if Node needs them. */
function defaultStyleOf(importer: string): ExtensionStyle {
  const isModule = /\.m[jt]s$/.test(importer) || nearestManifest(folderOf(importer))?.type === "module";
  return isModule && (!isTypeScript(importer) || tsconfigOf(importer)?.requiresExtensions === true)
    ? "compiled"
    : "none";
}

/** The ways to write the absolute `path` in one extension style, shortest first. */
function pathFormsOf(path: string, style: ExtensionStyle): string[] {
  const compiled = path.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  if (style === "source" || isComponent(path)) return [path];
  if (style === "compiled" || /\.[cm][jt]s$/.test(path)) return [compiled];
  const bare = withoutSourceExtension(path);
  return [...(nameOf(bare) === "index" ? [folderOf(path)] : []), bare, compiled];
}

export function withLeadingDot(relative: string): string {
  return relative === "" ? "." : isRelative(relative) ? relative : `./${relative}`;
}

/** Candidates that reuse the model's alias: each prefix of its specifier, plus the path from that prefix's folder. */
function aliasedLike({ specifier, path }: SpecifierExample, pathForms: readonly string[]): string[] {
  const segments = specifier.split("/");
  const isFolderImport = nameOf(withoutPlatform(path)) === "index" && !/^index(?:\.|$)/.test(nameOf(specifier));
  const candidates: string[] = [];
  let folder = isFolderImport ? folderOf(path) : path;
  for (let kept = segments.length; kept > 0; kept--, folder = folderOf(folder)) {
    for (const pathForm of pathForms) {
      const rest = relativePath(folder, pathForm);
      if (!rest.startsWith("..")) candidates.push([...segments.slice(0, kept), rest].filter(Boolean).join("/"));
    }
  }
  return [...candidates, ...[packageNameOf(specifier) ?? []].flat()];
}
