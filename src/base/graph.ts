/** Each node comes after those that it needs. Nodes that need each other come as one step. */
export function orderInSteps<Node>(
  nodes: readonly Node[],
  listNeeded: (node: Node) => readonly Node[],
): Node[][] {
  // Tarjan's search for strongly connected components.
  const steps: Node[][] = [];
  const stack: Node[] = [];
  const depths = new Map<Node, number>();
  const visit = (node: Node): number => {
    const known = depths.get(node);
    if (known !== undefined) return known;
    const depth = stack.push(node) - 1;
    depths.set(node, depth);
    const lowest = Math.min(depth, ...listNeeded(node).map(visit));
    if (lowest < depth) return lowest;
    const step = stack.splice(depth);
    for (const member of step) depths.set(member, Infinity);
    steps.push(step);
    return Infinity;
  };
  for (const node of nodes) visit(node);
  return steps;
}
