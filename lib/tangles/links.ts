// The imports that tie the files, slices or folders of a project into cycles.
import { cyclesIn, type CycleOptions } from "../architecture/cycles.js";
import type { Link } from "../architecture/groupings.js";
import type { Privacy } from "../architecture/privacy.js";
import type { Project } from "../architecture/project.js";
import { getOrCreate, groupBy } from "../base/memo.js";
import { isSource } from "../disk/file-types.js";
import { filesUnder } from "../disk/project-files.js";
import { Digraph } from "../graph/digraph.js";
import type { Edge } from "../import-map/import-map.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { parsedImporter, type Importer } from "../modules/importers.js";

/** A file, with the project that its config puts it in and no-cycle's options there. */
export interface Member {
  path: string;
  project: Project;
  options: CycleOptions;
  privacy: Privacy;
}

/** All of one file's imports of another. */
export interface Tie extends Member {
  importer: Importer;
  edges: Edge[];
  links: Link[];
}

export function linksOf({ project, options }: Member, importer: Importer, edge: Edge): Link[] {
  const [cycles, { scope = "files" }] = [cyclesIn(project, options), options];
  if (scope !== "files") return cycles[scope].linksOf(importer, edge);
  return cycles.files.binds(importer, edge) ? sourcePathsOf(edge.target).map((to) => [importer.path, to]) : [];
}

/** One list for each tangle that a linted file has a part in. A cycle may pass through files that are not linted. */
export function tiesAmong(linted: readonly Member[]): Tie[][] {
  const members = new Map(linted.map((member) => [member.path, member]));
  for (const member of new Map(linted.map((one) => [one.project, one])).values()) {
    const others =
      (member.options.scope ?? "files") === "files" ? [] : filesUnder(member.project.root).filter(isSource);
    for (const path of others) getOrCreate(members, path, () => ({ ...member, path }));
  }
  const ties: Tie[] = [];
  for (const member of members.values()) {
    for (const tie of tiesOutOf(member)) {
      ties.push(tie);
      for (const path of tie.edges.flatMap(({ target }) => sourcePathsOf(target)))
        getOrCreate(members, path, () => ({ ...member, path }));
    }
  }

  const leaving = groupBy(
    ties.flatMap(({ links }) => links),
    ([from]) => from,
  );
  const graph = new Digraph((node) => leaving.get(node)?.map(([, to]) => to) ?? []);
  const inTangles = ties.flatMap((tie) => {
    const links = tie.links.filter(([from, to]) => graph.componentOf(from) === graph.componentOf(to));
    return links.length > 0 ? { ...tie, links } : [];
  });
  const isLinted = new Set(linted.map(({ path }) => path));
  const tangles = groupBy(inTangles, ({ links }) => graph.componentOf(links[0]?.[0] ?? ""));
  return [...tangles.values()].filter((tangle) => tangle.some(({ path }) => isLinted.has(path)));
}

/** Those that no-cycle would report. */
function tiesOutOf(member: Member): Tie[] {
  const { path, project, options } = member;
  const [search, importer] = [cyclesIn(project, options)[options.scope ?? "files"], parsedImporter(path)];
  const onCycles = project.importMap.edgesOf(path).filter((edge) => search.loopClosedBy(importer, edge));
  return [...groupBy(onCycles, ({ target }) => project.nameOf(target)).values()].map((edges) => {
    const links = edges.flatMap((edge) => linksOf(member, importer, edge));
    return { ...member, importer, edges, links: [...new Map(links.map((link) => [link[1], link])).values()] };
  });
}

export function wouldBeOnCycle({ project, options, importer }: Tie, edge: Edge): boolean {
  return cyclesIn(project, options)[options.scope ?? "files"].loopClosedBy(importer, edge) !== undefined;
}
