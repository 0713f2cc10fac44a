// The project's source files and the imports between them, in both directions. It runs no rule.
import type { RuleOptions } from "../../lib/advice/configured-file.js";
import type { CycleOptions } from "../../lib/architecture/cycles.js";
import type { Project } from "../../lib/architecture/project.js";
import { groupBy, memoByObject, once } from "../../lib/base/memo.js";
import { tanglesAmong, type ProposedCut, type Tangle } from "../../lib/cycle-breaking/tangles.js";
import { isSource } from "../../lib/disk/file-types.js";
import { isInside } from "../../lib/disk/paths.js";
import type { DiskView } from "../../lib/disk/views.js";
import { importersAmong, type IncomingImport } from "../../lib/import-graph/importers.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { shortestChainOf, type ChainQuery, type ChainStep } from "../../lib/project-graph/import-chains.js";
import { joinedProject } from "../../lib/project-graph/joined-project.js";
import type { ProjectFile } from "./files.js";
import { hasRules } from "../quick/setups.js";

export class ProjectGraph {
  /** The whole project. Packages that have their own configs are joined into one. */
  readonly project: Project;
  /** The listed files that are inside the project or in one of its layers. */
  readonly files: readonly ProjectFile[];
  /** The `files` that are source code, as opposed to documents with code blocks. */
  readonly sources: readonly ProjectFile[];
  private readonly byPath: ReadonlyMap<string, ProjectFile>;

  constructor(
    private readonly disk: DiskView,
    cwd: string,
    listed: readonly ProjectFile[],
  ) {
    const project = joinedProject(cwd, mostCommonProjectPerRoot(listed.filter(({ setup }) => hasRules(setup))));
    this.project = project;
    this.files = listed.filter(
      ({ path }) => isInside(project.root, path) || project.architecture.placesOf(path).length > 0,
    );
    this.sources = this.files.filter(({ path }) => isSource(path));
    this.byPath = new Map(this.sources.map((file) => [file.path, file]));
  }

  importsOf(path: string): readonly Edge[] {
    return this.disk.read(() => this.projectOf(path).importMap.edgesOf(path));
  }

  /** The imports in the source files that resolve to `path`. */
  importersOf(path: string): readonly IncomingImport[] {
    return this.importers().get(path) ?? [];
  }

  /** The circular dependencies, found with each file's no-cycle options and `overrides` on top of them. */
  tangles(overrides: CycleOptions): Tangle<ProposedCut>[] {
    const withOverrides = memoByObject(
      (rules: RuleOptions): RuleOptions =>
        new Map([...rules, ["no-cycle", { ...rules.get("no-cycle"), ...overrides }]]),
    );
    const files = this.sources.map((file) => ({ ...file, activeRules: withOverrides(file.activeRules) }));
    return this.disk.read(() => tanglesAmong(files, (path) => this.project.relative(path)));
  }

  shortestChain(query: Omit<ChainQuery, "projectOf">): ChainStep[] {
    return this.disk.read(() => shortestChainOf({ ...query, projectOf: (path) => this.projectOf(path) }));
  }

  /** The project as the file's own config defines it. */
  projectOf(path: string): Project {
    return this.byPath.get(path)?.project ?? this.project;
  }

  private readonly importers = once(() => importersAmong(this.byPath.keys(), (path) => this.importsOf(path)));
}

/** Settings may differ between files. For each root, picks the project whose layers apply to the most files. */
function mostCommonProjectPerRoot(files: readonly ProjectFile[]): Project[] {
  const weight = ([project, group]: [Project, ProjectFile[]]): number =>
    project.architecture.layers.length === 0 ? 0 : group.length;
  const ranked = [...groupBy(files, ({ project }) => project)]
    .sort((a, b) => weight(b) - weight(a))
    .map(([project]) => project);
  return [...groupBy(ranked, ({ root }) => root).values()].flatMap((projects) => projects.slice(0, 1));
}
