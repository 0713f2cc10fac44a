// A small set of arcs without which a graph has no cycle. The smallest is NP-hard, so this anneals an order of the nodes.
import { backwardArcsOf } from "./annealing.js";
import { Adjacency, type Arc } from "./arcs.js";

/** The same on every run. No arc of it is needless, and none can be swapped for one that costs less. */
export function feedbackArcsOf<Given extends Arc>(nodeCount: number, arcs: readonly Given[]): Given[] {
  const loops = arcs.filter(({ from, to }) => from === to);
  const links = arcs.filter(({ from, to }) => from !== to);
  const cuts = new Set(backwardArcsOf(nodeCount, links));
  const kept = new Adjacency(links.filter((arc) => !cuts.has(arc)));

  // A new cut may do the work of others too, so all are looked at again after a round with a swap.
  for (let hasSwapped = true; hasSwapped;) {
    hasSwapped = false;
    for (const cut of [...cuts].sort((a, b) => b.cost - a.cost)) {
      const back = kept.pathBetween(cut.to, cut.from);
      const cheaper = back && cheapestOnEveryWayBack(kept, cut, back);
      if (back && !cheaper) continue;
      cuts.delete(cut);
      kept.add(cut);
      if (!cheaper) continue;
      cuts.add(cheaper);
      kept.delete(cheaper);
      hasSwapped = true;
    }
  }
  return [...loops, ...cuts];
}

function cheapestOnEveryWayBack<Given extends Arc>(kept: Adjacency<Given>, cut: Arc, back: Given[]): Given | undefined {
  let candidates = back.filter(({ cost }) => cost < cut.cost).sort((a, b) => a.cost - b.cost);
  for (let [first] = candidates; first; [first] = candidates) {
    const around = kept.pathBetween(cut.to, cut.from, first);
    if (!around) return first;
    candidates = candidates.filter((arc) => around.includes(arc));
  }
  return undefined;
}
