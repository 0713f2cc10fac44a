// Orders the nodes of a graph so that little cost points backward. The work is counted, not timed, and the dice are seeded.
import type { Arc } from "./arcs.js";

const [HOT, COLD] = [0.8, 0.05];
const MAX_SWEEPS = 600;
const MAX_ROUNDS = 8;
/** How often arcs are looked at, in all. It takes about two seconds. */
const MAX_WORK = 12_000_000;
const MIN_SWEEPS = 30;
/** A position is a whole number below this, and shares one float with the index of an arc while they are sorted. */
const SPAN = 2 ** 30;
const INDEXES = 2 ** 22;

/** One node's arcs. `gain` is what is saved by standing after that neighbour and not before it. */
interface Neighbourhood {
  others: number[];
  gains: number[];
}

/** `arcs` holds no loops. */
export function backwardArcsOf<Given extends Arc>(nodeCount: number, arcs: readonly Given[]): Given[] {
  const affordable = MAX_WORK / (2 * arcs.length + 1);
  const sweeps = Math.round(Math.max(MIN_SWEEPS, Math.min(MAX_SWEEPS, affordable, 10 * nodeCount)));
  const rounds = Math.max(1, Math.min(MAX_ROUNDS, Math.floor(affordable / sweeps)));
  const order = new Order(nodeCount, arcs);
  let best = { cuts: [...arcs], cost: Infinity };
  for (let round = 0; round < rounds; round++) {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      order.shake(HOT * (COLD / HOT) ** (sweep / (sweeps - 1)));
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

  /** Every node takes a new place among its neighbours. The lower the temperature, the likelier the best place. */
  shake(temperature: number): void {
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
    // There is no room between the two arcs of one neighbour.
    const hasRoom = (slot: number): boolean =>
      slot === 0 || slot === count || positionAt(slot) - positionAt(slot - 1) > 1;

    let most = -Infinity;
    for (let slot = 0, gain = 0; slot <= count; slot++) {
      odds[slot] = hasRoom(slot) ? gain : -Infinity;
      most = Math.max(most, odds[slot] ?? 0);
      if (slot < count) gain += gains[(sorted[slot] ?? 0) - positionAt(slot) * INDEXES] ?? 0;
    }
    let total = 0;
    for (let slot = 0; slot <= count; slot++) {
      const exponent = ((odds[slot] ?? 0) - most) / temperature;
      odds[slot] = total += exponent < -20 ? 0 : Math.exp(exponent);
    }
    const throwOfDice = this.random() * total;
    let slot = 0;
    while (slot < count && (odds[slot] ?? 0) <= throwOfDice) slot++;
    const [low, high] = [slot === 0 ? 0 : positionAt(slot - 1), slot === count ? SPAN : positionAt(slot)];
    return Math.min(SPAN, low + 1 + Math.floor(this.random() * Math.max(0, high - low - 1)));
  }

  /** The generator of Park and Miller. */
  private random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }
}
