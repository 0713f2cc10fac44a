// The names and aliases that might stand for a file. The caller has to check which of them resolve to it.
import { withoutSourceExtension } from "../disk/file-types.js";
import { objectOrEmpty } from "../disk/json-files.js";
import { folderOf, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { appRootsUpFrom, appsAround, fallbackAliasesIn, nearestAppRoot } from "./apps.js";
import { namedManifestOf, nearestManifest, type Manifest } from "./manifests.js";
import { aliasTableOf } from "./path-tables.js";
import { sourceStemsOf } from "./build-output.js";
import { tsconfigOf } from "./tsconfigs.js";

type Table = [pattern: string, path: string][];

/** `forms` are the ways to write the file's absolute path. The shortest specifier comes first. */
export function aliasesFor(importer: string, forms: readonly string[], ownAliases: Record<string, string[]>): string[] {
  const root = nearestAppRoot(folderOf(importer));
  const { paths = {}, baseUrl } = tsconfigOf(importer) ?? {};
  const named = [
    ...appsAround(importer).flatMap(({ aliases = [] }) => aliases),
    ...appRootsUpFrom(root).flatMap(fallbackAliasesIn),
  ].flatMap(({ name, to }) => (name === undefined ? [] : [aliasTableOf(root, { [name]: to })]));
  const manifest = nearestManifest(root);
  const table: Table = [
    ...[ownAliases, paths, ...named].flatMap((one) =>
      Object.entries(one).flatMap(([pattern, all]) => all.map((path): Table[number] => [pattern, path])),
    ),
    ...(manifest ? tableOf(manifest, manifest.imports, "") : []),
  ];
  const underBaseUrl = forms.flatMap((form) =>
    baseUrl !== undefined &&
    isInside(baseUrl, form) &&
    namedManifestOf(folderOf(form)) === namedManifestOf(folderOf(importer))
      ? relativePath(baseUrl, form)
      : [],
  );
  return [...specifiersIn(table, forms), ...underBaseUrl];
}

/** The specifiers by which other packages might import the file. */
export function packageNamesFor(path: string, forms: readonly string[]): string[] {
  const owner = namedManifestOf(folderOf(path));
  const { name } = owner ?? {};
  if (!owner || name === undefined) return [];
  const table: Table =
    owner.exports == null ? [[`${name}/*`, `${owner.folder}/*`]] : tableOf(owner, owner.exports, name);
  return [name, ...specifiersIn(table, forms)];
}

/** Each key of `exports` or `imports`, with every file that it leads to under any condition, and that file's source. */
function tableOf({ folder }: Manifest, map: unknown, name: string): Table {
  const leavesOf = (value: unknown): string[] =>
    typeof value === "string" ? [value] : typeof value === "object" ? Object.values(value ?? {}).flatMap(leavesOf) : [];
  return Object.entries(objectOrEmpty(map)).flatMap(([key, value]) =>
    leavesOf(value)
      .map((target) => resolvePath(folder, target))
      .flatMap((path) => [path, ...sourceStemsOf(folder, path)])
      .map((path): Table[number] => [key.replace(/^\./, () => name), path]),
  );
}

function specifiersIn(table: Table, forms: readonly string[]): string[] {
  const stems = forms.map(withoutSourceExtension);
  const found = table.flatMap(([pattern, path]) => {
    const [start = "", end] = path.split("*");
    if (end === undefined) return stems.includes(withoutSourceExtension(path)) ? pattern : [];
    // If the pattern supplies the extension, the specifier has none.
    const [candidates, tail] =
      withoutSourceExtension(end) === end ? [forms, end] : [stems, withoutSourceExtension(end)];
    return candidates
      .filter((form) => form.startsWith(start) && form.endsWith(tail))
      .map((form) => pattern.replace("*", () => form.slice(start.length, form.length - tail.length)));
  });
  return [...new Set(found)].sort((a, b) => a.length - b.length);
}
