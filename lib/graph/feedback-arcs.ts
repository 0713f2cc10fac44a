// Finds a small set of arcs whose removal breaks all cycles. The minimum is NP-hard, so this uses simulated annealing.
import { backwardArcsOf } from "./annealing.js";
import { Adjacency, type Arc } from "./arcs.js";

/** The result is deterministic. Every arc in it is needed, and none can be swapped for a cheaper one. */
export function feedbackArcsOf<ArcType extends Arc>(nodeCount: number, arcs: readonly ArcType[]): ArcType[] {
  const loops = arcs.filter(({ from, to }) => from === to);
  const links = arcs.filter(({ from, to }) => from !== to);
  const cuts = new Set(backwardArcsOf(nodeCount, links));
  const kept = new Adjacency(links.filter((arc) => !cuts.has(arc)));

  // A swapped-in cut may make other cuts unnecessary, so all are checked again after a round with a swap.
  for (let hasSwapped = true; hasSwapped;) {
    hasSwapped = false;
    for (const cut of [...cuts].sort((a, b) => b.cost - a.cost)) {
      const back = kept.pathBetween(cut.to, cut.from);
      const cheaper = back && cheapestOnEveryPathBack(kept, cut, back);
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

function cheapestOnEveryPathBack<ArcType extends Arc>(
  kept: Adjacency<ArcType>,
  cut: Arc,
  back: ArcType[],
): ArcType | undefined {
  let candidates = back.filter(({ cost }) => cost < cut.cost).sort((a, b) => a.cost - b.cost);
  for (let [first] = candidates; first; [first] = candidates) {
    const detour = kept.pathBetween(cut.to, cut.from, first);
    if (!detour) return first;
    candidates = candidates.filter((arc) => detour.includes(arc));
  }
  return undefined;
}
