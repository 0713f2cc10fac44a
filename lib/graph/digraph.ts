// Cycles in a directed graph that is discovered on demand. Nothing here recurses.
import { getOrCreate } from "../base/memo.js";

interface Vertex {
  key: string;
  successors: Vertex[];
  /** Only those in the same component. */
  predecessors: Vertex[];
  order: number;
  lowLink: number;
  component: Vertex | undefined;
}

const UNVISITED = -1;

export class Digraph {
  private readonly vertices = new Map<string, Vertex>();
  private visited = 0;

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
    if (start.component === end.component) return meetInTheMiddle(start, end);
    return this.explored(from).successors.includes(start) ? undefined : searchForward(start, end);
  }

  private vertex(key: string): Vertex {
    return getOrCreate(this.vertices, key, () => ({
      key,
      successors: [],
      predecessors: [],
      order: UNVISITED,
      lowLink: 0,
      component: undefined,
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
          if (vertex.lowLink === vertex.order) closeComponent(open.splice(open.lastIndexOf(vertex)), vertex);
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
function closeComponent(members: Vertex[], root: Vertex): void {
  for (const member of members) member.component = root;
  for (const member of members.sort((a, b) => (a.key < b.key ? -1 : 1))) {
    for (const successor of member.successors) if (successor.component === root) successor.predecessors.push(member);
  }
}

/** For each vertex that a search has met, the one it came from. */
type Trail = Map<Vertex, Vertex | undefined>;

/** Searches from both ends, which in a large component meets a small part of what one search would. */
function meetInTheMiddle(start: Vertex, end: Vertex): string[] | undefined {
  const ahead = { trail: new Map([[start, undefined]]) as Trail, level: [start], links: "successors" as const };
  const behind = { trail: new Map([[end, undefined]]) as Trail, level: [end], links: "predecessors" as const };
  while (ahead.level.length > 0 && behind.level.length > 0) {
    const [side, other] = ahead.level.length <= behind.level.length ? [ahead, behind] : [behind, ahead];
    const next: Vertex[] = [];
    for (const vertex of side.level) {
      for (const neighbour of vertex[side.links]) {
        if (neighbour.component !== start.component || side.trail.has(neighbour)) continue;
        side.trail.set(neighbour, vertex);
        if (other.trail.has(neighbour)) {
          return [...keysBack(ahead.trail, neighbour).reverse(), ...keysBack(behind.trail, neighbour).slice(1)];
        }
        next.push(neighbour);
      }
    }
    side.level = next;
  }
  return undefined;
}

function searchForward(start: Vertex, end: Vertex): string[] | undefined {
  const trail: Trail = new Map([[start, undefined]]);
  for (const vertex of trail.keys()) {
    if (vertex === end) return keysBack(trail, end).reverse();
    for (const successor of vertex.successors) if (!trail.has(successor)) trail.set(successor, vertex);
  }
  return undefined;
}

function keysBack(trail: Trail, last: Vertex): string[] {
  const keys: string[] = [];
  for (let vertex: Vertex | undefined = last; vertex; vertex = trail.get(vertex)) keys.push(vertex.key);
  return keys;
}
