// Infers the layers that a project's authors intended, with rules as strict as the current code allows.
import type { Layer } from "../architecture/settings.js";
import { escapeGlob, withUniqueNames, type Draft } from "./drafts.js";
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
  /** The layers that are written out in the config. A preset's layers come after them. */
  drafts: Draft[];
  preset?: FittedPreset;
}

type Layers = Pick<LayerProposal, "drafts" | "preset">;

interface Dimensions {
  main: readonly Draft[];
  /** True if the main layers are kinds of library, such as Nx's `feature` and `ui`, and not folders. */
  areKinds?: boolean;
  otherDimensions: readonly (readonly Draft[])[];
  preset?: FittedPreset;
}

/** `folder` is the source folder, if the user has named it. */
export function proposeLayers(root: string, files: readonly string[], folder: string | undefined): LayerProposal {
  const evidence = evidenceOf(root, files);
  const members = folder === undefined ? membersOf(evidence) : [];
  if (containMainCode(evidence, members))
    return { shape: "workspace", source: ".", ...layersForWorkspace(evidence, members) };

  const source = folder ?? sourceFolderOf(evidence);
  const preset = presetFor(evidence, source);
  if (preset) return { shape: preset.name, source, drafts: evidence.tests, preset };
  return { shape: "folders", source, ...layersForFolders(evidence, source) };
}

export function allLayersOf({ drafts, preset }: LayerProposal): Layer[] {
  return [...drafts.map(({ layer }) => layer), ...(preset ? layersOfPreset(preset) : [])];
}

function layersForWorkspace(evidence: Evidence, members: readonly WorkspacePackage[]): Layers {
  const scopes = scopeDraftsOf(members);
  if (hasKinds(members))
    return stackDimensions(evidence, {
      main: kindDraftsOf(evidence, members),
      areKinds: true,
      otherDimensions: [scopes],
    });
  const { preset, roles } = innerLayersOf(evidence);
  return stackDimensions(evidence, {
    main: packageDraftsOf(evidence, members),
    otherDimensions: [scopes, roles],
    preset,
  });
}

function layersForFolders(evidence: Evidence, source: string): Layers {
  const { drafts, moduleParents } = folderDraftsOf(evidence, source);
  // A project can have several packages without a workspace, such as a `client` next to a `server`.
  const innerLayers = source.split("/")[0] === "src" ? undefined : innerLayersOf(evidence);
  const modulesParent = innerLayers?.preset
    ? undefined
    : moduleParents.find((one) => rolesIn(evidence, one).length > 0);
  const roles = modulesParent === undefined ? (innerLayers?.roles ?? []) : rolesIn(evidence, modulesParent);
  const main =
    modulesParent === source && drafts.length > MAX_LAYERS
      ? withModulesAsOne(evidence, drafts, source)
      : drafts.map((draft) =>
          modulesParent !== undefined && draft.layer.files === escapeGlob(modulesParent) && !draft.isRest
            ? sliced(evidence, draft, modulesParent)
            : draft,
        );
  const { drafts: all, preset } = stackDimensions(evidence, {
    main,
    otherDimensions: [roles],
    preset: innerLayers?.preset,
  });
  return { drafts: withServerActions(evidence, all), preset };
}

function stackDimensions(evidence: Evidence, { main, areKinds, otherDimensions, preset }: Dimensions): Layers {
  const { tests } = evidence;
  const drafts = [...tests];
  const uniquelyNamed = (more: readonly Draft[]): Draft[] =>
    withUniqueNames(more, [...drafts.map(({ layer }) => layer), ...(preset ? layersOfPreset(preset) : [])]);
  // Each dimension needs its own tests layer, because a file is in the first matching layer of every dimension.
  const testsIn = (dimension: string | undefined): Draft[] =>
    (dimension === undefined ? [] : tests).map(({ layer: { files } }) => ({
      layer: { name: `${dimension ?? ""}-tests`, dimension, files },
      note: "Tests may import anything here too.",
    }));
  drafts.push(...stacked(evidence, uniquelyNamed(main), areKinds));
  for (const one of otherDimensions) {
    const stack = stacked(evidence, uniquelyNamed(one), true);
    drafts.push(...uniquelyNamed([...testsIn(stack[0]?.layer.dimension), ...stack]));
  }
  if (drafts.length === tests.length && !preset) return { drafts: [] };
  return { drafts: [...drafts, ...uniquelyNamed(testsIn(preset?.dimension))], preset };
}
