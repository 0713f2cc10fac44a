// Finds the preset that a project's folders and imports follow.
import { isForbidden } from "../advice/objections.js";
import { entryFilesOf } from "../architecture/entries.js";
import { presets } from "../architecture/presets.js";
import { Project } from "../architecture/project.js";
import type { Layer } from "../architecture/settings.js";
import { resolvePath } from "../disk/paths.js";
import { layersOf } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { escapeGlob, foldersIn, under } from "./paths.js";
import { DEPTH, usualDepthOf } from "./usual-names.js";

export type PresetName = keyof typeof presets;

export interface FittedPreset {
  name: PresetName;
  /** The source folder, as a glob. */
  source: string;
  /** True if the preset expects entry files that most of the project's slices lack. */
  dropsEntries: boolean;
  /** Set if the preset applies inside packages. The packages are then the main layers. */
  dimension?: string;
}

const MIN_SHARE_IN_PRESET = 3 / 4;
const MAX_SHARE_AGAINST_PRESET = 1 / 3;

/** The folder names that identify each preset. Every pattern must match at least one folder. */
const PRESET_FOLDERS: [PresetName, ...RegExp[]][] = [
  ["featureSliced", /^shared$/, /^(?:entities|widgets)$/, /^(?:features|pages)$/],
  ["hexagonal", /^domain$/, /^(?:adapters|ports|infrastructure|infra)$/],
  ["features", /^features$/],
  [
    "layered",
    /^(?:presentation|controllers|routes|handlers)$/,
    /^(?:services|application|business)$/,
    /^(?:data|repositories|repos|persistence)$/,
  ],
];

export function layersOfPreset(preset: FittedPreset): Layer[] {
  return presets[preset.name](preset.source).map((layer) => ({ ...layer, ...changesTo(preset) }));
}

/** The overrides to apply to each of the preset's layers. */
export function changesTo({ dropsEntries, dimension }: FittedPreset): Partial<Layer> {
  return { ...(dimension !== undefined && { dimension }), ...(dropsEntries && { entry: undefined }) };
}

/** The preset that fits `folder`. Undefined if it leaves too many files out, or too many imports violate it. */
export function presetFor({ root, paths, uses, tests }: Evidence, folder: string): FittedPreset | undefined {
  const folders = foldersIn(folder, paths);
  const [name] =
    PRESET_FOLDERS.find(([, ...patterns]) => patterns.every((pattern) => folders.some((one) => pattern.test(one)))) ??
    [];
  if (name === undefined) return undefined;
  // These two presets put all shared folders in one layer, which would hide the order among them.
  const isCoarse =
    folders.filter((one) => (usualDepthOf(one) ?? 0) > DEPTH.feature).length > (name === "features" ? 1 : 4);
  if (isCoarse && (name === "features" || name === "layered")) return undefined;
  const source = escapeGlob(folder);
  const project = new Project(root, { layers: [...layersOf(tests), ...presets[name](source)] });
  const { main } = project.architecture;
  const files = paths
    .filter((path) => folders.some((one) => path.startsWith(`${under(folder, one)}/`)))
    .map((path) => resolvePath(root, path));
  const placed = files.flatMap((path) => main.placeOf(path) ?? []);
  if (placed.length < files.length * MIN_SHARE_IN_PRESET) return undefined;

  const crossLayerImports = uses.filter(({ from, to }) => {
    const [own, other] = [main.placeOf(from), main.placeOfTarget(to)];
    return own && other && own.layer !== other.layer;
  });
  const tolerated = Math.max(
    2,
    crossLayerImports.length * (name === "featureSliced" ? MAX_SHARE_AGAINST_PRESET : MAX_SHARE_AGAINST_PRESET / 5),
  );
  if (violationCountOf(project, files) > tolerated) return undefined;
  const places = new Map(placed.map((place) => [place.key, place]));
  const slicesNeedingEntry = [...places.values()].filter(
    ({ layer, slice }) => layer.entry !== undefined && slice !== undefined,
  );
  const withoutEntry = slicesNeedingEntry.filter((place) => entryFilesOf(main, place).length === 0);
  return { name, source, dropsEntries: withoutEntry.length > slicesNeedingEntry.length / 2 };
}

export function violationCountOf(project: Project, files: readonly string[]): number {
  const { importMap } = project;
  return files.flatMap((path) => importMap.edgesOf(path).filter((edge) => isForbidden({ project, path }, edge))).length;
}
