// Which of the things that an import takes are on a list of packages, directly or behind barrels.
import { summaryOf } from "../modules/reading.js";
import type { PackageBan } from "../resolution/package-lists.js";
import { sourcePathOf, type Target } from "../resolution/target.js";
import { usedValueExportsOf, usedValueNamesOf } from "./module-values.js";
import type { FileImport, SourceFile } from "./source-file.js";

export interface ListedImport {
  /** The listed module. */
  target: Target;
  /** Set if only this export of it is listed. */
  exportName?: string;
  /** The name that the file imports. Undefined if all of the import counts. */
  taken?: string;
}

export function listedDirectlyIn(
  file: SourceFile,
  imported: FileImport,
  ban: PackageBan,
  target = imported.target,
): ListedImport[] {
  const names = ban.dependsOnNames(target) ? usedValueExportsOf(file, imported) : [];
  if (names.length === 0) return ban.forbids(target) ? [{ target }] : [];
  return names.filter((name) => ban.forbids(target, name)).map((name) => listed(ban, target, name, name));
}

/** `isNamedInBarrel` is false if the last barrel passes the name on with `export *`. */
export function listedBehindBarrelsIn(
  file: SourceFile,
  imported: FileImport,
  ban: PackageBan,
): (ListedImport & { isNamedInBarrel: boolean })[] {
  const { target } = imported;
  const names = sourcePathOf(target) === undefined ? [] : usedValueNamesOf(file, imported);
  return names.flatMap((taken) =>
    file.project.importMap.routesOf({ target, name: taken }).flatMap((route) => {
      const [barrel, end] = route.slice(-2);
      if (!barrel || !end || !ban.forbids(end.target, end.name)) return [];
      // Of several `export *` from packages, any may provide the name. One that is listed by this name does.
      const found = listed(ban, end.target, end.name, taken);
      if (found.exportName === undefined && route.some(({ uncertain }) => uncertain)) return [];
      return { ...found, isNamedInBarrel: summaryOf(sourcePathOf(barrel.target) ?? "").exports.has(barrel.name) };
    }),
  );
}

const listed = (ban: PackageBan, target: Target, name: string, taken: string): ListedImport => ({
  target,
  taken,
  exportName: ban.forbids(target) ? undefined : name,
});
