// Works out which version and variant of zod a schema uses.
import { folderOf } from "../../../lib/disk/paths.js";
import type { Edge } from "../../../lib/import-map/import-map.js";
import { dependOnWholeText } from "../../../lib/disk/stamps.js";
import { installedFolderOf } from "../../../lib/resolution/manifests.js";
import { versionOrRangeOf } from "../../../lib/resolution/versions.js";
import { packageNameOf } from "../../../lib/resolution/specifiers.js";
import { isSameTarget, sourcePathOf } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { isZodPackage, ZOD_REEXPORTERS, type ZodObject } from "../../syntax/zod-objects.js";

/** Anything unknown gets its most restrictive value, so that an edit works on any version. */
export interface ZodVariant {
  /** Undefined if zod comes through a module that does not show whether it re-exports zod or zod/mini. */
  hasMethods: boolean | undefined;
  hasLoose: boolean;
  /** Methods read the shape immediately, so a getter in the shape may use a variable that is not initialized yet. */
  methodsReadShape: boolean;
  /** Each side of an intersection rejects the other's keys. */
  strictBreaksIntersections: boolean;
  /** A `.strip()` after `.catchall()` does nothing. */
  catchallOutranksStrip: boolean;
}

/** An import of a package, and the file that contains the import. */
interface ZodImport {
  edge: Edge;
  path: string;
}

export function zodVariantOf(file: LintedFile, object: ZodObject): ZodVariant {
  const sources = sourcesOf(file, object);
  const specifiers = sources.map(({ edge }) => edge.target.packageSpecifier ?? "");
  const isMini = specifiers.some((one) => /[/-]mini(?:[/.]|$)/.test(one));
  // A module that imports several variants may re-export any of them.
  const [source] = new Set(specifiers).size === 1 ? sources : [];
  const [major, minor] = source ? versionOf(source) : [0, 0];
  const asksFor = (version: string): boolean => source !== undefined && specifiers[0]?.split("/")[1] === version;
  const isV3 = asksFor("v3") || (major === 3 && !isMini && !asksFor("v4"));
  const isAtLeast = (wanted: number): boolean => !isV3 && (major > 4 || (major === 4 && minor >= wanted));
  return {
    hasMethods: isMini ? false : (specifiers.length > 0 && specifiers.every(isZodPackage)) || undefined,
    hasLoose: !isV3 && (major >= 4 || isMini || asksFor("v4")),
    methodsReadShape: !isV3 && !isAtLeast(6),
    strictBreaksIntersections: !isAtLeast(3),
    catchallOutranksStrip: isV3,
  };
}

/**
 * The imports of zod that the schema comes from. A barrel or wrapper may import another zod than the linted file would.
 */
function sourcesOf({ path, project: { importMap } }: LintedFile, { factory: { via } }: ZodObject): ZodImport[] {
  if (!via) return [];
  const { imported, origin } = via;
  const importsOf = (importer: string, isWanted: (edge: Edge) => boolean): ZodImport[] => {
    dependOnWholeText(importer);
    return importMap
      .edgesOf(importer)
      .filter((edge) => !edge.record.typeOnly && isWanted(edge))
      .map((edge) => ({ edge, path: importer }));
  };

  const wrapper = sourcePathOf(origin);
  if (wrapper !== undefined) return importsOf(wrapper, ({ target }) => isZodPackage(target.packageSpecifier ?? ""));
  if (isSameTarget(imported.target, origin)) return [{ edge: imported, path }];
  const barrels = imported.record.bindings
    .flatMap(({ imported: name }) => importMap.routesOf({ target: imported.target, name }))
    .flatMap((route) => route.slice(-2, -1).flatMap(({ target }) => sourcePathOf(target) ?? []));
  return barrels.flatMap((barrel) => importsOf(barrel, ({ target }) => isSameTarget(target, origin)));
}

/** Returns `[0, 0]` if the version is unknown. */
function versionOf(source: ZodImport): [major: number, minor: number] {
  const [, major = 0, minor = 0] = /^(?:npm:zod@)?[\^~=v]*(\d+)(?:\.(\d+))?[^|\s]*$/.exec(rangeOf(source) ?? "") ?? [];
  return [Number(major), Number(minor)];
}

/** The version in the specifier, or else the installed one, or else the range in package.json. */
function rangeOf({ edge: { record, target }, path }: ZodImport): string | undefined {
  const folder = folderOf(path);
  const owner = packageNameOf(target.packageSpecifier?.replace(":", "/") ?? "") ?? "zod";
  if (owner === "zod") {
    if (record.specifier.startsWith("npm:zod@")) return record.specifier;
    // package.json may install it under another name.
    return versionOrRangeOf(packageNameOf(record.specifier) ?? owner, folder) ?? versionOrRangeOf(owner, folder);
  }
  const reexportKind = ZOD_REEXPORTERS[owner];
  const packageFolder = installedFolderOf(owner, folder) ?? (reexportKind === "peer" ? folder : undefined);
  return packageFolder === undefined || reexportKind === "older" ? undefined : versionOrRangeOf("zod", packageFolder);
}
