// Finds each tangle of a project, with a small set of imports whose removal breaks all its cycles.
import { posix } from "node:path";
import { cycleOptionsOf } from "../advice/configured-file.js";
import { closesCycle, isForbidden } from "../advice/objections.js";
import type { GroupEdge } from "../architecture/groupings.js";
import { getOrCreate, groupBy } from "../base/memo.js";
import { Adjacency, type Arc, type Ends } from "../graph/arcs.js";
import { feedbackArcsOf } from "../graph/feedback-arcs.js";
import type { Edge } from "../import-map/import-map.js";
import { lineOf } from "../modules/import-lines.js";
import { sourcePathOf } from "../resolution/target.js";
import { planMoves, type PlannedMove } from "./cut-moves.js";
import {
  cyclicImportsByTangle,
  graphEdgesOf,
  displayNameOfMember,
  type CyclicImport,
  type LintedSource,
} from "./cyclic-imports.js";
import { importedNamesOf, repairsFor, type CycleRepair } from "./repairs.js";

/**
 * An import to remove. Its paths are relative to the root of the importer's own config, so that they can be used there
 * as an exception.
 */
export interface Cut {
  /** The root that the paths are relative to. Set only if it is a package's root and not the top of the project. */
  root?: string;
  from: string;
  to: string;
  line: number;
  names: string[];
  kind: CycleRepair["kind"];
  how: string;
  /** Whether the layers forbid the import. */
  forbidden: boolean;
  /** A `keel move` that has been tried in memory. */
  command?: string;
}

/** A cut whose move has not been tried yet. Until then, `how` says what to do without one. */
export interface ProposedCut extends Cut {
  cyclic: CyclicImport;
  move: PlannedMove | undefined;
}

export interface Tangle<OwnCut = Cut> {
  /** Files, slices or folders that all depend on each other. */
  members: string[];
  /** One cycle of the tangle. It starts and ends with the same member. */
  loop: string[];
  /** The number of imports on the tangle's cycles. */
  imports: number;
  /** The imports to remove: forbidden ones first, then the cheapest. */
  cuts: OwnCut[];
}

/** Small enough that fewer cuts are preferred to cheaper cuts, in all but the largest tangles. */
const WEIGHT_OF_EFFORT = 0.08;
/** An import that the layers forbid has to go anyway. */
const COST_OF_FORBIDDEN = 0.05;

/** The tangles, largest first. `nameOf` returns the path to display for a file. */
export function tanglesAmong(linted: readonly LintedSource[], nameOf: (path: string) => string): Tangle<ProposedCut>[] {
  const tangles = cyclicImportsByTangle(linted).map((imports) => tangleOf(imports, nameOf));
  return tangles.sort(
    (a, b) => b.members.length - a.members.length || b.imports - a.imports || byText(a.members[0], b.members[0]),
  );
}

const byText = (first = "", second = ""): number => (first < second ? -1 : first > second ? 1 : 0);

function tangleOf(found: readonly CyclicImport[], nameOf: (path: string) => string): Tangle<ProposedCut> {
  const imports = found.toSorted((a, b) => byText(a.path, b.path));
  const members = [...new Set(imports.flatMap(({ graphEdges }) => graphEdges.flat()))].sort();
  const indexes = new Map(members.map((member, index) => [member, index]));
  const arcsAmongMembers = (links: readonly GroupEdge[]): Ends[] =>
    links.flatMap(([start, end]) => {
      const [from, to] = [indexes.get(start), indexes.get(end)];
      return from === undefined || to === undefined ? [] : { from, to };
    });
  /** The arcs between members that a repair adds. They may form a new cycle, unless the cuts have already broken it. */
  const arcsAddedBy = (cyclic: CyclicImport, { instead = [] }: CycleRepair): Ends[] =>
    arcsAmongMembers(instead.flatMap((edge) => graphEdgesOf(cyclic, edge)));

  const closesOtherCycle = (cyclic: CyclicImport, edge: Edge): boolean =>
    arcsAmongMembers(graphEdgesOf(cyclic, edge)).length === 0 && closesCycle(cyclic, edge);

  const incoming = groupBy(
    imports.flatMap(({ edges }) => edges),
    ({ target }) => sourcePathOf(target),
  );
  const forbidden = new Set(imports.filter((cyclic) => cyclic.edges.some((edge) => isForbidden(cyclic, edge))));
  const repairCache = new Map<CyclicImport, CycleRepair[]>();
  const repairsOf = (cyclic: CyclicImport): CycleRepair[] =>
    getOrCreate(repairCache, cyclic, () =>
      repairsFor(cyclic, incoming.get(cyclic.path) ?? []).filter(
        ({ instead = [] }) => !instead.some((edge) => closesOtherCycle(cyclic, edge)),
      ),
    );
  const likelyEffortOf = (cyclic: CyclicImport): number => {
    const [first, last = first] = repairsOf(cyclic);
    if (!first || !last) return 1;
    return arcsAddedBy(cyclic, first).length === 0 ? first.effort : (first.effort + last.effort) / 2;
  };

  const costOf = (cyclic: CyclicImport): number =>
    (1 + WEIGHT_OF_EFFORT * likelyEffortOf(cyclic)) * (forbidden.has(cyclic) ? COST_OF_FORBIDDEN : 1);

  const steps = imports.flatMap((cyclic) => arcsAmongMembers(cyclic.graphEdges).map((link) => ({ ...link, cyclic })));
  const arcs = [...groupBy(steps, ({ from, to }) => from * members.length + to).values()].map((group) => ({
    from: group[0]?.from ?? 0,
    to: group[0]?.to ?? 0,
    imports: group.map(({ cyclic }) => cyclic),
    cost: group.reduce((sum, { cyclic }) => sum + costOf(cyclic), 0),
  }));
  const cut = new Set(feedbackArcsOf(members.length, arcs).flatMap((arc) => arc.imports));

  // Bypassing a barrel is suggested only if it creates no cycle with the remaining imports and the other repairs.
  const remaining = new Adjacency<Ends>(steps.filter(({ cyclic }) => !cut.has(cyclic)));
  const repaired = imports
    .filter((cyclic) => cut.has(cyclic))
    // The imports that are hardest to do without get the first chance.
    .sort((a, b) => (repairsOf(b).at(-1)?.effort ?? 0) - (repairsOf(a).at(-1)?.effort ?? 0))
    .flatMap((cyclic) => {
      const repair = repairsOf(cyclic).find((one) =>
        arcsAddedBy(cyclic, one).every(({ from, to }) => !remaining.pathBetween(to, from)),
      );
      for (const link of repair ? arcsAddedBy(cyclic, repair) : []) remaining.add(link);
      return repair ? { cyclic, repair } : [];
    });
  const moves = planMoves(
    repaired.flatMap(({ cyclic, repair: { move } }) => (move ? { cyclic, move } : [])),
    nameOf,
  );
  const { scope = "files" } = imports[0] ? cycleOptionsOf(imports[0]) : {};
  const shown = members.map((member) => displayNameOfMember(member, scope, nameOf));
  return {
    members: shown,
    loop: loopAmong(arcs).map((index) => shown[index] ?? ""),
    imports: imports.reduce((sum, { edges }) => sum + edges.length, 0),
    cuts: repaired
      .sort((a, b) => a.repair.effort - b.repair.effort || byText(a.cyclic.path, b.cyclic.path))
      .map(({ cyclic, repair }) => ({
        ...cutOf(cyclic, repair, nameOf),
        forbidden: forbidden.has(cyclic),
        cyclic,
        move: moves.get(cyclic),
      }))
      .sort((a, b) => Number(b.forbidden) - Number(a.forbidden)),
  };
}

/** The shortest cycle through the first arc. */
function loopAmong(arcs: readonly Arc[]): number[] {
  const [{ from, to }] = arcs as [Arc];
  const back = new Adjacency(arcs).pathBetween(to, from) ?? [];
  return [from, to, ...back.map((arc) => arc.to)];
}

function cutOf(
  cyclic: CyclicImport,
  { kind, how }: CycleRepair,
  nameOf: (path: string) => string,
): Omit<Cut, "forbidden"> {
  const { path, project, edges } = cyclic;
  const [root, [{ record, target }]] = [nameOf(project.root), edges as [Edge]];
  return {
    ...(root !== "" && { root }),
    from: project.relative(path),
    to: project.nameOf(target),
    line: lineOf(path, record),
    names: importedNamesOf(cyclic),
    kind,
    how,
  };
}

/** Formats a cut as `src/a.ts:3 → src/b.ts`, with paths relative to the top of the project. */
export function describeCut({ root = "", from, line, to }: Cut): string {
  return `${posix.join(root, from)}:${line} → ${posix.join(root, to)}`;
}
