// Which of the things that an import takes are on a list of packages, directly or behind barrels.
import { routesToMembers, type Route } from "../import-map/import-map.js";
import { summaryOf } from "../modules/reading.js";
import type { PackageBan } from "../resolution/package-lists.js";
import { sourcePathOf, type Target } from "../resolution/target.js";
import { usedMembersOf, usedValueExportsOf, usedValueNamesOf } from "./module-values.js";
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

export interface ListedBehindBarrels extends ListedImport {
  route: Route;
  /** False if the last barrel passes it on with `export *`, or as part of a namespace. */
  isNamedInBarrel: boolean;
}

export function listedBehindBarrelsIn(file: SourceFile, imported: FileImport, ban: PackageBan): ListedBehindBarrels[] {
  const { target } = imported;
  const names = sourcePathOf(target) === undefined ? [] : usedValueNamesOf(file, imported);
  const routesOf = (name: string): Route[] =>
    file.project.importMap
      .routesOf({ target, name })
      .flatMap((route) =>
        route.some((hop) => ban.dependsOnNames(hop.target))
          ? routesToMembers(route, () => usedMembersOf(file, imported, name))
          : [route],
      );
  return names.flatMap((taken) =>
    routesOf(taken).flatMap((route) => {
      const [barrel, end] = route.slice(-2);
      if (!barrel || !end || !ban.forbids(end.target, end.name)) return [];
      // Of several `export *` from packages, any may provide the name. One that is listed by this name does.
      const found = listed(ban, end.target, end.name, taken);
      if (found.exportName === undefined && route.some(({ uncertain }) => uncertain)) return [];
      const isNamedInBarrel =
        end.isMember !== true && summaryOf(sourcePathOf(barrel.target) ?? "").exports.has(barrel.name);
      return { ...found, route, isNamedInBarrel };
    }),
  );
}

const listed = (ban: PackageBan, target: Target, name: string, taken: string): ListedImport => ({
  target,
  taken,
  exportName: ban.forbids(target) ? undefined : name,
});
