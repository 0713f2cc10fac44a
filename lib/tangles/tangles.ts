// Each tangle of a project, with a small set of imports whose removal unties it.
import { posix } from "node:path";
import type { Link } from "../architecture/groupings.js";
import { getOrCreate, groupBy } from "../base/memo.js";
import { Adjacency, type Arc } from "../graph/arcs.js";
import { feedbackArcsOf } from "../graph/feedback-arcs.js";
import type { Edge } from "../import-map/import-map.js";
import { lineOf } from "../modules/import-lines.js";
import { linksOf, tiesAmong, wouldBeOnCycle, type Member, type Tie } from "./links.js";
import { namesAlong, repairsFor, type Repair } from "./repairs.js";

/** Its paths start at the root of the importer's own config, so that it is valid there as an exception. */
export interface Cut {
  /** That root, where it is a package's. */
  root?: string;
  from: string;
  to: string;
  line: number;
  names: string[];
  kind: Repair["kind"];
  how: string;
}

export interface Tangle {
  /** Files, slices or folders that all depend on each other. */
  members: string[];
  /** One of its cycles, which starts and ends with the same member. */
  loop: string[];
  /** How many imports are on its cycles. */
  imports: number;
  /** The cheapest first. */
  cuts: Cut[];
}

/** Small enough that cheap cuts never outweigh fewer ones, in all but the largest tangles. */
const WEIGHT_OF_EFFORT = 0.08;

/** Largest first. `nameOf` gives a file's path as it is to be shown. */
export function tanglesAmong(linted: readonly Member[], nameOf: (path: string) => string): Tangle[] {
  const tangles = tiesAmong(linted).map((ties) => untied(ties, nameOf));
  return tangles.sort(
    (a, b) => b.members.length - a.members.length || b.imports - a.imports || byText(a.members[0], b.members[0]),
  );
}

const byText = (first = "", second = ""): number => (first < second ? -1 : first > second ? 1 : 0);

function untied(found: readonly Tie[], nameOf: (path: string) => string): Tangle {
  const ties = found.toSorted((a, b) => byText(a.path, b.path));
  const members = [...new Set(ties.flatMap(({ links }) => links.flat()))].sort();
  const indexes = new Map(members.map((member, index) => [member, index]));
  const inside = (links: readonly Link[]): Pick<Arc, "from" | "to">[] =>
    links.flatMap(([start, end]) => {
      const [from, to] = [indexes.get(start), indexes.get(end)];
      return from === undefined || to === undefined ? [] : { from, to };
    });
  /** The links that a repair adds. Those among the members may close a cycle, unless the cuts have opened it. */
  const linksAddedBy = (tie: Tie, { instead = [] }: Repair): Pick<Arc, "from" | "to">[] =>
    inside(instead.flatMap((edge) => linksOf(tie, tie.importer, edge)));

  const tiesOthers = (tie: Tie, edge: Edge): boolean =>
    inside(linksOf(tie, tie.importer, edge)).length === 0 && wouldBeOnCycle(tie, edge);

  const known = new Map<Tie, Repair[]>();
  const repairsOf = (tie: Tie): Repair[] =>
    getOrCreate(known, tie, () =>
      repairsFor(tie).filter(({ instead = [] }) => !instead.some((edge) => tiesOthers(tie, edge))),
    );
  const likelyEffortOf = (tie: Tie): number => {
    const [first, last = first] = repairsOf(tie);
    if (!first || !last) return 1;
    return linksAddedBy(tie, first).length === 0 ? first.effort : (first.effort + last.effort) / 2;
  };

  const steps = ties.flatMap((tie) => inside(tie.links).map((link) => ({ ...link, tie })));
  const arcs = [...groupBy(steps, ({ from, to }) => from * members.length + to).values()].map((group) => ({
    from: group[0]?.from ?? 0,
    to: group[0]?.to ?? 0,
    ties: group.map(({ tie }) => tie),
    cost: group.reduce((sum, { tie }) => sum + 1 + WEIGHT_OF_EFFORT * likelyEffortOf(tie), 0),
  }));
  const cut = new Set(feedbackArcsOf(members.length, arcs).flatMap((arc) => arc.ties));

  // A way round a barrel is offered only if it holds together with all the others.
  const left = new Adjacency<Pick<Arc, "from" | "to">>(steps.filter(({ tie }) => !cut.has(tie)));
  const repaired = ties
    .filter((tie) => cut.has(tie))
    .flatMap((tie) => {
      const repair = repairsOf(tie).find((one) =>
        linksAddedBy(tie, one).every(({ from, to }) => !left.pathBetween(to, from)),
      );
      for (const link of repair ? linksAddedBy(tie, repair) : []) left.add(link);
      return repair ? { tie, repair } : [];
    });
  const shown = (ties[0]?.options.scope ?? "files") === "files" ? members.map(nameOf) : members;
  return {
    members: shown,
    loop: loopAmong(arcs).map((index) => shown[index] ?? ""),
    imports: ties.reduce((sum, { edges }) => sum + edges.length, 0),
    cuts: repaired
      .sort((a, b) => a.repair.effort - b.repair.effort)
      .flatMap(({ tie, repair }) => cutOf(tie, repair, nameOf)),
  };
}

/** The shortest through the first arc. */
function loopAmong(arcs: readonly Arc[]): number[] {
  const [{ from, to }] = arcs as [Arc];
  const back = new Adjacency(arcs).pathBetween(to, from) ?? [];
  return [from, to, ...back.reverse().map((arc) => arc.to)];
}

function cutOf(tie: Tie, { kind, how }: Repair, nameOf: (path: string) => string): Cut[] {
  const { path, project, edges } = tie;
  const root = nameOf(project.root);
  return edges.slice(0, 1).map(({ record, target }) => ({
    ...(root !== "" && { root }),
    from: project.relative(path),
    to: project.nameOf(target),
    line: lineOf(path, record),
    names: namesAlong(tie),
    kind,
    how,
  }));
}

/** `src/a.ts:3 → src/b.ts`, from the top of the project. */
export function describeCut({ root = "", from, line, to }: Cut): string {
  return `${posix.join(root, from)}:${line} → ${posix.join(root, to)}`;
}
