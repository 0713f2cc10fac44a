// Finds the keys of a layer, and the globs under them, that have no effect.
import { withSliceNames, type CompiledLayer, type Place } from "../architecture/dimension.js";
import { filesUnderGlobBases } from "../architecture/glob-bases.js";
import type { Project } from "../architecture/project.js";
import { memoByText, once } from "../base/memo.js";
import { withoutPlatform, withoutSourceExtension } from "../disk/file-types.js";
import { nameOf, relativePath } from "../disk/paths.js";
import { inclusionsOf, nameMatcher, pathMatcher, toList, type Globs } from "../globs/globs.js";
import { captureNamesOf } from "../globs/pattern.js";
import { whyDead, withoutNegation, type DeadSetting, type SelectorKind } from "./unmatched-selectors.js";

export function deadKeysOf(project: Project, layer: CompiledLayer): DeadSetting[] {
  const { packages = {}, mayNotReach = {}, lazyOnly = {} } = layer;
  const unmatched = (key: string, kind: SelectorKind, globs: Globs | undefined): DeadSetting[] =>
    toList(globs).flatMap((text) => {
      const cause = whyDead(project, kind, text);
      return cause === undefined ? [] : { key, text, cause };
    });
  return [
    ...unmatched("files", "files", layer.files),
    ...unmatched("except", "files", layer.except),
    ...Object.entries(packages).flatMap(([key, globs]) => unmatched(`packages.${key}`, "packages", globs)),
    ...unmatched("mayNotReach.packages", "packages", mayNotReach.packages),
    ...unmatched("lazyOnly.packages", "packages", lazyOnly.packages),
    ...unmatchedInside(project, layer),
    ...pointlessKeysOf(layer),
  ];
}

/** The globs that are matched against the layer's own files. */
function unmatchedInside(project: Project, layer: CompiledLayer): DeadSetting[] {
  const dimension = project.architecture.dimensionOf(layer);
  const members = once(() =>
    filesUnderGlobBases(project, layer.files).flatMap((path) => {
      const place = dimension.placeOf(path);
      return place?.layer === layer ? { path, place } : [];
    }),
  );
  const unmatched = (
    key: string,
    texts: readonly string[],
    matches: (glob: string, path: string, place: Place) => boolean,
  ): DeadSetting[] =>
    texts
      .filter(
        (text) =>
          members().length > 0 && !members().some(({ path, place }) => matches(withoutNegation(text), path, place)),
      )
      .map((text) => ({ key, text, cause: "matches no file of the layer" }));
  const isEntry = (entry: string, path: string, { folder, captures }: Place): boolean => {
    const inside = relativePath(folder, path);
    const names = [inside, withoutSourceExtension(inside), withoutPlatform(inside)];
    return names.some(matcherOf(withSliceNames(entry, captures).join()));
  };
  return [
    ...unmatched("entry", toList(layer.entry), isEntry),
    ...unmatched("fileNames", inclusionsOf(layer.fileNames), (glob, path, { captures }) =>
      nameMatcherOf(withSliceNames(glob, captures).join())(nameOf(path)),
    ),
    ...unmatched(
      "dedicated",
      layer.words.length > 0 ? toList(layer.dedicated) : [],
      (_glob, _path, place) => place.dedicatedTo !== undefined,
    ),
  ];
}

const matcherOf = memoByText(pathMatcher);
const nameMatcherOf = memoByText(nameMatcher);

function* pointlessKeysOf(layer: CompiledLayer): Generator<DeadSetting> {
  const { name, words, packages, mayNotReach } = layer;
  for (const key of words.length === 0 ? (["acrossSlices", "sliceGroups", "dedicated"] as const) : []) {
    if (layer[key]) yield { key, cause: "is about slices, but the layer's files capture no <word>" };
  }
  for (const key of ["entry", "fileNames"] as const) {
    for (const text of toList(layer[key]).filter((glob) => captureNamesOf(glob).some((word) => !words.includes(word))))
      yield { key, text, cause: "has a <word> that the layer's files do not capture, and that any name matches" };
  }
  for (const key of ["packages", "mayNotReach", "lazyOnly"] as const) {
    if (layer[key] && Object.keys(layer[key]).length === 0) yield { key, cause: "is empty" };
  }
  if (packages?.allowTypes !== undefined && packages.allow === undefined && packages.deny === undefined)
    yield { key: "packages.allowTypes", cause: "makes an exception, but the layer limits no package" };
  if (mayNotReach?.layers?.includes(name) === true)
    yield { key: "mayNotReach.layers", text: name, cause: "is the layer itself, which only mayNotImport can forbid" };
}
