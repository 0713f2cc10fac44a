// Rewrites one reference after its file, or the file that it names, has moved.
import { ConfigError } from "../base/config-error.js";
import { isScript, sourceExtensionOf } from "../disk/file-types.js";
import { folderOf, isInside, nameOf, relativePath } from "../disk/paths.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { specifierLike, withLeadingDot } from "../resolution/new-specifiers.js";
import { isRelative, packageNameOf, withoutBundlerSyntax } from "../resolution/specifiers.js";
import { existingFile, sourcePathOf, type FileTarget } from "../resolution/target.js";
import type { Draft } from "./draft.js";
import type { EditableFile } from "./editable-file.js";
import { targetOf, type Reference } from "./references.js";

export interface Respelling {
  /** The path of the file that has the reference, after the move. */
  importer: string;
  reference: Omit<Reference, "range">;
  /** The file that it has named so far, and whether by a plain path. */
  before: { path: string; isPlain?: boolean };
  wanted: FileTarget;
  relativeModel: string | undefined;
}

/** Call it inside `draft.read`. What the user has to do about the result is added to `notes`. */
export function respell(
  draft: Draft,
  { importer, reference, before, wanted, relativeModel }: Respelling,
  notes: string[],
): string {
  const { resolver } = draft.projectOf(importer).importMap;
  const written = reference.specifier;
  const plain = reference.kind === "url" ? written.replace(/[?#].*/s, "") : withoutBundlerSyntax(written);
  const replaced = (specifier: string): string => {
    const at = written.lastIndexOf(plain);
    return written.slice(0, at) + specifier + written.slice(at + plain.length);
  };
  const [owner, importerOwner] = [wanted.path, importer].map((path) => namedManifestOf(folderOf(path)));
  if (targetOf(resolver, importer, reference)?.path === wanted.path) return written;
  if (before.isPlain === true || !wanted.exists) return replaced(pathLike(plain, before.path, importer, wanted.path));

  const specifier = specifierLike(resolver, importer, wanted, { specifier: plain, path: before.path }, relativeModel);
  if (specifier === undefined)
    throw new ConfigError(
      `no import in ${draft.nameOf(importer)} could name ${draft.nameOf(wanted.path)}, as another file would be found first. Choose another name.`,
    );
  if (importerOwner?.path === owner?.path) return replaced(specifier);

  if (isRelative(specifier))
    notes.push(
      `${draft.nameOf(importer)} imports ${draft.nameOf(wanted.path)} by a path into another package. Export it from that package.`,
    );
  const wasDependency =
    !isRelative(plain) && packageNameOf(plain) === owner?.name && draft.sourceOf(importer) === importer;
  if (!wasDependency && packageNameOf(specifier) === owner?.name)
    notes.push(...undeclaredNotes(draft, importer, specifier));
  return replaced(specifier);
}

/** The specifier for a new import of `path`, written as `model` writes its imports of files in the same kind of place. */
export function specifierBetween(
  draft: Draft,
  model: EditableFile,
  importer: string,
  path: string,
  notes: string[],
): string {
  const { importMap } = draft.projectOf(importer);
  const owner = namedManifestOf(folderOf(path));
  const examples = importMap.edgesOf(model.path).flatMap(({ record: { specifier }, target }) => {
    const imported = sourcePathOf(target);
    return imported !== undefined &&
      isScript(imported) &&
      !specifier.includes("?") &&
      namedManifestOf(folderOf(imported)) === owner
      ? { specifier, path: imported }
      : [];
  });
  const isSibling = isInside(folderOf(importer), path);
  const alike = examples.filter((one) => isInside(folderOf(model.path), one.path) === isSibling);
  const example = alike[0] ?? (isSibling ? undefined : examples.find(({ specifier }) => !isRelative(specifier)));
  // With no example, a made-up one asks for a relative path.
  const { specifier, path: named } = example ?? { specifier: "./none.none", path: "" };
  const relativeModel =
    model.relativeModel ??
    examples.find((one) => sourceExtensionOf(one.specifier) !== "")?.specifier ??
    extensionShownFor(draft, model.path);
  return respell(
    draft,
    {
      importer,
      reference: { kind: "module", specifier },
      before: { path: named },
      wanted: existingFile(path),
      relativeModel,
    },
    notes,
  );
}

/** How the importers of a file write it, for a file that has no relative import of its own. */
function extensionShownFor(draft: Draft, path: string): string | undefined {
  return draft
    .referrersOf(path)
    .filter(isScript)
    .flatMap((one) => draft.importsBetween(one, path))
    .find(({ specifier }) => isRelative(specifier))?.specifier;
}

/** A note if the importer's package does not declare the package that it now imports. */
export function undeclaredNotes(draft: Draft, importer: string, specifier: string): string[] {
  const [name, manifest] = [packageNameOf(specifier), namedManifestOf(folderOf(importer))];
  if (name === undefined || !manifest || name === manifest.name || name in manifest.dependencies) return [];
  return [`Add "${name}" to the dependencies in ${draft.nameOf(manifest.path)}.`];
}

/** A path that is written like `plain`: with or without `./`, an extension, or the `_` of a Sass partial. */
function pathLike(plain: string, before: string, importer: string, wanted: string): string {
  const relative = relativePath(folderOf(importer), wanted);
  const [written, old] = [nameOf(plain), nameOf(before)];
  let name = nameOf(relative);
  if (old.includes(written) && old !== written && written !== "" && !/^\.+$/.test(written)) {
    if (!old.endsWith(written)) name = name.replace(/\.\w+$/, "");
    if (!old.startsWith(written)) name = name.replace(/^_/, "");
  }
  const path = relative.replace(/[^/]*$/, () => name) + (plain.endsWith("/") ? "/" : "");
  return plain.startsWith("/") ? `/${path}` : isRelative(plain) || path === "" ? withLeadingDot(path) : path;
}
