// A weighted graph that changes while it is searched.
import { getOrCreate } from "../base/memo.js";

export interface Arc {
  from: number;
  to: number;
  /** Of removing it: about 1 for each import. */
  cost: number;
}

type Ends = Pick<Arc, "from" | "to">;

/** One half of a search from both ends. */
interface Half<Given> {
  arcsAt: ReadonlyMap<number, ReadonlySet<Given>>;
  ahead: keyof Ends;
  /** Each node that it has reached, with the arc that led there. */
  arrivals: Map<number, Given | undefined>;
  frontier: number[];
}

export class Adjacency<Given extends Ends> {
  private readonly leaving = new Map<number, Set<Given>>();
  private readonly entering = new Map<number, Set<Given>>();

  constructor(arcs: Iterable<Given>) {
    for (const arc of arcs) this.add(arc);
  }

  add(arc: Given): void {
    getOrCreate(this.leaving, arc.from, () => new Set<Given>()).add(arc);
    getOrCreate(this.entering, arc.to, () => new Set<Given>()).add(arc);
  }

  delete(arc: Given): void {
    this.leaving.get(arc.from)?.delete(arc);
    this.entering.get(arc.to)?.delete(arc);
  }

  /** The arcs of a shortest path, in order. It advances the end with fewer arcs, and so seldom goes through a barrel's. */
  pathBetween(start: number, end: number, avoided?: Given): Given[] | undefined {
    if (start === end) return [];
    const [forward, backward] = [halfFrom(start, this.leaving, "to"), halfFrom(end, this.entering, "from")];
    while (forward.frontier.length > 0 && backward.frontier.length > 0) {
      const isForward = costOf(forward) <= costOf(backward);
      const met = isForward ? advance(forward, backward, avoided) : advance(backward, forward, avoided);
      if (met !== undefined) return [...arcsBack(forward, met).reverse(), ...arcsBack(backward, met)];
    }
    return undefined;
  }
}

function halfFrom<Given>(node: number, arcsAt: Half<Given>["arcsAt"], ahead: keyof Ends): Half<Given> {
  return { arcsAt, ahead, arrivals: new Map([[node, undefined]]), frontier: [node] };
}

/** With the nodes behind it, so that two long chains are walked in turns. */
const costOf = ({ arcsAt, frontier, arrivals }: Half<unknown>): number =>
  frontier.reduce((sum, node) => sum + (arcsAt.get(node)?.size ?? 0), arrivals.size);

/** Goes one level further. Returns a node that `other` has reached too. */
function advance<Given extends Ends>(half: Half<Given>, other: Half<Given>, avoided?: Given): number | undefined {
  for (const node of half.frontier.splice(0)) {
    for (const arc of half.arcsAt.get(node) ?? []) {
      const next = arc[half.ahead];
      if (arc === avoided || half.arrivals.has(next)) continue;
      half.arrivals.set(next, arc);
      half.frontier.push(next);
      if (other.arrivals.has(next)) return next;
    }
  }
  return undefined;
}

function arcsBack<Given extends Ends>({ arrivals, ahead }: Half<Given>, node: number): Given[] {
  const arcs: Given[] = [];
  for (let arc = arrivals.get(node); arc; arc = arrivals.get(ahead === "to" ? arc.from : arc.to)) arcs.push(arc);
  return arcs;
}
