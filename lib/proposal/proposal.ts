// Proposes the layers that a project's authors meant, as tight as today's code allows.
import type { Layer } from "../architecture/settings.js";
import { withFreeNames, type Draft } from "./drafts.js";
import { evidenceOf, type Evidence } from "./evidence.js";
import { folderDraftsOf, sourceFolderOf } from "./folders.js";
import { holdTheProduct, membersOf, type Member } from "./members.js";
import { layersOfPreset, presetFor, type FittedPreset, type PresetName } from "./preset-fit.js";
import { rolesIn, withModulesAsOne } from "./roles.js";
import { withServerActions } from "./routers.js";
import { MAX_LAYERS, stacked } from "./stacking.js";
import { hasKinds, kindDraftsOf, packageDraftsOf, scopeDraftsOf } from "./workspace.js";

export interface LayerProposal {
  shape: PresetName | "workspace" | "folders";
  source: string;
  /** The layers that are written out. A preset's come after them. */
  drafts: Draft[];
  preset?: FittedPreset;
}

/** `folder` is the source folder, if the user has named it. */
export function proposeLayers(root: string, files: readonly string[], folder: string | undefined): LayerProposal {
  const evidence = evidenceOf(root, files);
  const members = folder === undefined ? membersOf(evidence) : [];
  if (holdTheProduct(evidence, members))
    return { shape: "workspace", source: ".", drafts: ofWorkspace(evidence, members) };

  const source = folder ?? sourceFolderOf(evidence);
  const preset = presetFor(evidence, source);
  if (preset) return { shape: preset.name, source, drafts: evidence.tests, preset };
  const { drafts, homes } = folderDraftsOf(evidence, source);
  const home = homes.find((one) => rolesIn(evidence, one).length > 0);
  const roles = home === undefined ? [] : rolesIn(evidence, home);
  const main = home === source && drafts.length > MAX_LAYERS ? withModulesAsOne(evidence, drafts, source) : drafts;
  return { shape: "folders", source, drafts: withServerActions(evidence, inDimensions(evidence, main, roles)) };
}

export function allLayersOf({ drafts, preset }: LayerProposal): Layer[] {
  return [...drafts.map(({ layer }) => layer), ...(preset ? layersOfPreset(preset) : [])];
}

function ofWorkspace(evidence: Evidence, members: readonly Member[]): Draft[] {
  const byKind = hasKinds(members);
  const drafts = (byKind ? kindDraftsOf : packageDraftsOf)(evidence, members);
  return inDimensions(evidence, drafts, scopeDraftsOf(members), byKind);
}

function inDimensions(evidence: Evidence, main: readonly Draft[], second: readonly Draft[], areKinds = false): Draft[] {
  const { tests } = evidence;
  const apartFrom = (others: readonly Draft[], drafts: readonly Draft[]): Draft[] =>
    withFreeNames(
      drafts,
      others.map(({ layer }) => layer),
    );
  const first = stacked(evidence, apartFrom(tests, main), areKinds);
  const further = stacked(evidence, apartFrom([...tests, ...first], second), true);
  if (first.length + further.length === 0) return [];
  // A test is in the first layer of each dimension that matches it, so each has one for tests.
  const dimension = further[0]?.layer.dimension;
  const again = (dimension === undefined ? [] : tests).map(({ layer: { files } }) => ({
    layer: { name: `${dimension ?? ""}-tests`, dimension, files },
    note: "Tests are free here too.",
  }));
  return [...tests, ...first, ...apartFrom([...first, ...further], again), ...further];
}
