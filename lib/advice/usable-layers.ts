// Finds the layers and folders that advice may suggest moving code to: those that the importer is allowed to import.
import type { CompiledLayer } from "../architecture/dimension.js";
import { filesUnderGlobBases } from "../architecture/glob-bases.js";
import { denialOf } from "../architecture/permissions.js";
import type { Project } from "../architecture/project.js";
import { micromatch } from "../base/libraries.js";
import { groupBy, memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isSource, isTestSupport } from "../disk/file-types.js";
import { folderOf, resolvePath } from "../disk/paths.js";
import { inclusionsOf, pathMatcher } from "../globs/globs.js";
import { normalizeGlob } from "../globs/pattern.js";
import type { Edge } from "../import-map/import-map.js";
import { withoutParsing, type ImportingFile } from "../modules/importing-file.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { existingFile, type Target } from "../resolution/target.js";
import { wordsOf } from "../text/words.js";
import { cycleOptionsOf, type ConfiguredFile } from "./configured-file.js";
import { closesCycle, plannedImport } from "./objections.js";
import { loadLimitsOf } from "./load-limits.js";

/** The layers among `candidates` that could contain a wrapper of `edge`'s target, for `file` to import instead. */
export function wrapperLayersAmong(
  candidates: readonly CompiledLayer[],
  file: ConfiguredFile,
  edge: Edge,
): CompiledLayer[] {
  const { project, path } = file;
  const mayLoad = (importer: ImportingFile): boolean =>
    !loadLimitsOf(file).some((limit) => limit.startsIn(importer) && limit.isViolatedBy(importer, edge));
  const asWrapper = (wrapper: string): ImportingFile => ({
    ...withoutParsing(file.asImporter),
    path: wrapper,
    side: undefined,
  });
  // A new file closes no cycle between files, but its layer may close one between layers.
  const closesLayerCycle = (wrapper: string): boolean =>
    cycleOptionsOf(file).scope === "slices" &&
    (closesCycle(file, plannedImport(existingFile(wrapper))) ||
      closesCycle({ project, activeRules: file.activeRules, path: wrapper, asImporter: asWrapper(wrapper) }, edge));
  const mayWrap = (wrapper: string): boolean =>
    mayImport(project, path, existingFile(wrapper)) &&
    mayImport(project, wrapper, edge.target) &&
    mayLoad(asWrapper(wrapper)) &&
    !closesLayerCycle(wrapper);
  const usable = candidates.filter((layer) => typicalFilesOf(project, layer, path).some(mayWrap));
  // A wrapper does not help a file that may not load the target through any chain.
  return usable.length > 0 && mayLoad(file.asImporter) ? usable : [];
}

/** The layers among `candidates` that all of `users` may import. */
export function sharedLayersAmong(
  candidates: readonly CompiledLayer[],
  project: Project,
  users: readonly string[],
): CompiledLayer[] {
  const isImportableByAll = (path: string): boolean =>
    users.every((user) => mayImport(project, user, existingFile(path)));
  return candidates.filter((layer) => typicalFilesOf(project, layer, users[0] ?? "").some(isImportableByAll));
}

/** The globs that match an existing or possible file that the layers allow `importer` to import. */
export function importableGlobsAmong(globs: readonly string[], project: Project, importer: string): string[] {
  if (project.architecture.layers.length === 0) return [...globs];
  const isImportable = (path: string): boolean => mayImport(project, importer, existingFile(path));
  return globs.filter((glob) => {
    const samples = samplePathsOf(project, glob, importer);
    return samples.length === 0 || samples.some(isImportable) || typicalFilesMatching(project)(glob).some(isImportable);
  });
}

const mayImport = (project: Project, importer: string, target: Target): boolean =>
  !denialOf(project, project.architecture.placesOf(importer), target);

const TESTING_WORD = /^(?:tests?|testing|specs?|e2e|stories|storybook|mocks?|fixtures?|cypress|playwright)$/;

/**
 * Files that represent a layer. Test code is left out: it may import anything, but production code must not import it.
 * If the layer has no file yet, or none in the importer's slice, a made-up path that matches the layer is used.
 */
function typicalFilesOf(project: Project, layer: CompiledLayer, importer: string): string[] {
  if (wordsOf(layer.name).some((word) => TESTING_WORD.test(word))) return [];
  const [globs, dimension] = [inclusionsOf(layer.files), project.architecture.dimensionOf(layer)];
  const isInLayer = (path: string): boolean => dimension.placeOf(path)?.layer === layer;
  const existing = globs.flatMap(typicalFilesMatching(project)).filter(isInLayer);
  const existingKeys = new Set(existing.map((path) => dimension.placeOf(path)?.key));
  const samples = globs
    .flatMap((glob) => samplePathsOf(project, glob, importer))
    .filter((path) => isInLayer(path) && !existingKeys.has(dimension.placeOf(path)?.key));
  // A further dimension may divide each package, and the parts of another package are no place for this code.
  const isNear = (path: string): boolean =>
    dimension === project.architecture.main || namedManifestOf(folderOf(path)) === namedManifestOf(folderOf(importer));
  return [...existing, ...samples].filter((path) => !isTestSupport(project.relative(path)) && isNear(path));
}

/**
 * One file that matches the glob for each combination of layers and slices, separately for test and production code.
 */
const typicalFilesMatching = memoByObject((project: Project) =>
  derived((glob): string[] => {
    const matches = pathMatcher(glob);
    const paths = filesUnderGlobBases(project, glob).filter(
      (path) => isSource(path) && matches(project.relative(path)),
    );
    const kindOfFile = (path: string): string =>
      [isTestSupport(project.relative(path)), ...project.architecture.placesOf(path).map(({ key }) => key)].join("\0");
    return [...groupBy(paths, kindOfFile).values()].flatMap((group) => group.slice(0, 1));
  }),
);

/** Paths that a new file could have to match `glob`, as near to `importer` as the glob allows. */
function samplePathsOf(project: Project, glob: string, importer: string): string[] {
  const captures = new Map(project.architecture.placesOf(importer).flatMap((place) => Object.entries(place.captures)));
  const [folder, matches] = [project.relative(folderOf(importer)), pathMatcher(glob)];
  return micromatch()
    .braces(normalizeGlob(glob), { expand: true })
    .map((one) =>
      one
        .replaceAll(/<([^>]+)>/g, (_, word: string) => captures.get(word) ?? "new")
        .replace(/\.\*$/, ".ts")
        .replaceAll(/\/\*\*/g, "")
        .replaceAll(/(?<!^\*?)\*|^\*(?!\*)/g, "new")
        .replace(/^\*\*/, () => folder || "."),
    )
    .map((one) => resolvePath(project.root, isSource(one) ? one : `${one}/new.ts`))
    .filter((path) => matches(project.relative(path)));
}
