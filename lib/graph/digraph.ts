// Cycles in a directed graph that is discovered on demand. Nothing here recurses.
import { getOrCreate, memoByObject } from "../base/memo.js";

interface Vertex {
  key: string;
  successors: Vertex[];
  /** Only those in the same component. */
  predecessors: Vertex[];
  order: number;
  lowLink: number;
  component: Vertex | undefined;
  /** A component is closed after all those that it reaches. */
  closedAt: number;
  /** The side of the last search that met it, and the vertex that it came from. Marks cost less than a map. */
  metBy: symbol | undefined;
  metFrom: Vertex | undefined;
}

const UNVISITED = -1;

export class Digraph {
  private readonly vertices = new Map<string, Vertex>();
  private visited = 0;
  private closed = 0;

  constructor(private readonly successorsOf: (key: string) => Iterable<string>) {}

  /** The same key for all vertices that reach each other. */
  componentOf(key: string): string | undefined {
    return this.explored(key).component?.key;
  }

  /** Undefined for a vertex that no search has reached. */
  knownComponentOf(key: string): string | undefined {
    return this.vertices.get(key)?.component?.key;
  }

  /** Whether `loopThrough` has an answer, which within a component takes no search. */
  hasLoopThrough(from: string, to: string): boolean {
    return this.componentOf(to) === this.knownComponentOf(from) || this.loopThrough(from, to) !== undefined;
  }

  /** The shortest way back for the edge `from → to`, from `to` to `from`. The edge need not be in the graph. */
  loopThrough(from: string, to: string): string[] | undefined {
    if (from === to) return [from];
    const [start, end] = [this.explored(to), this.vertices.get(from)];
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
      metBy: undefined,
      metFrom: undefined,
    }));
  }

  /** Tarjan's algorithm, over what `key` reaches and no earlier call has seen. */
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
      // Left over only when a broken config stopped the search.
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

/** Undefined unless the component is one ring. Its keys go round twice, so that every way is a slice of them. */
const ringOf = memoByObject((root: Vertex) => {
  const members: Vertex[] = [];
  for (let member: Vertex | undefined = root; members.length === 0 || member !== root; [member] = member.predecessors) {
    if (member?.predecessors.length !== 1) return undefined;
    members.push(member);
  }
  const keys = members.reverse().map(({ key }) => key);
  return { keys: keys.concat(keys), places: new Map(members.map((member, place) => [member, place])) };
});

/** In a ring, every import would search the whole of it. */
function alongRing(start: Vertex, end: Vertex): string[] | undefined {
  const ring = start.component && ringOf(start.component);
  if (!ring) return undefined;
  const [from = 0, to = 0] = [start, end].map((vertex) => ring.places.get(vertex));
  return ring.keys.slice(from, (to < from ? to + ring.places.size : to) + 1);
}

interface Frontier {
  mark: symbol;
  /** All that it has met. From `head` on, they are the level to go on from. */
  queue: Vertex[];
  head: number;
}

function frontierFrom(vertex: Vertex): Frontier {
  const side: Frontier = { mark: Symbol(), queue: [], head: 0 };
  meet(side, vertex, undefined);
  return side;
}

function meet(side: Frontier, vertex: Vertex, from: Vertex | undefined): void {
  vertex.metBy = side.mark;
  vertex.metFrom = from;
  side.queue.push(vertex);
}

const widthOf = ({ queue, head }: Frontier): number => queue.length - head;

/** Searches from both ends, which in a large component meets a small part of what one search would. */
function meetInTheMiddle(start: Vertex, end: Vertex): string[] | undefined {
  // A barrel has too many successors to go through for each file that imports it back.
  if (end.predecessors.length < start.successors.length && end.predecessors.includes(start))
    return [start.key, end.key];
  const [ahead, behind] = [frontierFrom(start), frontierFrom(end)];
  while (widthOf(ahead) > 0 && widthOf(behind) > 0) {
    const isAhead = widthOf(ahead) <= widthOf(behind);
    const side = isAhead ? ahead : behind;
    for (const levelEnd = side.queue.length; side.head < levelEnd; side.head++) {
      const vertex = side.queue[side.head];
      for (const neighbour of (isAhead ? vertex?.successors : vertex?.predecessors) ?? []) {
        if (neighbour.component !== start.component || neighbour.metBy === side.mark) continue;
        if (neighbour.metBy === (isAhead ? behind : ahead).mark)
          return keysBack(isAhead ? vertex : neighbour)
            .reverse()
            .concat(keysBack(isAhead ? neighbour : vertex));
        meet(side, neighbour, vertex);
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
      if (next.metBy !== side.mark && next.closedAt >= end.closedAt) meet(side, next, vertex);
  }
  return undefined;
}

function keysBack(last: Vertex | undefined): string[] {
  const keys: string[] = [];
  for (let vertex = last; vertex; vertex = vertex.metFrom) keys.push(vertex.key);
  return keys;
}
