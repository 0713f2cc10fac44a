// Orders nodes so that as little weight as possible points backward. The best order is NP-hard, so this is a local search.

export function orderByWeight(nodes: readonly string[], weight: (from: string, to: string) => number): string[] {
  const pull = (first: string, second: string): number => weight(first, second) - weight(second, first);
  const outflow = new Map(
    nodes.map((node) => [node, nodes.reduce((sum, other) => sum + Math.sign(pull(node, other)), 0)]),
  );
  let order = nodes.toSorted((a, b) => (outflow.get(b) ?? 0) - (outflow.get(a) ?? 0));
  order = withoutNeedlessBackEdges(order, weight);

  for (let improved = true; improved;) {
    improved = false;
    for (const node of nodes) {
      const others = order.filter((other) => other !== node);
      // The weight that points backward, less a constant, for each place that the node could take.
      const costs = [0];
      for (const other of others) costs.push((costs.at(-1) ?? 0) + pull(node, other));
      const best = costs.indexOf(Math.min(...costs));
      if ((costs[best] ?? 0) >= (costs[order.indexOf(node)] ?? 0)) continue;
      order = others.toSpliced(best, 0, node);
      improved = true;
    }
  }
  return order;
}

/** Takes the node that the least weight points at, again and again. A graph with no cycle comes out with no back edge. */
function withoutNeedlessBackEdges(nodes: readonly string[], weight: (from: string, to: string) => number): string[] {
  const [order, left]: [string[], string[]] = [[], [...nodes]];
  while (left.length > 0) {
    const inflows = left.map((node) =>
      left.reduce((sum, other) => sum + (other === node ? 0 : weight(other, node)), 0),
    );
    order.push(...left.splice(inflows.indexOf(Math.min(...inflows)), 1));
  }
  return order;
}
