// Proposes layers from a project's folders and today's imports.
import { crossingsOf } from "../../../lib/architecture/crossings.js";
import { entryFilesOf } from "../../../lib/architecture/entries.js";
import { presets } from "../../../lib/architecture/presets.js";
import type { Layer } from "../../../lib/architecture/settings.js";
import { isTest, isTestCode } from "../../../lib/disk/file-types.js";
import { folderOf, isInside, nameOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { orderByWeight } from "../../../lib/graph/ordering.js";
import { Project } from "../../../lib/architecture/project.js";
import { workspaceAround } from "../../../lib/resolution/workspaces.js";
import { dependenciesOf } from "../../../lib/survey/dependencies.js";
import { partGraphOf, type PartGraph } from "../../../lib/survey/part-graph.js";

export type PresetName = keyof typeof presets;

export interface LayerProposal {
  shape: PresetName | "workspace" | "folders";
  source: string;
  /** The layers that are written out. A preset's come after them. */
  layers: Layer[];
  /** Set where the preset has entries that the project does not. */
  dropsEntries?: boolean;
}

const TESTS: Layer = { name: "tests", files: ["**/*.{test,spec}.*", "**/__tests__"] };
const MAX_PACKAGES_LISTED = 12;
const MIN_SHARE_IN_PRESET = 3 / 4;
const MAX_SHARE_AGAINST_PRESET = 1 / 3;

/** Each with the folders that give it away: one from every group. */
const SIGNS: [PresetName, ...RegExp[]][] = [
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

export function proposeLayers(root: string, files: readonly string[], folder: string | undefined): LayerProposal {
  const paths = files.map((path) => relativePath(root, path));
  const first = paths.some((path) => isTest(path) && /\.(?:test|spec)\.|__tests__/.test(path)) ? [TESTS] : [];
  const packages = folder === undefined ? packageLayersOf(root, files) : [];
  if (packages.length > 1) return { shape: "workspace", source: ".", layers: ordered(root, files, first, packages) };

  const products = paths.filter((path) => !isTestCode(path));
  const source = folder ?? sourceFolderOf(products);
  const prefix = source === "." ? "" : `${source}/`;
  const folders = foldersIn(prefix, products);
  const [preset] = SIGNS.find(([, ...signs]) => signs.every((sign) => folders.some((name) => sign.test(name)))) ?? [];
  const byPreset = preset && fitted(root, files, { shape: preset, source, layers: first });
  if (byPreset) return byPreset;
  const layers = folders.map((name) => ({ name, files: literally(prefix + name) }));
  return { shape: "folders", source, layers: layers.length > 1 ? ordered(root, files, first, layers) : [] };
}

export function allLayersOf({ shape, source, layers, dropsEntries }: LayerProposal): Layer[] {
  const added = shape === "workspace" || shape === "folders" ? [] : presets[shape](source);
  return [...layers, ...added.map((layer) => (dropsEntries === true ? { ...layer, entry: undefined } : layer))];
}

export function importsAgainst(project: Project, files: readonly string[]): number {
  const { architecture, importMap } = project;
  return files.flatMap((path) =>
    importMap.edgesOf(path).filter((edge) => crossingsOf(project, architecture.placesOf(path), edge).length > 0),
  ).length;
}

/** A bracket or a star in a folder's name must not act as a glob. */
const literally = (path: string): string => path.replaceAll(/[*?{}<]|^!/g, "?");

function foldersIn(prefix: string, paths: readonly string[]): string[] {
  const inside = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length).split("/"));
  return [...new Set(inside.flatMap((segments) => (segments.length > 1 ? segments.slice(0, 1) : [])))];
}

/** `src` if there is one, and then down for as long as there is only one way to go. */
function sourceFolderOf(paths: readonly string[]): string {
  let prefix = foldersIn("", paths).includes("src") ? "src/" : "";
  for (
    let folders = foldersIn(prefix, paths);
    folders.length === 1 && folders[0] !== "features";
    folders = foldersIn(prefix, paths)
  ) {
    prefix += `${folders.join("")}/`;
  }
  return prefix.slice(0, -1) || ".";
}

/** A layer for each package, or in a large workspace, for each folder of packages. */
function packageLayersOf(root: string, files: readonly string[]): Layer[] {
  const folders = [...workspaceAround(root).values()]
    .filter((folder) => folder !== root && isInside(root, folder) && files.some((path) => isInside(folder, path)))
    .sort();
  const parents = [...new Set(folders.map(folderOf))];
  const homes =
    folders.length > MAX_PACKAGES_LISTED && parents.length > 1 && !parents.includes(root) ? parents : folders;
  return homes.map((home) => {
    const path = relativePath(root, home);
    const isUnique =
      nameOf(home) !== TESTS.name && homes.filter((other) => nameOf(other) === nameOf(home)).length === 1;
    const nested = homes
      .filter((other) => other !== home && isInside(home, other))
      .map((other) => `!${relativePath(root, other)}`);
    return { name: isUnique ? nameOf(home) : path, files: nested.length > 0 ? [path, ...nested] : literally(path) };
  });
}

function graphOf(project: Project, files: readonly string[]): PartGraph {
  const dependencies = files
    .flatMap((path) => dependenciesOf(project.importMap, project.architecture.main, path))
    .map((one) => ({ ...one, isViolation: false }));
  return partGraphOf(project.architecture.main, files, dependencies, "layers");
}

/** Decides only where the imports leave a tie. */
function usualDepthOf(name: string): number {
  if (/^(?:apps?|pages|routes|controllers|handlers|presentation|api|web|ui|cli)$/.test(name)) return 0;
  return /^(?:db|data|repos|repositories|models|domain|core|base|lib|shared|common|utils)$/.test(name) ? 2 : 1;
}

/** Top first. Each may import what it imports today, if that lies below it. */
function ordered(
  root: string,
  files: readonly string[],
  first: readonly Layer[],
  candidates: readonly Layer[],
): Layer[] {
  const layers = candidates.filter(({ name }) => !first.some((layer) => layer.name === name));
  const { parts, arrows } = graphOf(new Project(root, { layers: [...first, ...layers] }), files);
  const weights = new Map(arrows.map(({ from, to, imports }) => [`${from}\0${to}`, imports]));
  const weight = (from: string, to: string): number => weights.get(`${from}\0${to}`) ?? 0;
  const names = layers.map(({ name }) => name).filter((name) => parts.some((part) => part.name === name));
  const order = orderByWeight(
    names.toSorted((a, b) => usualDepthOf(a) - usualDepthOf(b)),
    weight,
  );
  const stack = order.flatMap((name, level) => {
    const mayImport = order.slice(level + 1).filter((below) => weight(name, below) > 0);
    return layers.filter((layer) => layer.name === name).map((layer) => ({ ...layer, mayImport }));
  });
  return [...first, ...stack];
}

/** Undefined where the preset leaves much of the code out, or the imports do not have its direction. */
function fitted(root: string, files: readonly string[], proposal: LayerProposal): LayerProposal | undefined {
  const project = new Project(root, { layers: allLayersOf(proposal) });
  const { architecture } = project;
  const inFolders = files.filter((path) => {
    const inside = relativePath(resolvePath(root, proposal.source), path);
    return inside.includes("/") && !inside.startsWith("../") && !isTestCode(inside);
  });
  if (inFolders.filter((path) => architecture.main.placeOf(path)).length < inFolders.length * MIN_SHARE_IN_PRESET)
    return undefined;
  const crossing = graphOf(project, files).arrows.reduce((sum, { imports }) => sum + imports, 0);
  if (importsAgainst(project, files) > Math.max(2, crossing * MAX_SHARE_AGAINST_PRESET)) return undefined;
  const places = new Map(
    files.flatMap((path) => architecture.main.placeOf(path) ?? []).map((place) => [place.key, place]),
  );
  const guarded = [...places.values()].filter(({ layer, slice }) => layer.entry !== undefined && slice !== undefined);
  const withoutEntry = guarded.filter((place) => entryFilesOf(architecture.main, place).length === 0);
  return { ...proposal, dropsEntries: withoutEntry.length > guarded.length / 2 };
}
