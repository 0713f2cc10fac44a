// Points the importers of some exports at the file that these have moved to.
import { ConfigError } from "../base/config-error.js";
import { isSource } from "../disk/file-types.js";
import { folderOf } from "../disk/paths.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { existingFile, sourcePathOf } from "../resolution/target.js";
import type { Draft } from "./draft.js";
import { EditableFile } from "./editable-file.js";
import { isPackageEntry, isReadByRouter } from "./fixed-paths.js";
import { ImportEdits } from "./import-edits.js";
import { respell } from "./respelling.js";

/** Whether each export is a type, by its name. */
export type Exports = ReadonlyMap<string, boolean>;

/** The exports that `from` has to keep, because something that cannot be rewritten takes them from there. */
export function exportsToKeep(draft: Draft, from: string, names: readonly string[]): string[] {
  if (isPackageEntry(from)) return [...names];
  const records = draft.referrersOf(from).flatMap((path) => draft.importsBetween(path, from));
  const fixed = records.flatMap(({ form, bindings, specifier }) =>
    bindings.filter(
      ({ imported, isStar }) =>
        !isStar && (imported === EVERYTHING || (form !== "import" && form !== "export") || specifier.includes("?")),
    ),
  );
  return names.filter(
    (name) => isReadByRouter(from, name) || fixed.some(({ imported }) => imported === name || imported === EVERYTHING),
  );
}

/** The new texts of all importers but the two files themselves. */
export function redirectImporters(
  draft: Draft,
  from: string,
  to: string,
  exports: Exports,
  kept: readonly string[],
  notes: string[],
): Map<string, string> {
  const writes = new Map<string, string>();
  const isInThirdPackage = (path: string): boolean =>
    namedManifestOf(folderOf(path)) !== namedManifestOf(folderOf(from)) &&
    namedManifestOf(folderOf(path)) !== namedManifestOf(folderOf(to));
  for (const path of draft.referrersOf(from)) {
    // A package's entry keeps its exports, so other packages need no edit.
    if (path === from || path === to || (isInThirdPackage(path) && isPackageEntry(from))) continue;
    const takesMoved = draft
      .importsBetween(path, from)
      .some(({ bindings }) => bindings.some(({ imported, isStar }) => isStar ?? exports.has(imported)));
    if (!takesMoved) {
      if (!isSource(path) && path.endsWith("x"))
        notes.push(`${draft.nameOf(path)} imports ${draft.nameOf(from)}. Check whether it needs what has moved.`);
      continue;
    }
    const file = new EditableFile(path, draft.nameOf(path));
    const edits = new ImportEdits(file);
    const resolve = draft.projectOf(path).importMap.resolver.from(path);
    const { exports: own, stars } = summaryOf(path);
    const passesOnNewFile = stars.some(
      ({ specifier, typeOnly }) => !typeOnly && sourcePathOf(resolve(specifier)) === to,
    );
    for (const { node, record } of file.imports()) {
      if (sourcePathOf(resolve(record.specifier)) !== from || record.specifier.includes("?")) continue;
      const specifier = (): string =>
        respell(
          draft,
          {
            importer: path,
            reference: { kind: "module", specifier: record.specifier },
            before: { path: from },
            wanted: existingFile(to),
            relativeModel: file.relativeModel,
          },
          notes,
        );
      const taken = edits.remove(node, ({ imported }) => exports.has(imported));
      if (taken) edits.add({ ...taken, specifier: specifier() }, node);
      const starred = [...exports].filter(
        ([name]) => record.bindings[0]?.isStar && name !== "default" && !own.has(name) && !kept.includes(name),
      );
      if (starred.length > 0 && !passesOnNewFile)
        edits.addNames(
          "export",
          specifier(),
          starred.map(([name, isType]) => ({ imported: name, local: name, isType: isType || record.typeOnly })),
          node,
        );
    }
    const text = file.edited(edits.edits());
    if (text !== file.edited([])) writes.set(path, text);
  }
  return writes;
}

/** The file, and all that pass its exports on with `export *`. */
export function starBarrelsOf(draft: Draft, path: string): string[] {
  const barrels = new Set([path]);
  for (const inner of barrels) {
    for (const barrel of draft.referrersOf(inner).filter(isSource)) {
      const resolve = draft.projectOf(barrel).importMap.resolver.from(barrel);
      if (summaryOf(barrel).stars.some(({ specifier }) => sourcePathOf(resolve(specifier)) === inner))
        barrels.add(barrel);
    }
  }
  return [...barrels];
}

/** Throws if a new export of `path` would meet another of its name in a barrel that has `export *` for both. */
export function assertNoClashInBarrels(draft: Draft, path: string, names: readonly string[], definedIn: string): void {
  for (const barrel of names.length > 0 ? starBarrelsOf(draft, path).slice(1) : []) {
    const { importMap } = draft.projectOf(barrel);
    const clash = names.find((name) => {
      const known = importMap.isKnownExportOf(barrel, name) && !summaryOf(barrel).exports.has(name);
      const definition = known ? importMap.definitionOf({ target: existingFile(barrel), name }) : undefined;
      return definition && sourcePathOf(definition.target) !== definedIn;
    });
    if (clash !== undefined)
      throw new ConfigError(
        `\`${clash}\` would clash with another export of that name in ${draft.nameOf(barrel)}. Rename one of them first.`,
      );
  }
}
