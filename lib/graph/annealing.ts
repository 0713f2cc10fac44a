// Orders a graph's nodes by simulated annealing, to minimise the cost of the arcs that point backward. The result is
// deterministic: the work is counted, not timed, and the random generator is seeded.
import type { Arc } from "./arcs.js";

const [START_TEMPERATURE, END_TEMPERATURE] = [0.8, 0.05];
const MAX_SWEEPS = 600;
const MAX_ROUNDS = 8;
/** The budget of arc visits over all rounds, which takes about two seconds. */
const MAX_WORK = 12_000_000;
const MIN_SWEEPS = 30;
/** Positions are integers below `SPAN`. For sorting, a position and an arc's index are packed into one float. */
const SPAN = 2 ** 30;
const INDEXES = 2 ** 22;

/** One node's arcs. `gains[i]` is the cost saved by placing the node after `others[i]` instead of before it. */
interface Neighbourhood {
  others: number[];
  gains: number[];
}

/** The arcs that point backward in the best order found. `arcs` must not contain self-loops. */
export function backwardArcsOf<ArcType extends Arc>(nodeCount: number, arcs: readonly ArcType[]): ArcType[] {
  const affordableSweeps = MAX_WORK / (2 * arcs.length + 1);
  const sweeps = Math.round(Math.max(MIN_SWEEPS, Math.min(MAX_SWEEPS, affordableSweeps, 10 * nodeCount)));
  const rounds = Math.max(1, Math.min(MAX_ROUNDS, Math.floor(affordableSweeps / sweeps)));
  const order = new Order(nodeCount, arcs);
  let best = { cuts: [...arcs], cost: Infinity };
  for (let round = 0; round < rounds; round++) {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      order.moveAllNodes(START_TEMPERATURE * (END_TEMPERATURE / START_TEMPERATURE) ** (sweep / (sweeps - 1)));
      if (sweep < sweeps / 2) continue;
      const cuts = arcs.filter((arc) => order.pointsBackward(arc));
      const cost = cuts.reduce((sum, arc) => sum + arc.cost, 0);
      if (cost < best.cost) best = { cuts, cost };
    }
  }
  return best.cuts;
}

class Order {
  private readonly positions: number[];
  private readonly neighbourhoods: Neighbourhood[];
  private readonly sorted: Float64Array;
  private readonly odds: Float64Array;
  private seed = 1;

  constructor(nodeCount: number, arcs: readonly Arc[]) {
    this.positions = Array.from({ length: nodeCount }, (_, node) => node);
    this.neighbourhoods = this.positions.map(() => ({ others: [], gains: [] }));
    const link = (node: number, other: number, gain: number): void => {
      this.neighbourhoods[node]?.others.push(other);
      this.neighbourhoods[node]?.gains.push(gain);
    };
    for (const { from, to, cost } of arcs) {
      link(from, to, -cost);
      link(to, from, cost);
    }
    [this.sorted, this.odds] = [new Float64Array(arcs.length + 1), new Float64Array(arcs.length + 1)];
  }

  pointsBackward({ from, to }: Arc): boolean {
    return (this.positions[from] ?? 0) >= (this.positions[to] ?? 0);
  }

  /** Moves every node to a random position. The lower the temperature, the more likely it is the best one. */
  moveAllNodes(temperature: number): void {
    const { positions } = this;
    const ranked = positions.map((_, node) => node).sort((a, b) => (positions[a] ?? 0) - (positions[b] ?? 0));
    for (const [rank, node] of ranked.entries())
      positions[node] = Math.floor(((rank + 1) * SPAN) / (ranked.length + 1));
    for (const [node, neighbourhood] of this.neighbourhoods.entries())
      positions[node] = this.placeAmong(neighbourhood, temperature);
  }

  private placeAmong({ others, gains }: Neighbourhood, temperature: number): number {
    const { positions, odds } = this;
    const count = others.length;
    const sorted = this.sorted.subarray(0, count);
    for (let index = 0; index < count; index++) sorted[index] = (positions[others[index] ?? 0] ?? 0) * INDEXES + index;
    sorted.sort();
    const positionAt = (slot: number): number => Math.floor((sorted[slot] ?? 0) / INDEXES);
    // A node cannot go between two equal or adjacent positions, as with two arcs to the same neighbour.
    const hasRoom = (slot: number): boolean =>
      slot === 0 || slot === count || positionAt(slot) - positionAt(slot - 1) > 1;

    let maxGain = -Infinity;
    for (let slot = 0, gain = 0; slot <= count; slot++) {
      odds[slot] = hasRoom(slot) ? gain : -Infinity;
      maxGain = Math.max(maxGain, odds[slot] ?? 0);
      if (slot < count) gain += gains[(sorted[slot] ?? 0) - positionAt(slot) * INDEXES] ?? 0;
    }
    let total = 0;
    for (let slot = 0; slot <= count; slot++) {
      const exponent = ((odds[slot] ?? 0) - maxGain) / temperature;
      odds[slot] = total += exponent < -20 ? 0 : Math.exp(exponent);
    }
    const threshold = this.random() * total;
    let slot = 0;
    while (slot < count && (odds[slot] ?? 0) <= threshold) slot++;
    const [low, high] = [slot === 0 ? 0 : positionAt(slot - 1), slot === count ? SPAN : positionAt(slot)];
    return Math.min(SPAN, low + 1 + Math.floor(this.random() * Math.max(0, high - low - 1)));
  }

  /** The Park-Miller random number generator. */
  private random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }
}
