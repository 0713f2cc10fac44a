// What today's config permits that the base's did not.
import { groupBy, memoByObject, memoByText } from "../../lib/base/memo.js";
import { taggedProjectOf } from "../../lib/conventions/tagged-projects.js";
import { relativePath } from "../../lib/disk/paths.js";
import { byKeys } from "../../lib/strictness/comparisons.js";
import { compareSettings, counterpartOf, newPermissionsOf, type FileKind } from "../../lib/strictness/settings.js";
import type { ProjectFile } from "../analysis/files.js";
import type { Setup } from "../quick/setups.js";
import { definedRules } from "../runtime/define-rule.js";
import { CUSTOM } from "../runtime/rule-ids.js";
import { hasChanges } from "./config-modules.js";
import { codeOfRule } from "./custom-code.js";
import type { Side, Sides } from "./side.js";

export interface Loosening {
  kind: "config" | "baseline" | "suppressions" | "comment";
  description: string;
  /** The files, or the globs for future files, that it is limited to. Empty if it is not about particular ones. */
  files: string[];
}

/** One file, or one probe, under both configs. */
interface Compared {
  name: string;
  isProbe: boolean;
  before: ProjectFile;
  after: ProjectFile | undefined;
  kind: FileKind;
}

/** `escaped` are the names of the files that were moved to where no rule runs, or out of all layers. */
export function loosenedConfigOf(sides: Sides): { loosened: Loosening[]; escaped: ReadonlySet<string> } {
  const escaped = escapedFilesOf(sides);
  const all = [...comparedFilesOf(sides), ...escaped];
  const kept = all.filter((one): one is Compared & { after: ProjectFile } => one.after !== undefined);
  const loosenedRules = ruleComparerFor(sides);
  const existing = kept.filter(({ isProbe }) => !isProbe).length;

  const listed = (descriptionsOf: (one: Compared) => readonly string[], mayBeGeneral: boolean): Loosening[] => {
    const pairs = all.flatMap((one) => descriptionsOf(one).map((description) => ({ description, ...one })));
    return [...groupBy(pairs, ({ description }) => description)].map(([description, affected]) => {
      const real = affected.filter(({ isProbe }) => !isProbe);
      const names =
        mayBeGeneral && real.length === existing ? [] : (real.length > 0 ? real : affected).map(({ name }) => name);
      return { kind: "config", description, files: [...new Set(names)].sort() };
    });
  };
  const loosened = [
    ...[...new Set(newPermissionsAmong(sides, kept))].map((description): Loosening => ({
      kind: "config",
      description,
      files: [],
    })),
    ...listed(({ before, after }) => (after ? loosenedRules(before.setup)(after.setup) : []), true),
    ...listed(
      (one) =>
        one.after ? [...lostPlacesOf(one), ...changedTagsOf(sides, one)] : ["Keel no longer checks these files"],
      false,
    ),
  ];
  return { loosened, escaped: new Set(escaped.map(({ name }) => name)) };
}

function comparedFilesOf(sides: Sides): Compared[] {
  const { judged, today, probes, cwd } = sides;
  return [
    ...[...judged.files.values()].map((file) =>
      compared(sides, judged, relativePath(cwd, file.path), file, today?.files.get(file.path)),
    ),
    ...probes.map(({ glob, before, after }) => ({ ...compared(sides, judged, glob, before, after), isProbe: true })),
  ];
}

/** A file may move from one layer to another, but not out of them all. */
function escapedFilesOf(sides: Sides): Compared[] {
  const { base, today, changes, cwd } = sides;
  return [...changes.renames().files].flatMap(([from, to]) => {
    const [before, after] = [base.files.get(from), today?.files.get(to)];
    const one = before && compared(sides, base, relativePath(cwd, to), before, after);
    if (!one || (after && (one.kind.after.length > 0 || one.kind.before.length === 0))) return [];
    return { ...one, before: after ?? one.before };
  });
}

function compared(
  { today }: Sides,
  { disk }: Side,
  name: string,
  before: ProjectFile,
  after: ProjectFile | undefined,
): Compared {
  const placesOf = ({ project, path }: ProjectFile): FileKind["before"] => project.architecture.placesOf(path);
  const kind = {
    before: disk.read(() => placesOf(before)),
    after: after && today ? today.disk.read(() => placesOf(after)) : [],
  };
  return { name, isProbe: false, before, after, kind };
}

const lostPlacesOf = ({ kind }: Compared): string[] =>
  kind.before.flatMap(({ layer }) =>
    counterpartOf(layer, kind)
      ? []
      : `Layer "${layer.name}" no longer has these files, and no other layer has taken its place`,
  );

function newPermissionsAmong(
  { judged, today }: Sides,
  files: readonly (Compared & { after: ProjectFile })[],
): string[] {
  const keyOf = ({ before, after }: FileKind): string =>
    JSON.stringify(
      [before, after].map((places) => places.map(({ layer, slice }) => [layer.name, slice !== undefined])),
    );
  return [...groupBy(files, ({ before }) => before.project)].flatMap(([project, own]) =>
    [...groupBy(own, ({ after }) => after.project)].flatMap(([successor, shared]) => {
      const [oldLayers, newLayers] = [
        judged.disk.read(() => project.architecture.layers),
        today?.disk.read(() => successor.architecture.layers) ?? [],
      ];
      if (oldLayers === newLayers) return [];
      const kinds = [...new Map(shared.map(({ kind }) => [keyOf(kind), kind])).values()];
      // A layer with no files yet is known by its name.
      const placeIn = (layer: (typeof oldLayers)[number]): FileKind["before"] => [
        { layer, captures: {}, slice: layer.words[0], key: layer.name, folder: project.root, isEntry: false },
      ];
      const empty = oldLayers.flatMap((layer) => {
        const namesake = kinds.some(({ before }) => before.some((place) => place.layer === layer))
          ? undefined
          : newLayers.find(({ name }) => name === layer.name);
        return namesake ? { before: placeIn(layer), after: placeIn(namesake) } : [];
      });
      const all = [...kinds, ...empty, { before: [], after: [] }];
      return all.flatMap((from) => newPermissionsOf(from, all));
    }),
  );
}

function ruleComparerFor({ base, today, changes }: Sides): (before: Setup) => (after: Setup) => string[] {
  const mayDiffer = hasChanges(base.modules, changes);
  const hasOtherCode = memoByText(
    (id) =>
      mayDiffer &&
      base.disk.read(() => codeOfRule(base.modules, id)) !== today?.disk.read(() => codeOfRule(today.modules, id)),
  );
  return memoByObject((before: Setup) =>
    memoByObject((after: Setup) => [
      ...compareSettings("", before.settings, after.settings).map((phrase) => `Settings: ${phrase}`),
      ...before.rules.flatMap(({ id, name, options, isError }) => {
        const compare = byKeys(definedRules().find((rule) => rule.name === name)?.strictness ?? {});
        const faultsOf = (other: Setup["rules"][number]): string[] => [
          ...(isError && !other.isError ? [`${id} is lowered from an error to a warning`] : []),
          ...compare("", options, other.options).map((phrase) => `${id}: ${phrase}`),
          ...(name === CUSTOM && hasOtherCode(id)
            ? [`${id}: the code of this custom rule has changed, and keel cannot tell whether it is looser`]
            : []),
        ];
        // A built-in rule may go on under another name.
        const successors = after.rules.filter((other) => other.name === name && (other.id === id || name !== CUSTOM));
        if (successors.some((other) => faultsOf(other).length === 0)) return [];
        const same = successors.find((other) => other.id === id);
        return same ? faultsOf(same) : `${id} is turned off`;
      }),
    ]),
  );
}

/** Tags are kept with each project, and decide which constraints apply to it. */
function changedTagsOf({ base, judged, changes }: Sides, { before: { project, path }, isProbe }: Compared): string[] {
  if (!project.settings.depConstraints || isProbe || !base.files.has(path)) return [];
  const [before, after] = [
    base.disk.read(() => taggedProjectOf(changes.renames().pathBefore(path))),
    judged.disk.read(() => taggedProjectOf(path)),
  ];
  const [old, current] = [before, after].map((one) =>
    JSON.stringify(one?.tags.filter((tag) => !tag.startsWith("npm:")).sort() ?? null),
  );
  return before && old !== current
    ? [`The tags of project "${before.name}" changed from ${old ?? ""} to ${current ?? ""}`]
    : [];
}
