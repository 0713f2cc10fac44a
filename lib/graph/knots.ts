import { groupBy } from "../base/memo.js";
import { Digraph } from "./digraph.js";

/** Nodes that all reach each other, with one short loop among them. */
export interface Knot {
  members: string[];
  loop: string[];
}

/** Largest first. */
export function knotsAmong(nodes: readonly string[], successorsOf: (node: string) => readonly string[]): Knot[] {
  const graph = new Digraph(successorsOf);
  const knots = [...groupBy(nodes, (node) => graph.componentOf(node))].flatMap(([component, members]) => {
    const [first = ""] = members;
    const inside = successorsOf(first).filter((next) => graph.componentOf(next) === component);
    const [shortest] = inside.map((next) => graph.loopThrough(first, next) ?? []).sort((a, b) => a.length - b.length);
    return shortest ? { members, loop: [first, ...shortest] } : [];
  });
  return knots.sort((a, b) => b.members.length - a.members.length);
}
