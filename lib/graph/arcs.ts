// A weighted graph that changes while it is searched.
import { getOrCreate } from "../base/memo.js";

export interface Arc {
  from: number;
  to: number;
  /** Of removing it: about 1 for each import. */
  cost: number;
}

export class Adjacency<Given extends Pick<Arc, "from" | "to">> {
  private readonly leaving = new Map<number, Set<Given>>();

  constructor(arcs: Iterable<Given>) {
    for (const arc of arcs) this.add(arc);
  }

  add(arc: Given): void {
    getOrCreate(this.leaving, arc.from, () => new Set<Given>()).add(arc);
  }

  delete(arc: Given): void {
    this.leaving.get(arc.from)?.delete(arc);
  }

  /** The arcs of a shortest path, last first. */
  pathBetween(start: number, end: number, avoided?: Given): Given[] | undefined {
    const arrivals = new Map<number, Given | undefined>([[start, undefined]]);
    for (const node of arrivals.keys()) {
      if (arrivals.has(end)) break;
      for (const arc of this.leaving.get(node) ?? [])
        if (arc !== avoided && !arrivals.has(arc.to)) arrivals.set(arc.to, arc);
    }
    const path: Given[] = [];
    for (let arc = arrivals.get(end); arc; arc = arrivals.get(arc.from)) path.push(arc);
    return arrivals.has(end) ? path : undefined;
  }
}
