// A weighted graph that changes while it is searched.
import { getOrCreate } from "../base/memo.js";

export interface Arc {
  from: number;
  to: number;
  /** The cost of removing the arc: about 1 for each import. */
  cost: number;
}

export type Ends = Pick<Arc, "from" | "to">;

/** One direction of a bidirectional search. */
interface SearchSide<ArcType> {
  arcsAt: ReadonlyMap<number, ReadonlySet<ArcType>>;
  nextEnd: keyof Ends;
  /** Each node that this side has reached, with the arc that led there. */
  arrivals: Map<number, ArcType | undefined>;
  frontier: number[];
}

export class Adjacency<ArcType extends Ends> {
  private readonly leaving = new Map<number, Set<ArcType>>();
  private readonly entering = new Map<number, Set<ArcType>>();

  constructor(arcs: Iterable<ArcType>) {
    for (const arc of arcs) this.add(arc);
  }

  add(arc: ArcType): void {
    getOrCreate(this.leaving, arc.from, () => new Set<ArcType>()).add(arc);
    getOrCreate(this.entering, arc.to, () => new Set<ArcType>()).add(arc);
  }

  delete(arc: ArcType): void {
    this.leaving.get(arc.from)?.delete(arc);
    this.entering.get(arc.to)?.delete(arc);
  }

  /**
   * The arcs of a shortest path, in order. The search expands the side with fewer arcs, so it rarely has to go through
   * a barrel's many arcs.
   */
  pathBetween(start: number, end: number, avoided?: ArcType): ArcType[] | undefined {
    if (start === end) return [];
    const [forward, backward] = [searchSideFrom(start, this.leaving, "to"), searchSideFrom(end, this.entering, "from")];
    while (forward.frontier.length > 0 && backward.frontier.length > 0) {
      const isForward = costOf(forward) <= costOf(backward);
      const meetingNode = isForward ? advance(forward, backward, avoided) : advance(backward, forward, avoided);
      if (meetingNode !== undefined)
        return [...arcsBack(forward, meetingNode).reverse(), ...arcsBack(backward, meetingNode)];
    }
    return undefined;
  }
}

function searchSideFrom<ArcType>(
  node: number,
  arcsAt: SearchSide<ArcType>["arcsAt"],
  nextEnd: keyof Ends,
): SearchSide<ArcType> {
  return { arcsAt, nextEnd, arrivals: new Map([[node, undefined]]), frontier: [node] };
}

/** The cost of expanding a side. Visited nodes count too, so that on two long chains the sides take turns. */
const costOf = ({ arcsAt, frontier, arrivals }: SearchSide<unknown>): number =>
  frontier.reduce((sum, node) => sum + (arcsAt.get(node)?.size ?? 0), arrivals.size);

/** Expands `side` by one level. Returns a node that `other` has reached too, if there is one. */
function advance<ArcType extends Ends>(
  side: SearchSide<ArcType>,
  other: SearchSide<ArcType>,
  avoided?: ArcType,
): number | undefined {
  for (const node of side.frontier.splice(0)) {
    for (const arc of side.arcsAt.get(node) ?? []) {
      const next = arc[side.nextEnd];
      if (arc === avoided || side.arrivals.has(next)) continue;
      side.arrivals.set(next, arc);
      side.frontier.push(next);
      if (other.arrivals.has(next)) return next;
    }
  }
  return undefined;
}

function arcsBack<ArcType extends Ends>({ arrivals, nextEnd }: SearchSide<ArcType>, node: number): ArcType[] {
  const arcs: ArcType[] = [];
  for (let arc = arrivals.get(node); arc; arc = arrivals.get(nextEnd === "to" ? arc.from : arc.to)) arcs.push(arc);
  return arcs;
}
