// The rules that limit what a file may load through any chain of imports, in one form.
import { Architecture } from "../architecture/architecture.js";
import { forbiddenReachOf, REACH_KEYS } from "../architecture/layer-reach.js";
import { Project } from "../architecture/project.js";
import { unlessMisconfigured } from "../base/config-error.js";
import { getOrCreate, memoByJson, memoByObject } from "../base/memo.js";
import { ioPolicyFor, type IoOptions } from "../conventions/io-reach.js";
import { boundaryFor, type ServerOptions } from "../conventions/server-reach.js";
import { derived, perEpoch } from "../disk/cells.js";
import { filesUnder } from "../disk/project-files.js";
import { importersAmong } from "../import-graph/importers.js";
import { Reach } from "../import-graph/reach.js";
import type { Edge } from "../import-map/import-map.js";
import { lexedImporter, parsedImporter, type ImportingFile } from "../modules/importing-file.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";
import { optionsOf, type ConfiguredFile } from "./configured-file.js";

export class LoadLimit {
  /** `startsIn` tells the files that are under the limit. `mayApplyInProject` is a quick test of the whole project. */
  constructor(
    private readonly project: Project,
    readonly rule: "no-cross-layer-import" | "unit-file-no-io-import" | "no-server-leak",
    private readonly reach: Reach,
    readonly startsIn: (file: ImportingFile) => boolean,
    private readonly mayApplyInProject: () => boolean = () => true,
  ) {}

  /** Whether the import loads something that the limit forbids. */
  isBrokenBy(importer: ImportingFile, edge: Edge): boolean {
    return this.reach.chainBehind(importer, edge) !== undefined;
  }

  /** Whether that would be reported, in the importer or in a file that loads it. The cheapest tests come first. */
  isReportedFor(importer: ImportingFile, edge: Edge): boolean {
    const mayBeBroken = this.mayApplyInProject() && this.reach.mayHaveChainBehind(importer, edge);
    return mayBeBroken && this.covers(importer) && this.isBrokenBy(importer, edge);
  }

  /** Whether the file is under the limit, or is loaded by one that is. */
  private covers(file: ImportingFile): boolean {
    if (this.startsIn(file)) return true;
    return getOrCreate(this.knownCoverage(), file.path, () =>
      // The lexer's graph holds every chain, so files are parsed only if it shows one.
      [lexedImporter, parsedImporter].every((importerAt) => this.isLoadedFromStart(file.path, importerAt)),
    );
  }

  private readonly knownCoverage = perEpoch(() => new Map<string, boolean>());

  /** It does not follow names through barrels, and so may err towards yes. */
  private isLoadedFromStart(path: string, importerAt: (path: string) => ImportingFile): boolean {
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

export function loadLimitsOf(file: ConfiguredFile): LoadLimit[] {
  const { project } = file;
  return [
    ...layerLimitsOf(project)(project.architecture),
    ioLimitFor(optionsOf(file, "unit-file-no-io-import"))(project),
    serverLimitFor(optionsOf(file, "no-server-leak"))(project),
  ];
}

const layerLimitsOf = memoByObject((project: Project) =>
  memoByObject((architecture: Architecture) =>
    architecture.layers.flatMap((layer) => {
      const isInLayer = ({ path }: ImportingFile): boolean =>
        architecture.dimensionOf(layer).placeOf(path)?.layer === layer;
      return REACH_KEYS.filter((key) => layer[key]).map(
        (key) => new LoadLimit(project, "no-cross-layer-import", forbiddenReachOf(project, layer, key), isInLayer),
      );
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
      "unit-file-no-io-import",
      reachIn(project),
      ({ path }) => isUnit(path),
      () => hasUnitFiles(project.root),
    );
  }),
);

const serverLimitFor = memoByJson((options: ServerOptions) =>
  memoByObject((project: Project) => {
    const { isClientFile, reach } = boundaryFor(options)(project);
    return new LoadLimit(project, "no-server-leak", reach, ({ path, side }) => isClientFile(path, side));
  }),
);

const importersIn = (project: Project): ReturnType<typeof importersAmong> => importerIndexOf(project)("");

/** A broken config elsewhere in the project must not stop the lint of this file. */
const importerIndexOf = memoByObject((project: Project) =>
  derived(() =>
    importersAmong(
      measuredFilesOf(project),
      (path) => unlessMisconfigured(() => project.importMap.edgesOf(path)) ?? [],
    ),
  ),
);
