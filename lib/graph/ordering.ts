// Orders nodes so that as little weight as possible points backward. The optimum is NP-hard, so this is a local search.

export function orderByWeight(nodes: readonly string[], weight: (from: string, to: string) => number): string[] {
  const netWeight = (first: string, second: string): number => weight(first, second) - weight(second, first);
  const outflow = new Map(
    nodes.map((node) => [node, nodes.reduce((sum, other) => sum + Math.sign(netWeight(node, other)), 0)]),
  );
  let order = nodes.toSorted((a, b) => (outflow.get(b) ?? 0) - (outflow.get(a) ?? 0));
  order = withoutNeedlessBackEdges(order, weight);

  for (let improved = true; improved;) {
    improved = false;
    for (const node of nodes) {
      const others = order.filter((other) => other !== node);
      // The weight that points backward, less a constant, for each place that the node could take.
      const costs = [0];
      for (const other of others) costs.push((costs.at(-1) ?? 0) + netWeight(node, other));
      const best = costs.indexOf(Math.min(...costs));
      if ((costs[best] ?? 0) >= (costs[order.indexOf(node)] ?? 0)) continue;
      order = others.toSpliced(best, 0, node);
      improved = true;
    }
  }
  return order;
}

/** Repeatedly takes the node with the least incoming weight, so an acyclic graph gets no back edge. */
function withoutNeedlessBackEdges(nodes: readonly string[], weight: (from: string, to: string) => number): string[] {
  const [order, remaining]: [string[], string[]] = [[], [...nodes]];
  while (remaining.length > 0) {
    const inflows = remaining.map((node) =>
      remaining.reduce((sum, other) => sum + (other === node ? 0 : weight(other, node)), 0),
    );
    order.push(...remaining.splice(inflows.indexOf(Math.min(...inflows)), 1));
  }
  return order;
}
