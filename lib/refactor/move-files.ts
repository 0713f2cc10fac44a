// Moves a file or a folder, and rewrites all that names what has moved.
import { ConfigError } from "../base/config-error.js";
import { isComponent, isSource, withoutPlatform } from "../disk/file-types.js";
import { kindOf, listingOf, realPathOf } from "../disk/folders.js";
import { childOf, folderOf, foldersUpFrom, isInNodeModules, isInside } from "../disk/paths.js";
import { savedTextOf, sourceTextOf } from "../modules/script-text.js";
import { summaryOf } from "../modules/reading.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { probe } from "../resolution/probing.js";
import type { FileTarget } from "../resolution/target.js";
import { companionsOf } from "./companions.js";
import { notesOnConfigs, rewrittenManifests, type PathMap } from "./config-paths.js";
import type { Draft } from "./draft.js";
import { EditableFile } from "./editable-file.js";
import { entryIgnoringCase } from "./file-names.js";
import { isPackageEntry, isPublishedEntry, isRouted } from "./fixed-paths.js";
import { notesOnBuiltPaths, notesOnOwnPath } from "./hidden-users.js";
import { mayReferToFiles, otherReferencesIn, pathNamedBy, targetOf, type Reference } from "./references.js";
import { respell, undeclaredNotes } from "./respelling.js";

export function moveFiles(draft: Draft, from: string, to: string): Draft {
  const notes: string[] = [];
  const moves = draft.read(() => movesFor(draft, from, to, notes));
  const after: PathMap = (path) => moves.get(path) ?? (isInside(from, path) ? to + path.slice(from.length) : path);

  // What each reference means is read before the move, and how to say it is worked out after it.
  const writes = new Map<string, string | null>();
  const { meanings, manifests } = draft.read(() => {
    for (const path of moves.keys()) writes.set(path, null);
    for (const [path, moved] of moves) writes.set(moved, textIn(path));
    const rewritten = rewrittenManifests(draft, moves.keys(), after);
    for (const [path, text] of rewritten) writes.set(after(path), text);
    return { meanings: meaningsAround(draft, moves), manifests: [...rewritten.keys()].map(after) };
  });
  const relocations = [...moves].map(([source, target]) => ({ from: source, to: target, isWholeFile: true }));
  const moved = draft.with({ writes: new Map(writes), relocations });

  const stale = moved.read(() =>
    [...meanings].filter(([path, own]) =>
      [...own].some(
        ([key, { target }]) =>
          targetOf(moved.projectOf(after(path)).importMap.resolver, after(path), referenceOf(key))?.path !==
          after(target.path),
      ),
    ),
  );
  const files = draft.read(() =>
    stale.map(([path, own]) => {
      const file = new EditableFile(path, draft.nameOf(path));
      return { file, own, references: file.references() };
    }),
  );
  moved.read(() => {
    for (const { file, own, references } of files) {
      const edits = references.flatMap((reference) => {
        const meaning =
          own.get(keyOf(reference)) ?? own.get(keyOf({ kind: "module", specifier: `./${reference.specifier}` }));
        if (!meaning) return [];
        const { target, isPlain } = meaning;
        const wanted: FileTarget = {
          kind: "file",
          exists: target.exists,
          path: after(target.path),
          platformFiles: target.platformFiles?.map(after).sort(),
        };
        const before = { path: target.path, isPlain: isPlain || !own.has(keyOf(reference)) };
        const specifier = respell(
          moved,
          { importer: after(file.path), reference, before, wanted, relativeModel: file.relativeModel },
          notes,
        );
        return specifier === reference.specifier ? [] : file.rewrite(reference, specifier);
      });
      writes.set(after(file.path), file.edited(edits));
    }
    notes.push(
      ...notesOnConfigs(moved, from),
      ...[...moves].flatMap(([source, target]) => notesOnMoved(moved, source, target)),
    );
  });
  notes.push(...notesOnBuiltPaths(draft, draft.with({ writes, relocations }), from));
  // A pattern in `exports` names no single file, so it is not rewritten.
  const published = draft.read(() => [...moves.keys()].filter((path) => isSource(path) && isPublishedEntry(path)));
  const lost = published.find((path) => manifests.length === 0 || !moved.read(() => isPackageEntry(after(path))));
  if (lost !== undefined)
    notes.push(
      `The users of its package can no longer import ${draft.nameOf(lost)} by its old name. Add that name to "exports".`,
    );
  const edited = new Set([...manifests, ...files.map(({ file }) => after(file.path))]);
  return draft.with({ writes, relocations, verbatim: [...moves.values()].filter((path) => !edited.has(path)), notes });
}

/** Throws unless `path` can be created. */
export function assertInProject(draft: Draft, path: string): void {
  const real = realPathOf(path);
  if (
    !isInside(realPathOf(draft.top), real) ||
    real === realPathOf(draft.top) ||
    isInNodeModules(`${real.slice(realPathOf(draft.top).length)}/`) ||
    /\/\.git(?:\/|$)/.test(real)
  )
    throw new ConfigError(`${path} is outside the project in ${draft.top}.`);
  if (real !== path)
    throw new ConfigError(
      `${draft.nameOf(path)} is, or is behind, a symbolic link. Use its real path, ${draft.nameOf(real)}.`,
    );
  const blocker = [...foldersUpFrom(folderOf(path))].find((folder) => kindOf(folder) === "file");
  if (blocker !== undefined) throw new ConfigError(`${draft.nameOf(blocker)} is a file, and cannot contain another.`);
}

function movesFor(draft: Draft, from: string, to: string, notes: string[]): Map<string, string> {
  for (const path of [from, to]) assertInProject(draft, path);
  const kind = kindOf(from);
  if (kind === undefined) throw new ConfigError(`${draft.nameOf(from)} does not exist.`);
  if (from !== to && isInside(from, to)) throw new ConfigError(`${draft.nameOf(from)} cannot be moved into itself.`);
  const moves =
    kind === "file"
      ? new Map([[from, to], ...companionsOf(from, to)])
      : new Map(everyFileIn(draft, from, notes).map((path) => [path, to + path.slice(from.length)]));
  const taken = [...new Map([[from, to], ...moves])]
    .map(([source, target]) =>
      entryIgnoringCase(target) === source && target !== source ? undefined : entryIgnoringCase(target),
    )
    .find((path) => path !== undefined);
  if (taken !== undefined) throw new ConfigError(`${draft.nameOf(taken)} already exists.`);
  const twin = kind === "file" && isSource(to) ? probe(withoutPlatform(to)) : undefined;
  if (twin !== undefined && !moves.has(twin) && withoutPlatform(twin) === withoutPlatform(to) && !isComponent(to))
    throw new ConfigError(
      `${draft.nameOf(to)} would clash with ${draft.nameOf(twin)}, as an import could mean either.`,
    );
  for (const path of [...moves.keys()].filter((one) => isSource(one))) {
    const source = sourceTextOf(path);
    // Opening it shows whether it parses. One that is not UTF-8 can still be moved, unless it needs an edit.
    if ("text" in source && source.isUtf8 && !source.text.includes("\uFFFD"))
      new EditableFile(path, draft.nameOf(path));
  }
  const routed = [...moves.keys()].find((path) => isSource(path) && isRouted(path));
  if (routed !== undefined) notes.push(`A framework finds ${draft.nameOf(routed)} by its path, so check the routes.`);
  return moves;
}

/** Also those that git ignores. */
function everyFileIn(draft: Draft, folder: string, notes: string[]): string[] {
  return [...listingOf(folder)].flatMap(([name, kind]) => {
    const path = childOf(folder, name);
    if (kind !== "link" && name !== "node_modules" && name !== ".git")
      return kind === "file" ? path : everyFileIn(draft, path, notes);
    notes.push(
      `${draft.nameOf(path)} stays where it is. ${name === "node_modules" ? "Delete it, and install again." : "Move it by hand."}`,
    );
    return [];
  });
}

function textIn(path: string): string {
  if (/\.(?:png|jpe?g|gif|webp|ico|woff2?|ttf|otf|mp[34]|pdf|zip)$/.test(path)) return "";
  return savedTextOf(path);
}

type Meanings = Map<string, { target: FileTarget; isPlain: boolean }>;

const keyOf = ({ kind, specifier }: Omit<Reference, "range">): string => `${kind} ${specifier}`;
const referenceOf = (key: string): Omit<Reference, "range"> => ({
  kind: key.startsWith("url") ? "url" : "module",
  specifier: key.slice(key.indexOf(" ") + 1),
});

/** What the references mean in each file that moves, that names one which does, or whose target a new path may hide. */
function meaningsAround(draft: Draft, moves: ReadonlyMap<string, string>): Map<string, Meanings> {
  const hidden = [...moves.values()].flatMap((path) => probe(withoutPlatform(path).replace(/\/index$/, "")) ?? []);
  const folders = [...moves.keys()].map(folderOf);
  const paths = new Set([
    ...moves.keys(),
    ...[...new Set([...moves.keys(), ...hidden, ...folders])].flatMap((path) => draft.referrersOf(path)),
  ]);
  return new Map(
    [...paths].filter(mayReferToFiles).map((path) => {
      const { resolver } = draft.projectOf(path).importMap;
      const imports = (isSource(path) ? summaryOf(path).imports : []).map(({ specifier }) => ({
        kind: "module" as const,
        specifier,
      }));
      const own: Meanings = new Map();
      for (const reference of [...imports, ...otherReferencesIn(path)]) {
        const target = targetOf(resolver, path, reference);
        if (target) own.set(keyOf(reference), { target, isPlain: pathNamedBy(path, reference) !== undefined });
      }
      return [path, own];
    }),
  );
}

function notesOnMoved(draft: Draft, from: string, to: string): string[] {
  if (!isSource(to) || folderOf(from) === folderOf(to)) return [];
  const notes = notesOnOwnPath(draft, to, textIn(to));
  if (namedManifestOf(folderOf(from))?.name === namedManifestOf(folderOf(to))?.name) return notes;
  const packages = draft
    .projectOf(to)
    .importMap.edgesOf(to)
    .flatMap(({ target: { packageSpecifier: name } }) => (name === undefined || name.includes(":") ? [] : name));
  return [...notes, ...packages.flatMap((name) => undeclaredNotes(draft, to, name))];
}
