// Whether a violation that is no longer reported may just be out of sight, so that its baseline entry has to stay.
import { getOrCreate, memoByObject, memoByText } from "../../lib/base/memo.js";
import { looseKeyOf, pathIn, type BaselineEntry } from "../../lib/baseline/entries.js";
import { isScript } from "../../lib/disk/file-types.js";
import { folderOf } from "../../lib/disk/paths.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { hasSyntaxError } from "../../lib/modules/parsing.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { declaredDependency } from "../../lib/resolution/manifests.js";
import { packageNameOf } from "../../lib/resolution/specifiers.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import { readsWholeProject } from "../runtime/define-rule.js";
import type { ProjectFile } from "./files.js";

/** Returns a function that gives the reason for doubt about an entry of one of the files, if there is one. */
export function doubtsAmong(
  files: readonly ProjectFile[],
  unparsed: ReadonlySet<ProjectFile>,
): (file: ProjectFile, entry: BaselineEntry) => string | undefined {
  const listed = new Map(files.map((file) => [file.path, file]));
  const isBroken = memoByText((path) => {
    const [file, source] = [listed.get(path), listed.has(path) || !isScript(path) ? undefined : sourceTextOf(path)];
    return file
      ? unparsed.has(file)
      : source !== undefined && ("unread" in source || hasSyntaxError(path, source.text));
  });
  const known = new Map<string, string | undefined>();

  return (file, entry) => {
    const { project, setup, ruleNames } = file;
    const rule = setup.rules[ruleNames.indexOf(entry.rule)];
    const readsProject = rule !== undefined && readsWholeProject(rule, file);
    // The missing base may also decide whether an import that is still there gets erased.
    const isImported = isStillImported(file, entry);
    const lacksBase = (path: string): boolean =>
      tsconfigOf(path)?.hasMissingBase === true &&
      (isImported || project.importMap.edgesOf(path).some((edge) => mayBeAlias(path, edge)));

    return getOrCreate(known, [readsProject, isImported, file.path].join(), () => {
      const needed = [...importedFrom(file), ...(readsProject ? listed.keys() : [])];
      const broken = needed.find(isBroken);
      if (broken !== undefined) return `${project.relative(broken)} does not parse`;
      const incomplete = needed.find(lacksBase);
      return (
        incomplete &&
        `${project.relative(tsconfigOf(incomplete)?.path ?? "")} extends a config that is not installed or generated`
      );
    });
  };
}

/** Whether the file still has the import that the entry is about. */
export function isStillImported({ path, project }: ProjectFile, entry: BaselineEntry): boolean {
  const wanted = looseKeyOf({ ...entry, subject: pathIn(entry.subject) });
  return project.importMap
    .edgesOf(path)
    .some(({ target }) => looseKeyOf({ ...entry, subject: project.nameOf(target) }) === wanted);
}

function mayBeAlias(importer: string, { target }: Edge): boolean {
  if (target.kind !== "package") return target.kind === "unmapped";
  const { packageSpecifier: specifier } = target;
  return !specifier.includes(":") && !declaredDependency(packageNameOf(specifier) ?? specifier, folderOf(importer));
}

/** The file, and all that it imports directly or indirectly. */
const importedFrom = memoByObject(({ path, project }: ProjectFile): ReadonlySet<string> => {
  const reached = new Set([path]);
  for (const one of reached) {
    for (const { target } of project.importMap.edgesOf(one)) reached.add(sourcePathOf(target) ?? path);
  }
  return reached;
});
