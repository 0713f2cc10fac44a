// What new settings permit that the old ones did not, whether or not any code makes use of it.
import type { CompiledLayer, Place } from "../architecture/architecture.js";
import { areSeparatedBySlices, isLayerOpenTo } from "../architecture/permissions.js";
import type { KeelSettings } from "../architecture/settings.js";
import {
  byKeys,
  eachRequires,
  neutral,
  onceSet,
  permits,
  ranked,
  requires,
  unjudged,
  type Comparison,
} from "./comparisons.js";

/** Some files, by their places under the old settings and under the new. So a layer may be renamed, split or merged. */
export interface FileKind {
  before: readonly Place[];
  after: readonly Place[];
}

const ALL = ["**"];

/** The keys that name layers are not here: they are compared by what they let one kind of file import. */
const compareLayers = byKeys({
  ...Object.fromEntries(
    ["name", "files", "dimension", "mayImport", "mayNotImport", "importedBy", "mayImportTypes", "acrossSlices"].map(
      (key) => [key, neutral],
    ),
  ),
  packages: byKeys({ allow: permits(ALL), deny: requires(), allowTypes: permits() }),
  except: permits(),
  mayNotReach: byKeys({ layers: neutral, packages: requires() }),
  lazyOnly: byKeys({ layers: neutral, packages: requires() }),
  entry: permits(ALL),
  dedicated: onceSet,
  fileNames: permits(ALL),
  sliceGroups: ranked([false, true], false),
  optional: ranked([true, false], false),
});

export const compareSettings: Comparison = byKeys({
  root: neutral,
  layers: neutral,
  diagram: neutral,
  aliases: unjudged,
  depConstraints: eachRequires(
    {
      onlyDependOnLibsWithTags: permits(["*"]),
      notDependOnLibsWithTags: requires(),
      allowedExternalImports: permits(ALL),
      bannedExternalImports: requires(),
    },
    "sourceTag",
  ),
} satisfies Record<keyof KeelSettings, Comparison>);

/** A sentence for each thing that files of the kind `from` may now do. `kinds` are all that they might import. */
export function newPermissionsOf(from: FileKind, kinds: readonly FileKind[]): string[] {
  const keys = from.before.flatMap(({ layer }) => {
    const successor = counterpartOf(layer, from);
    return successor
      ? compareLayers("", plain(layer), plain(successor)).map((phrase) => `Layer "${successor.name}": ${phrase}`)
      : [];
  });
  return [...keys, ...kinds.flatMap((to) => newAccessOf(from, to))];
}

/** The layer that the files have today in place of `layer`. */
export const counterpartOf = (
  { name, dimension }: CompiledLayer,
  { before, after }: FileKind,
): CompiledLayer | undefined =>
  (
    after.find(({ layer }) => layer.name === name) ??
    after.find(({ layer }) => layer.dimension === dimension) ??
    after.find(
      ({ layer }) =>
        !before.some((place) => place.layer.dimension === layer.dimension) && before.length === after.length,
    )
  )?.layer;

const plain = (layer: CompiledLayer): object =>
  Object.fromEntries(
    Object.entries(layer).filter(
      ([key, value]) => typeof value !== "function" && key !== "words" && key !== "packageLists",
    ),
  );

type Places = readonly Place[];

const closedTo = (from: Places, to: Places): Place[] => to.filter(({ layer }) => !isLayerOpenTo(from, layer));

const mayImportTypes = (from: Places, to: Place): boolean =>
  from.some(({ layer }) => layer.mayImportTypes?.includes(to.layer.name));

function firstClosedToTypes(from: Places, to: Places): Place | undefined {
  const closed = closedTo(from, to);
  return closed.every((place) => mayImportTypes(from, place)) ? undefined : closed[0];
}

/** Each thing that the layers can forbid, from the most to the least severe, with the layer that it is forbidden for. */
const BANS: readonly [phrase: string, find: (from: Places, to: Places) => Place | undefined][] = [
  ["import", (from, to) => closedTo(from, to)[0]],
  ["import types from", firstClosedToTypes],
  ["import other slices of", (from, to) => closedTo(from, to)[0] ?? separatedFrom(from, to)[0]],
  [
    "import types from other slices of",
    (from, to) => firstClosedToTypes(from, to) ?? separatedFrom(from, to).find((place) => !mayImportTypes(from, place)),
  ],
];

const separatedFrom = (from: Places, to: Places): Place[] =>
  to.filter(
    (place) =>
      place.slice !== undefined &&
      from.some(({ layer, slice }) => slice !== undefined && areSeparatedBySlices(layer, place.layer)),
  );

function newAccessOf(from: FileKind, to: FileKind): string[] {
  // Files that are no longer in any layer get a report of their own.
  if ([from, to].some(({ before, after }) => before.length > 0 && after.length === 0)) return [];
  const lifted = ([phrase, find]: (typeof BANS)[number]): string[] => {
    const banned = find(from.before, to.before);
    if (!banned || find(from.after, to.after)) return [];
    const own = from.before.find(({ layer }) => layer.dimension === banned.layer.dimension) ?? from.before[0];
    const subject = own
      ? `Layer ${nameOf(own.layer, from)}`
      : from.after[0]
        ? `Layer "${from.after[0].layer.name}"`
        : "A file in no layer";
    return [`${subject} may now ${phrase} ${nameOf(banned.layer, to)}`];
  };
  const reached =
    (...keys: ("mayNotReach" | "lazyOnly")[]) =>
    (importer: Places, target: Places): Place | undefined =>
      target.find(({ layer }) =>
        importer.some((place) => keys.some((key) => place.layer[key]?.layers?.includes(layer.name))),
      );
  return [
    ...BANS.flatMap(lifted).slice(0, 1),
    ...[
      ...lifted(["load, through other files,", reached("mayNotReach")]),
      ...lifted(["eagerly load", reached("mayNotReach", "lazyOnly")]),
    ].slice(0, 1),
  ];
}

function nameOf(layer: CompiledLayer, kind: FileKind): string {
  const { name } = counterpartOf(layer, kind) ?? layer;
  return name === layer.name ? `"${name}"` : `"${name}" (files that were in "${layer.name}")`;
}
