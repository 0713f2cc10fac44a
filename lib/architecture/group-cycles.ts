// Import cycles between groups of files.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { appendTo, getOrCreate } from "../base/memo.js";
import { derived, perEpoch } from "../disk/cells.js";
import { isSource } from "../disk/file-types.js";
import { filesUnder } from "../disk/project-files.js";
import { Digraph } from "../graph/digraph.js";
import type { FileCycles } from "../import-graph/file-cycles.js";
import type { Edge } from "../import-map/import-map.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { lexedImporter, parsedImporter, withoutParsing, type ImportingFile } from "../modules/importing-file.js";
import type { Grouping, GroupEdge } from "./groupings.js";
import type { Project } from "./project.js";

export class GroupCycles {
  /** `files` decides which imports can be part of a cycle. */
  constructor(
    private readonly project: Project,
    private readonly files: FileCycles,
    private readonly grouping: Grouping,
  ) {}

  groupEdgesOf(importer: ImportingFile, edge: Edge): GroupEdge[] {
    const counts = this.grouping.counts(importer.path) && this.files.countsForCycles(importer, edge);
    return counts ? this.grouping.groupEdgesOf(importer, edge) : [];
  }

  /** The shortest cycle that contains `edge`. It starts and ends with the importer's group. */
  loopClosedBy(importer: ImportingFile, edge: Edge): string[] | undefined {
    const loopFor = (one: ImportingFile): string[] | undefined =>
      this.groupEdgesOf(one, edge)
        .map((link) => this.loopThrough(link))
        .find(Boolean);
    return loopFor(withoutParsing(importer)) && loopFor(importer);
  }

  /** A file in the group `from` that imports the group `to`. */
  exampleFileOf(from: string, to: string): string | undefined {
    return this.current().exampleFileOf(from, to);
  }

  private loopThrough([from, to]: GroupEdge): string[] | undefined {
    const { lexed, exact } = this.current();
    const back = lexed.hasLoopThrough(from, to) ? exact.loopThrough(from, to) : undefined;
    return back && [from].concat(back);
  }

  private linksOutOf(importer: ImportingFile): GroupEdge[] {
    const links = this.project.importMap.edgesOf(importer.path).flatMap((edge) => this.groupEdgesOf(importer, edge));
    return [...new Map(links.map((link) => [link[1], link])).values()];
  }

  private readonly lexedLinksOf = derived((path) => this.linksOutOf(lexedImporter(path)), isDeepStrictEqual);
  private readonly exactLinksOf = derived((path) => this.linksOutOf(parsedImporter(path)), isDeepStrictEqual);

  private readonly current = perEpoch(() => {
    const candidateFiles = this.candidateFiles();
    const exampleFileOf = (from: string, to: string): string | undefined =>
      candidateFiles
        .get(from)
        ?.get(to)
        ?.find((path) => this.exactLinksOf(path).some((link) => link[1] === to));
    const successorsOf = (group: string): string[] => [...(candidateFiles.get(group)?.keys() ?? [])];
    const exact = new Digraph((group) => successorsOf(group).filter((to) => exampleFileOf(group, to) !== undefined));
    return { lexed: new Digraph(successorsOf), exact, exampleFileOf };
  });

  /** For each pair of groups, the files in the first that may load the second, according to the lexer. */
  private candidateFiles(): Map<string, Map<string, string[]>> {
    const candidateFiles = new Map<string, Map<string, string[]>>();
    const [readable, misconfigured] = [new Set<string>(), new Set<string>()];
    for (const path of filesUnder(this.project.root)) {
      if (!isSource(path) || !this.grouping.counts(path)) continue;
      const links = unlessMisconfigured(() => this.lexedLinksOf(path));
      (links ? readable : misconfigured).add(path);
      for (const [from, to] of links ?? []) {
        const reached = getOrCreate(candidateFiles, from, () => new Map<string, string[]>());
        appendTo(reached, to, path);
      }
    }
    // A misconfigured file must not be skipped silently if another file imports it, so read it again to throw its
    // error.
    for (const path of misconfigured.size > 0 ? readable : []) {
      const imported = this.project.importMap.edgesOf(path).flatMap(({ target }) => sourcePathsOf(target));
      for (const used of imported.filter((one) => misconfigured.has(one))) this.lexedLinksOf(used);
    }
    return candidateFiles;
  }
}
