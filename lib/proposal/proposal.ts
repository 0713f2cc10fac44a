// Infers the layers that a project's authors intend. What they have declared for another tool comes first.
import type { DepConstraint, Layer } from "../architecture/settings.js";
import { groupBy } from "../base/memo.js";
import { resolvePath } from "../disk/paths.js";
import { banDraftsOf } from "./declared/bans.js";
import { declaredRulesIn, type Declaration } from "./declared/declarations.js";
import { inDimension, layersOf, withUniqueNames, type Draft } from "./drafts.js";
import { dimensionOf, evidenceOf, type Evidence } from "./evidence.js";
import { inferFolders, inferWorkspace, type Inferred } from "./inference.js";
import { placesNeedingLayer } from "./placement.js";
import { layersOfPreset, type FittedPreset } from "./preset-fit.js";
import { containMainCode, membersOf, rootMembersOf } from "./workspace-packages.js";

export interface LayerProposal extends Pick<Inferred, "shape" | "source" | "preset"> {
  /** The layers that are written out in the config. A preset's layers come after them. */
  drafts: Draft[];
  depConstraints?: readonly DepConstraint[];
  /** The globs of the files that have to be in a layer. */
  within: string[];
  declarations: Declaration[];
}

/** `folder` is the source folder, if the user has named it. */
export function proposeLayers(root: string, files: readonly string[], folder: string | undefined): LayerProposal {
  const observed = evidenceOf(root, files);
  const declarations = declaredRulesIn(observed);
  const declared = declarations.flatMap(({ layers, tool }) => (layers?.length ? { layers, tool } : []));
  const governed = declared.map(({ layers }) => dimensionOf(observed, layers));
  const bans = declarations.flatMap((one) => one.bans ?? []);
  const { depConstraints } = declarations.find((one) => one.depConstraints) ?? {};
  const evidence: Evidence = {
    ...observed,
    isGoverned: (path) => governed.some((dimension) => dimension.placeOf(path)),
    acceptsToday: bans.length > 0 || depConstraints !== undefined,
  };
  const packages = folder === undefined ? membersOf(evidence) : [];
  const own = rootMembersOf(evidence, packages);
  const { dimensions, parents, ...inferred } = containMainCode(packages, own.length > 0)
    ? inferWorkspace(evidence, packages, own, depConstraints !== undefined)
    : inferFolders(evidence, packages, folder);

  const translated = declared.map(({ layers, tool }) =>
    inDimension(
      layers.map((layer) => ({ layer })),
      tool,
    ),
  );
  const governedCount = evidence.paths.filter((path) => governed[0]?.placeOf(resolvePath(root, path))).length;
  // The team's own layers are the main ones, unless they divide only one of several packages.
  const areMain =
    inferred.shape === "workspace"
      ? dimensions[0]?.length === 0 && depConstraints === undefined
      : inferred.preset === undefined && governedCount > 0;
  const [first = [], ...others] = dimensions;
  const all =
    areMain && translated[0]
      ? [inDimension(translated[0], undefined), inDimension(first, "folders"), ...others, ...translated.slice(1)]
      : [...dimensions, ...translated];
  const drafts = joined(evidence, all, inferred.preset);
  const layers = allLayersOf({ drafts, preset: inferred.preset });
  return {
    ...inferred,
    drafts: [...drafts, ...withUniqueNames(banDraftsOf(observed, bans, layers), layers)],
    depConstraints,
    within: placesNeedingLayer(evidence, layers, parents),
    declarations,
  };
}

export function allLayersOf({ drafts, preset }: Pick<LayerProposal, "drafts" | "preset">): Layer[] {
  return [...layersOf(drafts), ...(preset ? layersOfPreset(preset) : [])];
}

/** Each dimension gets its own layer of tests, because a file is in the first matching layer of every dimension. */
function joined(
  { tests }: Evidence,
  dimensions: readonly (readonly Draft[])[],
  preset: FittedPreset | undefined,
): Draft[] {
  const testsIn = (dimension: string | undefined): Draft[] =>
    dimension === undefined
      ? tests
      : tests.map(({ layer: { files } }) => ({ layer: { name: `${dimension}-tests`, dimension, files } }));
  const groups = [
    ...groupBy(
      dimensions.filter(({ length }) => length > 0),
      ([first]) => first?.layer.dimension,
    ),
  ];
  const drafts: Draft[] = [];
  const add = (more: readonly Draft[]): void => {
    drafts.push(...withUniqueNames(more, allLayersOf({ drafts, preset })));
  };
  for (const [dimension, [stack = [], ...more]] of groups) {
    add([...testsIn(dimension), ...stack]);
    for (const other of more) add(other);
  }
  if (preset) add(testsIn(preset.dimension));
  return drafts;
}
