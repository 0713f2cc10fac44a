// What each file needs in order to run: a user interface, a server, a database, or any I/O.
import type { Project } from "../architecture/project.js";
import { groupBy } from "../base/memo.js";
import { IO } from "../capabilities/catalog.js";
import { DATABASE_PACKAGES, SERVER_PACKAGES } from "../capabilities/server-code.js";
import { isComponent, withoutSourceExtension } from "../disk/file-types.js";
import { readConfigText } from "../disk/text-files.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import { summaryOf } from "../modules/reading.js";
import { PackageList } from "../resolution/package-lists.js";
import type { ObservedImport } from "./observed-import.js";
import { isDatabase } from "./usual-names.js";

export type Need = "ui" | "server" | "database" | "io";

/** These also run in a browser, so they are not among the server packages. */
const ORMS = ["mongoose", "typeorm", "knex", "kysely", "objection", "@mikro-orm/core"];
const UI_LIBRARIES = ["react", "react-{dom,native}", "preact", "solid-js", "vue", "svelte", "@angular/core"];

/** The files that have each need. A file needs a server or a database if one that it loads does. */
export function filesByNeed(
  project: Project,
  files: readonly string[],
  uses: readonly ObservedImport[],
): Record<Need, ReadonlySet<string>> {
  const importing = (packages: readonly string[]): string[] => {
    const list = new PackageList(packages);
    return files.filter((path) =>
      project.importMap.edgesOf(path).some(({ record, target }) => !record.typeOnly && list.has(target)),
    );
  };
  const namesOf = (path: string): string[] => withoutSourceExtension(project.relative(path)).split("/");
  const isInDatabase = (path: string): boolean => namesOf(path).some(isDatabase);
  const ui = new Set([...importing(UI_LIBRARIES), ...files.filter((path) => isComponent(path) || path.endsWith("x"))]);
  // Enums, and the types of rows, which are often imported without `type`, have capitals and load no database.
  const loadsDatabase = ({ names }: ObservedImport): boolean =>
    names.length === 0 ||
    names.some((name) => !/^\p{Lu}/u.test(name) || /(?:Client|Repo|Repository|Service)$/.test(name));
  const importers = groupBy(
    uses.filter((use) => !use.typeOnly && !use.isBarrel && (!isInDatabase(use.to.path) || loadsDatabase(use))),
    ({ to }) => to.path,
  );
  const withImporters = (seeds: readonly string[]): Set<string> => {
    const found = new Set(seeds);
    for (const path of found)
      // The browser gets only a stub of a server action.
      for (const { from } of summaryOf(path).side === "server" ? [] : (importers.get(path) ?? [])) found.add(from);
    return found;
  };
  const database = [...importing([...DATABASE_PACKAGES, ...ORMS]), ...files.filter(isInDatabase)];
  return {
    // Templates of emails are rendered on the server.
    ui: new Set([...ui].filter((path) => !namesOf(path).some((name) => /^e?mails?$|^transactional$/.test(name)))),
    server: withImporters([
      ...importing([...SERVER_PACKAGES, ...fromFrameworks(({ serverModules }) => serverModules)]),
      ...files.filter((path) => namesOf(path).some((name) => /(?:^|[.-])server(?:-only)?$/.test(name))),
      ...database,
    ]),
    database: withImporters(database),
    io: withImporters([
      ...importing(IO.packages),
      ...files.filter((path) => /process\.env|\bfetch\(/.test(readConfigText(path))),
    ]),
  };
}
