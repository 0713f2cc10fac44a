// Cycles in a directed graph that is discovered on demand. Nothing here recurses.
import { getOrCreate, memoByObject } from "../base/memo.js";

interface Vertex {
  key: string;
  successors: Vertex[];
  /** Only the predecessors in the same component. */
  predecessors: Vertex[];
  order: number;
  lowLink: number;
  component: Vertex | undefined;
  /** When its component was completed. A component is completed after all the components that it reaches. */
  closedAt: number;
  /** The side of the last search that visited this vertex, and the vertex it came from. Cheaper than a map. */
  visitedBy: symbol | undefined;
  visitedFrom: Vertex | undefined;
}

const UNVISITED = -1;

export class Digraph {
  private readonly vertices = new Map<string, Vertex>();
  private visited = 0;
  private closed = 0;

  constructor(private readonly successorsOf: (key: string) => Iterable<string>) {}

  /** Identifies the strongly connected component: the result is equal for all vertices that reach each other. */
  componentOf(key: string): string | undefined {
    return this.explored(key).component?.key;
  }

  /** Like `componentOf`, but does not explore. Undefined for a vertex that no search has reached. */
  knownComponentOf(key: string): string | undefined {
    return this.vertices.get(key)?.component?.key;
  }

  /** Whether earlier searches show that `loopThrough` would find no path. It does not explore. */
  isKnownToCloseNoLoop(from: string, to: string): boolean {
    const start = this.vertices.get(to);
    if (!start?.component) return false;
    const end = this.vertices.get(from);
    return !end?.component || start.closedAt < end.closedAt;
  }

  /** Whether `loopThrough` would find a path. Within one component, this needs no search. */
  hasLoopThrough(from: string, to: string): boolean {
    return this.componentOf(to) === this.knownComponentOf(from) || this.loopThrough(from, to) !== undefined;
  }

  /** The shortest path from `to` to `from`, which the edge `from → to` makes a cycle. The edge need not exist. */
  loopThrough(from: string, to: string): string[] | undefined {
    if (from === to) return [from];
    const start = this.explored(to);
    const end = this.vertices.get(from);
    if (!end || end.order === UNVISITED) return undefined;
    if (start.component === end.component) return alongRing(start, end) ?? meetInTheMiddle(start, end);
    return start.closedAt < end.closedAt ? undefined : searchForward(start, end);
  }

  private vertex(key: string): Vertex {
    return getOrCreate(this.vertices, key, () => ({
      key,
      successors: [],
      predecessors: [],
      order: UNVISITED,
      lowLink: 0,
      component: undefined,
      closedAt: 0,
      visitedBy: undefined,
      visitedFrom: undefined,
    }));
  }

  /** Runs Tarjan's algorithm on the vertices that `key` reaches and that no earlier call has visited. */
  private explored(key: string): Vertex {
    const root = this.vertex(key);
    if (root.component) return root;
    const open: Vertex[] = [];
    const path: { vertex: Vertex; next: number }[] = [];
    const enter = (vertex: Vertex): void => {
      vertex.successors = Array.from(this.successorsOf(vertex.key), (successor) => this.vertex(successor));
      vertex.order = vertex.lowLink = this.visited++;
      open.push(vertex);
      path.push({ vertex, next: 0 });
    };

    try {
      enter(root);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const { vertex } = top;
        const successor = vertex.successors[top.next++];
        if (successor?.order === UNVISITED) {
          enter(successor);
        } else if (successor) {
          if (!successor.component) vertex.lowLink = Math.min(vertex.lowLink, successor.order);
        } else {
          path.pop();
          const parent = path.at(-1)?.vertex;
          if (vertex.lowLink === vertex.order)
            closeComponent(open.splice(open.lastIndexOf(vertex)), vertex, this.closed++);
          else if (parent) parent.lowLink = Math.min(parent.lowLink, vertex.lowLink);
        }
      }
    } finally {
      // Vertices are still open only if a broken config threw during the search. They must be explored again.
      for (const vertex of open) vertex.order = UNVISITED;
    }
    return root;
  }
}

/** Predecessors are sorted, so that the loop shown does not depend on the order of discovery. */
function closeComponent(members: Vertex[], root: Vertex, closedAt: number): void {
  for (const member of members) [member.component, member.closedAt] = [root, closedAt];
  for (const member of members.sort((a, b) => (a.key < b.key ? -1 : 1))) {
    for (const successor of member.successors) if (successor.component === root) successor.predecessors.push(member);
  }
}

/** Undefined unless the component is a single cycle. Its keys are listed twice, so every path is a slice of them. */
const ringOf = memoByObject((root: Vertex) => {
  const members: Vertex[] = [];
  for (let member: Vertex | undefined = root; members.length === 0 || member !== root; [member] = member.predecessors) {
    if (member?.predecessors.length !== 1) return undefined;
    members.push(member);
  }
  const keys = members.reverse().map(({ key }) => key);
  return { keys: keys.concat(keys), positions: new Map(members.map((member, position) => [member, position])) };
});

/** A shortcut for a component that is a single cycle, where a search would visit all of it for every import. */
function alongRing(start: Vertex, end: Vertex): string[] | undefined {
  const ring = start.component && ringOf(start.component);
  if (!ring) return undefined;
  const [from = 0, to = 0] = [start, end].map((vertex) => ring.positions.get(vertex));
  return ring.keys.slice(from, (to < from ? to + ring.positions.size : to) + 1);
}

interface Frontier {
  mark: symbol;
  /** All visited vertices. Those from `head` on are the next level to expand. */
  queue: Vertex[];
  head: number;
}

function frontierFrom(vertex: Vertex): Frontier {
  const side: Frontier = { mark: Symbol(), queue: [], head: 0 };
  visit(side, vertex, undefined);
  return side;
}

function visit(side: Frontier, vertex: Vertex, from: Vertex | undefined): void {
  vertex.visitedBy = side.mark;
  vertex.visitedFrom = from;
  side.queue.push(vertex);
}

const widthOf = ({ queue, head }: Frontier): number => queue.length - head;

/** A bidirectional search, which in a large component visits far fewer vertices than a forward search. */
function meetInTheMiddle(start: Vertex, end: Vertex): string[] | undefined {
  // Check for a direct edge first, to avoid scanning a barrel's many successors for each file that imports it back.
  if (end.predecessors.length < start.successors.length && end.predecessors.includes(start))
    return [start.key, end.key];
  const [ahead, behind] = [frontierFrom(start), frontierFrom(end)];
  while (widthOf(ahead) > 0 && widthOf(behind) > 0) {
    const isAhead = widthOf(ahead) <= widthOf(behind);
    const side = isAhead ? ahead : behind;
    for (const levelEnd = side.queue.length; side.head < levelEnd; side.head++) {
      const vertex = side.queue[side.head];
      for (const neighbour of (isAhead ? vertex?.successors : vertex?.predecessors) ?? []) {
        if (neighbour.component !== start.component || neighbour.visitedBy === side.mark) continue;
        if (neighbour.visitedBy === (isAhead ? behind : ahead).mark)
          return keysBack(isAhead ? vertex : neighbour)
            .reverse()
            .concat(keysBack(isAhead ? neighbour : vertex));
        visit(side, neighbour, vertex);
      }
    }
  }
  return undefined;
}

function searchForward(start: Vertex, end: Vertex): string[] | undefined {
  const side = frontierFrom(start);
  for (const vertex of side.queue) {
    if (vertex === end) return keysBack(end).reverse();
    for (const next of vertex.successors)
      if (next.visitedBy !== side.mark && next.closedAt >= end.closedAt) visit(side, next, vertex);
  }
  return undefined;
}

function keysBack(last: Vertex | undefined): string[] {
  const keys: string[] = [];
  for (let vertex = last; vertex; vertex = vertex.visitedFrom) keys.push(vertex.key);
  return keys;
}
