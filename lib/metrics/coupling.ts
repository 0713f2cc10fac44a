// The coupling metrics of Martin, Lakos and Dowalil, implemented from their definitions.

export interface Lakos {
  ccd: number;
  acd: number;
  racd: number;
  nccd: number;
}

export const share = (part: number, whole: number): number => (whole === 0 ? 0 : part / whole);

export const instabilityOf = (afferent: number, efferent: number): number => share(efferent, afferent + efferent);

export const distanceOf = (abstractness: number, instability: number): number =>
  Math.abs(abstractness + instability - 1);

/** Edges that leave `nodes` are not followed. */
export function lakosOf(nodes: readonly string[], successorsOf: (node: string) => Iterable<string>): Lakos {
  const indexes = new Map(nodes.map((node, index) => [node, index]));
  const successors = nodes.map((node) => [...successorsOf(node)].flatMap((next) => indexes.get(next) ?? []));
  const lastSeenFrom = new Int32Array(nodes.length).fill(-1);
  let [ccd, ccdOfBalancedTree] = [0, 0];
  for (const start of nodes.keys()) {
    const reached = [start];
    lastSeenFrom[start] = start;
    for (const node of reached) {
      for (const next of successors[node] ?? []) {
        if (lastSeenFrom[next] !== start) reached.push(next);
        lastSeenFrom[next] = start;
      }
    }
    ccd += reached.length;
    // In a balanced binary tree, the n-th node is counted by itself and by each of its ancestors.
    ccdOfBalancedTree += 32 - Math.clz32(start + 1);
  }
  const acd = share(ccd, nodes.length);
  return { ccd, acd, racd: share(acd, nodes.length), nccd: share(ccd, ccdOfBalancedTree) };
}
