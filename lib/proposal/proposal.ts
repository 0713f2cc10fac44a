// Proposes the layers that a project's authors meant, as tight as today's code allows.
import type { Layer } from "../architecture/settings.js";
import { escapeGlob, withFreeNames, type Draft } from "./drafts.js";
import { evidenceOf, type Evidence } from "./evidence.js";
import { folderDraftsOf, sourceFolderOf } from "./folders.js";
import { innerLayersOf } from "./inner-layers.js";
import { containMainCode, membersOf, type WorkspacePackage } from "./workspace-packages.js";
import { packageDraftsOf } from "./packages.js";
import { layersOfPreset, presetFor, type FittedPreset, type PresetName } from "./preset-fit.js";
import { rolesIn, withModulesAsOne } from "./roles.js";
import { withServerActions } from "./routers.js";
import { sliced } from "./slices.js";
import { MAX_LAYERS, stacked } from "./stacking.js";
import { hasKinds, kindDraftsOf, scopeDraftsOf } from "./workspace.js";

export interface LayerProposal {
  shape: PresetName | "workspace" | "folders";
  source: string;
  /** The layers that are written out. A preset's come after them. */
  drafts: Draft[];
  preset?: FittedPreset;
}

type Layers = Pick<LayerProposal, "drafts" | "preset">;

interface Dimensions {
  main: readonly Draft[];
  /** The main layers are kinds of library, and not places. */
  areKinds?: boolean;
  further: readonly (readonly Draft[])[];
  preset?: FittedPreset;
}

/** `folder` is the source folder, if the user has named it. */
export function proposeLayers(root: string, files: readonly string[], folder: string | undefined): LayerProposal {
  const evidence = evidenceOf(root, files);
  const members = folder === undefined ? membersOf(evidence) : [];
  if (containMainCode(evidence, members)) return { shape: "workspace", source: ".", ...ofWorkspace(evidence, members) };

  const source = folder ?? sourceFolderOf(evidence);
  const preset = presetFor(evidence, source);
  if (preset) return { shape: preset.name, source, drafts: evidence.tests, preset };
  return { shape: "folders", source, ...ofFolders(evidence, source) };
}

export function allLayersOf({ drafts, preset }: LayerProposal): Layer[] {
  return [...drafts.map(({ layer }) => layer), ...(preset ? layersOfPreset(preset) : [])];
}

function ofWorkspace(evidence: Evidence, members: readonly WorkspacePackage[]): Layers {
  const scopes = scopeDraftsOf(members);
  if (hasKinds(members))
    return inDimensions(evidence, { main: kindDraftsOf(evidence, members), areKinds: true, further: [scopes] });
  const { preset, roles } = innerLayersOf(evidence);
  return inDimensions(evidence, { main: packageDraftsOf(evidence, members), further: [scopes, roles], preset });
}

function ofFolders(evidence: Evidence, source: string): Layers {
  const { drafts, homes } = folderDraftsOf(evidence, source);
  // Packages need no workspace, as with a `client` beside a `server`.
  const insides = source.split("/")[0] === "src" ? undefined : innerLayersOf(evidence);
  const home = insides?.preset ? undefined : homes.find((one) => rolesIn(evidence, one).length > 0);
  const roles = home === undefined ? (insides?.roles ?? []) : rolesIn(evidence, home);
  const main =
    home === source && drafts.length > MAX_LAYERS
      ? withModulesAsOne(evidence, drafts, source)
      : drafts.map((draft) =>
          home !== undefined && draft.layer.files === escapeGlob(home) && !draft.isRest
            ? sliced(evidence, draft, home)
            : draft,
        );
  const { drafts: all, preset } = inDimensions(evidence, { main, further: [roles], preset: insides?.preset });
  return { drafts: withServerActions(evidence, all), preset };
}

function inDimensions(evidence: Evidence, { main, areKinds, further, preset }: Dimensions): Layers {
  const { tests } = evidence;
  const drafts = [...tests];
  const free = (more: readonly Draft[]): Draft[] =>
    withFreeNames(more, [...drafts.map(({ layer }) => layer), ...(preset ? layersOfPreset(preset) : [])]);
  // A test is in the first layer of each dimension that matches it, so each has one for tests.
  const testsIn = (dimension: string | undefined): Draft[] =>
    (dimension === undefined ? [] : tests).map(({ layer: { files } }) => ({
      layer: { name: `${dimension ?? ""}-tests`, dimension, files },
      note: "Tests are free here too.",
    }));
  drafts.push(...stacked(evidence, free(main), areKinds));
  for (const one of further) {
    const stack = stacked(evidence, free(one), true);
    drafts.push(...free([...testsIn(stack[0]?.layer.dimension), ...stack]));
  }
  if (drafts.length === tests.length && !preset) return { drafts: [] };
  return { drafts: [...drafts, ...free(testsIn(preset?.dimension))], preset };
}
