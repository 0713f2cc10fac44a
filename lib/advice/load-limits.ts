// A common interface to the rules that limit what a file may load through any chain of imports.
import type { Architecture } from "../architecture/architecture.js";
import { appliesTo, forbiddenReachOf, REACH_KEYS } from "../architecture/layer-reach.js";
import type { Project } from "../architecture/project.js";
import { knownOptionsIn } from "../architecture/written-options.js";
import { getOrCreate, memoByJson, memoByObject } from "../base/memo.js";
import { ioPolicyFor, type IoOptions } from "../conventions/io-reach.js";
import { boundaryFor, type ServerOptions } from "../browser-code/server-reach.js";
import { derived, perEpoch } from "../disk/cells.js";
import { filesUnder } from "../disk/project-files.js";
import type { Reach, ReachQuery } from "../import-graph/reach.js";
import type { Edge } from "../import-map/import-map.js";
import { lexedImporter, parsedImporter, type ImportingFile } from "../modules/importing-file.js";
import { importersIn } from "../project-graph/project-importers.js";
import { optionsOf, type ConfiguredFile } from "./configured-file.js";

export class LoadLimit {
  /**
   * `startsIn` tests whether the limit applies directly to a file. `mayApplyInProject` is a quick test of whether it
   * can apply to any file in the project.
   */
  constructor(
    private readonly project: Project,
    private readonly reach: Reach,
    readonly startsIn: (file: ImportingFile) => boolean,
    private readonly mayApplyInProject: () => boolean = () => true,
  ) {}

  get rule(): ReachQuery["rule"] {
    return this.reach.query.rule;
  }

  /** False if surely no import of the saved file loads something that the limit forbids. */
  mayBeViolatedIn(path: string): boolean {
    const importer = lexedImporter(path);
    return this.project.importMap.edgesOf(path).some((edge) => this.reach.mayHaveChainBehind(importer, edge));
  }

  /** Whether the import loads something that the limit forbids. */
  isViolatedBy(importer: ImportingFile, edge: Edge): boolean {
    return this.reach.chainBehind(importer, edge) !== undefined;
  }

  /** Whether the import would cause a report, in the importer or in a file that loads it. Cheap checks run first. */
  isReportedFor(importer: ImportingFile, edge: Edge): boolean {
    const mayBeBroken = this.mayApplyInProject() && this.reach.mayHaveChainBehind(importer, edge);
    return mayBeBroken && this.covers(importer) && this.isViolatedBy(importer, edge);
  }

  /** Whether the limit applies to the file, or to a file that loads it. */
  private covers(file: ImportingFile): boolean {
    if (this.startsIn(file)) return true;
    return getOrCreate(this.coverageCache(), file.path, () =>
      // The lexer's graph contains every real chain, so files are parsed only if that graph has a chain.
      [lexedImporter, parsedImporter].every((importerAt) => this.isLoadedByLimitedFile(file.path, importerAt)),
    );
  }

  private readonly coverageCache = perEpoch(() => new Map<string, boolean>());

  /**
   * Whether a file that the limit applies to loads `path`. Names are not followed through barrels, so false positives
   * are possible.
   */
  private isLoadedByLimitedFile(path: string, importerAt: (path: string) => ImportingFile): boolean {
    const [importers, reached] = [importersIn(this.project), new Set([path])];
    for (const loaded of reached) {
      if (this.reach.stopsAt(loaded)) continue;
      for (const { from, edge } of importers.get(loaded) ?? []) {
        const importer = importerAt(from);
        if (reached.has(from) || !this.reach.loadOf(importer, edge)) continue;
        if (this.startsIn(importer)) return true;
        reached.add(from);
      }
    }
    return false;
  }
}

type RuledFile = Pick<ConfiguredFile, "project" | "activeRules">;

/** A file that loads this one may have other options, so those of all the config's entries count. */
export const loadLimitsOf = (file: RuledFile): LoadLimit[] =>
  limitsUnder(file.project, (rule) => [optionsOf(file, rule), ...knownOptionsIn(file.project.root, rule)]);

/** Only the limits that the file's own options set. */
export const ownLoadLimitsOf = (file: RuledFile): LoadLimit[] =>
  limitsUnder(file.project, (rule) => [optionsOf(file, rule)]);

function limitsUnder(project: Project, allOptionsOf: (rule: string) => object[]): LoadLimit[] {
  const limits = [
    ...layerLimitsOf(project)(project.architecture),
    ...allOptionsOf("unit-file-no-io-import").map((options) => ioLimitFor(options)(project)),
    ...allOptionsOf("no-server-leak").map((options) => serverLimitFor(options)(project)),
  ];
  return [...new Set(limits)];
}

const layerLimitsOf = memoByObject((project: Project) =>
  memoByObject((architecture: Architecture) =>
    architecture.layers.flatMap((layer) => {
      const isInLayer = ({ path }: ImportingFile): boolean =>
        architecture.dimensionOf(layer).placeOf(path)?.layer === layer;
      return REACH_KEYS.filter((key) => layer[key]).map((key) => {
        const startsIn = (file: ImportingFile): boolean => isInLayer(file) && appliesTo(project, key, file.path);
        return new LoadLimit(project, forbiddenReachOf(project, layer, key), startsIn);
      });
    }),
  ),
);

const ioLimitFor = memoByJson((options: IoOptions) =>
  memoByObject((project: Project) => {
    const { isUnitFile, reachIn } = ioPolicyFor(options);
    const isUnit = (path: string): boolean => isUnitFile(project.relative(path));
    const hasUnitFiles = derived((root) => filesUnder(root).some(isUnit));
    return new LoadLimit(
      project,
      reachIn(project),
      ({ path }) => isUnit(path),
      () => hasUnitFiles(project.root),
    );
  }),
);

const serverLimitFor = memoByJson((options: ServerOptions) =>
  memoByObject((project: Project) => {
    const { isClientFile, reach } = boundaryFor(options)(project);
    return new LoadLimit(project, reach, ({ path, side }) => isClientFile(path, side));
  }),
);
