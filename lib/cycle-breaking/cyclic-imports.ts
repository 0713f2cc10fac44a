// The imports that are on cycles between the files, slices or folders of a project.
import { cycleOptionsOf, type ConfiguredFile } from "../advice/configured-file.js";
import { closesCycle } from "../advice/objections.js";
import { cyclesIn, type CycleScope } from "../architecture/cycles.js";
import type { GroupEdge } from "../architecture/groupings.js";
import { getOrCreate, groupBy } from "../base/memo.js";
import { isSource } from "../disk/file-types.js";
import { filesUnder } from "../disk/project-files.js";
import { Digraph } from "../graph/digraph.js";
import type { Edge, ImportMap } from "../import-map/import-map.js";
import { loadOf } from "../import-map/loading.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { parsedImporter, type ImportingFile } from "../modules/importing-file.js";
import type { Binding } from "../modules/summary.js";

export type LintedSource = Omit<ConfiguredFile, "asImporter">;

/** All imports from one file to another file that are on a cycle. */
export interface CyclicImport extends ConfiguredFile {
  edges: Edge[];
  /** The edges that these imports add to the graph of files, slices or folders. */
  graphEdges: GroupEdge[];
}

/** The names of an import that count for a cycle. */
export const countedBindingsOf = (
  importMap: ImportMap,
  importer: ImportingFile,
  edge: Edge,
  includeTypes = false,
): readonly Binding[] => (includeTypes ? undefined : loadOf(importMap, importer, edge)?.values) ?? edge.record.bindings;

export function graphEdgesOf(file: ConfiguredFile, edge: Edge): GroupEdge[] {
  const { project, path, asImporter } = file;
  const options = cycleOptionsOf(file);
  const [cycles, { scope = "files" }] = [cyclesIn(project, options), options];
  // Packages with configs of their own may each have a slice or folder of the same name.
  const inProject = (group: string): string => `${project.root}\0${group}`;
  if (scope !== "files")
    return cycles[scope].groupEdgesOf(asImporter, edge).map(([from, to]) => [inProject(from), inProject(to)]);
  return cycles.files.countsForCycles(asImporter, edge) ? sourcePathsOf(edge.target).map((to) => [path, to]) : [];
}

/** The display name of an end of a graph edge: `src/a.ts`, `web/src/ui` or `web:features/cart`. */
export function displayNameOfMember(member: string, scope: CycleScope, nameOf: (path: string) => string): string {
  const [path = "", group] = member.split("\0");
  return [nameOf(path), group].filter(Boolean).join(scope === "slices" ? ":" : "/");
}

/** One list for each tangle that a linted file is part of. A cycle may pass through files that are not linted. */
export function cyclicImportsByTangle(linted: readonly LintedSource[]): CyclicImport[][] {
  const files = new Map(linted.map((file) => [file.path, file]));
  for (const file of new Map(linted.map((one) => [one.project, one])).values()) {
    const others =
      (cycleOptionsOf(file).scope ?? "files") === "files" ? [] : filesUnder(file.project.root).filter(isSource);
    for (const path of others) getOrCreate(files, path, () => ({ ...file, path }));
  }
  const imports: CyclicImport[] = [];
  for (const file of files.values()) {
    for (const cyclic of cyclicImportsOf({ ...file, asImporter: parsedImporter(file.path) })) {
      imports.push(cyclic);
      for (const path of cyclic.edges.flatMap(({ target }) => sourcePathsOf(target)))
        getOrCreate(files, path, () => ({ ...file, path }));
    }
  }

  const outgoingEdges = groupBy(
    imports.flatMap(({ graphEdges }) => graphEdges),
    ([from]) => from,
  );
  const graph = new Digraph((node) => outgoingEdges.get(node)?.map(([, to]) => to) ?? []);
  const inTangles = imports.flatMap((cyclic) => {
    const graphEdges = cyclic.graphEdges.filter(([from, to]) => graph.componentOf(from) === graph.componentOf(to));
    return graphEdges.length > 0 ? { ...cyclic, graphEdges } : [];
  });
  const isLinted = new Set(linted.map(({ path }) => path));
  const tangles = groupBy(inTangles, ({ graphEdges }) => graph.componentOf(graphEdges[0]?.[0] ?? ""));
  return [...tangles.values()].filter((tangle) => tangle.some(({ path }) => isLinted.has(path)));
}

/** The file's imports that no-cycle would report, grouped by target. */
function cyclicImportsOf(file: ConfiguredFile): CyclicImport[] {
  const { path, project } = file;
  const onCycles = project.importMap.edgesOf(path).filter((edge) => closesCycle(file, edge));
  return [...groupBy(onCycles, ({ target }) => project.nameOf(target)).values()].map((edges) => {
    const graphEdges = edges.flatMap((edge) => graphEdgesOf(file, edge));
    return { ...file, edges, graphEdges: [...new Map(graphEdges.map((one) => [one[1], one])).values()] };
  });
}
