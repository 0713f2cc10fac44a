// Which file or package a specifier means, and what that file imports and re-exports.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { isDeclaration, isTypeScript } from "../disk/file-types.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, type Export, type ImportRecord, type Star } from "../modules/summary.js";
import type { Resolver } from "../resolution/resolver.js";
import { sourcePathOf, type Target } from "../resolution/target.js";

export interface Edge {
  record: ImportRecord;
  target: Target;
}

/** A name as one module exports it. */
export interface Hop {
  target: Target;
  name: string;
  /** The re-export that led here passes on the type alone. */
  typeOnly?: boolean;
  /** One of several `export *` that keel cannot look into. The name may come from another. */
  uncertain?: boolean;
}

/** From the imported module, through each barrel, to the one that defines the name. */
export type Route = readonly Hop[];

/** What a file's `export *` lines bring, however deep. Each is given by the line that starts the way. */
interface StarIndex {
  named: Map<string, Star>;
  /** Those that lead to a package, CommonJS or a missing file, which may export anything. */
  open: Star[];
}

export class ImportMap {
  constructor(readonly resolver: Resolver) {}

  readonly edgesOf = derived((path): readonly Edge[] => {
    const resolve = this.resolver.from(path);
    return summaryOf(path).imports.map((record) => ({ record, target: resolve(record.specifier) }));
  }, isSameEdges);

  /** Where `path` gets `name` from. Empty if the name is its own. For `*`, each of its re-exports. */
  forwardsOf(path: string, name: string): Hop[] {
    const { exports, stars } = summaryOf(path);
    const hop = (specifier: string, imported: string, typeOnly: boolean): Hop => ({
      target: this.resolver.from(path)(specifier),
      name: imported,
      typeOnly,
    });
    const named = ({ from, typeOnly }: Export): Hop[] => (from ? [hop(from.specifier, from.name, typeOnly)] : []);
    const starred = ({ specifier, typeOnly }: Star): Hop => hop(specifier, name, typeOnly);

    if (name === EVERYTHING) return [...[...exports.values()].flatMap(named), ...stars.map(starred)];
    const exported = exports.get(name);
    if (exported) return named(exported);
    if (stars.length === 0 || name === "default") return [];
    const index = this.starIndexOf(path);
    const star = index.named.get(name);
    if (star) return [starred(star)];
    return index.open.map((open) => ({ ...starred(open), uncertain: index.open.length > 1 }));
  }

  /** Follows a name through re-exports, and ends early at a file that `owns` what it exports. */
  routesOf(start: Hop, owns: (path: string) => boolean = () => false): Route[] {
    const routes: Route[] = [];
    const seen = new Set<string>();
    const pending: Step[] = [{ hop: start }];
    for (const step of pending) {
      const { target, name } = step.hop;
      const path = sourcePathOf(target);
      if (path === undefined || owns(path)) {
        routes.push(routeTo(step));
      } else if (!seen.has(`${name}\0${path}`)) {
        seen.add(`${name}\0${path}`);
        const forwards = this.forwardsOf(path, name);
        if (forwards.length === 0 || (name === EVERYTHING && definesAny(path))) routes.push(routeTo(step));
        for (const hop of forwards) pending.push({ hop, previous: step });
      }
    }
    return routes;
  }

  /** The one place that defines a name, if there is exactly one. A namespace is defined by its module. */
  definitionOf(start: Hop): Hop | undefined {
    const seen = new Set<string>();
    for (let hop = start; ;) {
      const path = sourcePathOf(hop.target);
      if (path === undefined || hop.name === EVERYTHING) return hop;
      if (seen.has(`${hop.name}\0${path}`)) return undefined;
      seen.add(`${hop.name}\0${path}`);
      const [next, another] = this.forwardsOf(path, hop.name);
      if (!next) return hop;
      if (another) return undefined;
      hop = { ...next, typeOnly: hop.typeOnly === true || next.typeOnly };
    }
  }

  /** True for an interface or type alias, whether or not it is imported with the keyword. */
  isType(target: Target, name: string): boolean {
    const mayBeType = name !== EVERYTHING && target.kind === "file" && isTypeScript(target.path);
    const definition = mayBeType ? this.definitionOf({ target, name }) : undefined;
    if (!definition || definition.typeOnly === true) return definition !== undefined;
    const path = sourcePathOf(definition.target);
    return path !== undefined && summaryOf(path).exports.get(definition.name)?.typeOnly === true;
  }

  /** Whether the import is still there once types are erased. */
  loads({ record, target }: Edge): boolean {
    if (record.typeOnly || (target.kind === "file" && isDeclaration(target.path))) return false;
    const { bindings } = record;
    return (
      bindings.length === 0 || bindings.some(({ imported, typeOnly }) => !typeOnly && !this.isType(target, imported))
    );
  }

  /** The names that `path` is seen to export. */
  knownExportsOf(path: string): string[] {
    return [...summaryOf(path).exports.keys(), ...this.starIndexOf(path).named.keys()];
  }

  /** Whether `path` surely exports nothing besides its known exports. */
  knowsAllExportsOf(path: string): boolean {
    return summaryOf(path).exportsKnown && this.starIndexOf(path).open.length === 0;
  }

  private readonly starIndexOf = derived((barrel): StarIndex => {
    const [named, open, seen] = [new Map<string, Star>(), new Set<Star>(), new Set([barrel])];
    const pending = summaryOf(barrel).stars.map((star) => ({ first: star, star, from: barrel }));
    for (const { first, star, from } of pending) {
      const path = sourcePathOf(this.resolver.from(from)(star.specifier));
      if (path === undefined || !summaryOf(path).exportsKnown) open.add(first);
      if (path === undefined || seen.has(path)) continue;
      seen.add(path);
      const { exports, stars } = summaryOf(path);
      for (const name of exports.keys()) if (name !== "default" && !named.has(name)) named.set(name, first);
      for (const inner of stars) pending.push({ first, star: inner, from: path });
    }
    return { named, open: [...open] };
  }, isDeepStrictEqual);
}

interface Step {
  hop: Hop;
  previous?: Step;
}

function routeTo(last: Step): Route {
  const route: Hop[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) route.push(step.hop);
  return route.reverse();
}

function definesAny(path: string): boolean {
  return [...summaryOf(path).exports.values()].some(({ from }) => !from);
}

function isSameEdges(before: readonly Edge[], after: readonly Edge[]): boolean {
  const isSame = ({ record, target }: Edge, index: number): boolean =>
    record === before[index]?.record && target === before[index].target;
  return before.length === after.length && after.every(isSame);
}
