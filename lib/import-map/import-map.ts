// Which file or package a specifier means, and what that file imports and re-exports.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { isTypeScript } from "../disk/file-types.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, type Export, type ImportRecord, type Star } from "../modules/summary.js";
import { memberOfDefault } from "../resolution/package-lists.js";
import type { Resolver } from "../resolution/resolver.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import { variantOn, platformVariantsOf, type Platform } from "./platforms.js";
import { starGraphOf, starRoutesTo, type StarRoutes } from "./star-graph.js";

export interface Edge {
  record: ImportRecord;
  target: Target;
}

/** A name as one module exports it. */
export interface Hop {
  target: Target;
  name: string;
  /** The re-export that led here is type-only. */
  typeOnly?: boolean;
  /** This hop is one of several `export *` whose exports are unknown, so the name may come from another. */
  uncertain?: boolean;
  /** The re-export that led here copies the value, and is not a live binding. */
  isCopy?: boolean;
  /** The name is a member of a namespace or default export that the last barrel passes on whole. */
  isMember?: boolean;
  /** The name's remaining routes, as found for an outer barrel. This saves a search in each nested barrel. */
  starRoutes?: StarRoutes;
}

/** From the imported module, through each barrel, to the one that defines the name. */
export type Route = readonly Hop[];

export class ImportMap {
  constructor(readonly resolver: Resolver) {}

  readonly edgesOf = derived((path): readonly Edge[] => {
    const resolve = this.resolver.from(path);
    return summaryOf(path).imports.map((record) => ({ record, target: resolve(record.specifier) }));
  }, isSameEdges);

  /** For a search through many files, which one broken config must not stop. */
  edgesUnlessBrokenOf(path: string): readonly Edge[] {
    return unlessMisconfigured(() => this.edgesOf(path)) ?? [];
  }

  /** Where `path` gets `name` from. Empty if the name is its own. For `*`, each of its re-exports. */
  forwardsOf(path: string, name: string, known?: StarRoutes): Hop[] {
    const { exports, stars } = summaryOf(path);
    const hop = (specifier: string, imported: string, typeOnly: boolean): Hop => ({
      target: this.resolver.from(path)(specifier),
      name: imported,
      typeOnly,
    });
    const named = ({ from, typeOnly, isCopy }: Export): Hop[] =>
      from ? [{ ...hop(from.specifier, from.name, typeOnly), isCopy }] : [];
    const starred = ({ specifier, typeOnly }: Star): Hop => hop(specifier, name, typeOnly);

    if (name === EVERYTHING) return [...[...exports.values()].flatMap(named), ...stars.map(starred)];
    const exported = exports.get(name);
    if (exported) return named(exported);
    if (stars.length === 0 || name === "default") return [];
    const at = (indexes: readonly number[] = []): Hop[] => indexes.flatMap((index) => stars[index] ?? []).map(starred);
    if (known?.has(path) === true) return at(known.get(path)).map((one) => ({ ...one, starRoutes: known }));
    const graph = this.starGraphOf(path);
    const starRoutes = starRoutesTo(graph, name);
    if (starRoutes) return at(starRoutes.get(path)).map((one) => (graph.isTree ? { ...one, starRoutes } : one));
    return at(graph.unknownStars).map((one) => ({ ...one, uncertain: graph.unknownStars.length > 1 }));
  }

  /** Follows a name through re-exports and all platform files. A route ends early at a file that `owns` accepts. */
  routesOf(start: Hop, owns: (path: string) => boolean = () => false): Route[] {
    const routes: Route[] = [];
    const seen = new Set<string>();
    const pending: RouteStep[] = [];
    const visit = (hop: Hop, previous?: RouteStep): void => {
      for (const target of platformVariantsOf(hop.target)) pending.push({ hop: { ...hop, target }, previous });
    };
    visit(start);
    for (const step of pending) {
      const { target, name, typeOnly, starRoutes } = step.hop;
      const path = sourcePathOf(target);
      const key = `${String(typeOnly === true)}${name}\0${path ?? ""}`;
      if (path === undefined || owns(path)) {
        routes.push(routeTo(step));
      } else if (!seen.has(key)) {
        seen.add(key);
        const forwards = this.forwardsOf(path, name, starRoutes);
        if (forwards.length === 0 || (name === EVERYTHING && definesAny(path))) routes.push(routeTo(step));
        for (const hop of forwards) visit(hop, step);
      }
    }
    return routes;
  }

  /**
   * The export that defines a name, if there is exactly one. A namespace is defined by its module. Among platform
   * files, the one that the compiler reads is followed, unless `platform` picks another.
   */
  definitionOf(start: Hop, platform?: Platform): Hop | undefined {
    const ends: Hop[] = [];
    const seen = new Set<string>();
    const pending = [start];
    for (const hop of pending) {
      const version = platform === undefined ? hop.target : variantOn(platform, hop.target);
      const path = version && sourcePathOf(version);
      const key = `${String(hop.typeOnly === true)}${hop.name}\0${path ?? ""}`;
      if (!version || (path !== undefined && seen.has(key))) continue;
      seen.add(key);
      const forwards =
        path === undefined || hop.name === EVERYTHING ? [] : this.forwardsOf(path, hop.name, hop.starRoutes);
      if (forwards.length === 0) ends.push(version === hop.target ? hop : { ...hop, target: version });
      for (const next of forwards) pending.push({ ...next, typeOnly: hop.typeOnly === true || next.typeOnly });
    }
    // Two `export *` may provide the same binding, or a type and a value. Two different values are ambiguous.
    const values = ends.length > 1 ? ends.filter((end) => !isTypeAt(end)) : [];
    const [first, ...others] = values.length > 0 ? values : ends;
    return others.every((other) => first && isSameExport(first, other)) ? first : undefined;
  }

  /** True for an interface or type alias, whether or not it is imported with the keyword. */
  isType(target: Target, name: string): boolean {
    if (name === EVERYTHING || target.kind !== "file" || !isTypeScript(target.path)) return false;
    if (!target.exists || target.platformFiles) return this.definesType(target, name);
    const exported = summaryOf(target.path).exports.get(name);
    return exported && !exported.from ? exported.typeOnly : this.isTypeOfFile(target.path)(name);
  }

  /** Many files take the same names from one barrel. */
  private readonly isTypeOfFile = derived((path) => derived((name) => this.definesType(existingFile(path), name)));

  private definesType(target: Target, name: string): boolean {
    const definition = this.definitionOf({ target, name });
    return definition !== undefined && isTypeAt(definition);
  }

  /** The names that `path` is known to export, including those from `export *`. */
  knownExportsOf(path: string): string[] {
    return [...summaryOf(path).exports.keys(), ...this.starGraphOf(path).exportersOf.keys()];
  }

  isKnownExportOf(path: string, name: string): boolean {
    return summaryOf(path).exports.has(name) || this.starGraphOf(path).exportersOf.has(name);
  }

  /** Whether `knownExportsOf(path)` is certain to be complete. */
  knowsAllExportsOf(path: string): boolean {
    return summaryOf(path).exportsKnown && this.starGraphOf(path).unknownStars.length === 0;
  }

  private readonly starGraphOf = derived((barrel) => starGraphOf(this.resolver, barrel), isDeepStrictEqual);
}

const moduleOf = ({ target }: Hop): string | undefined =>
  target.kind === "file" ? target.path : target.packageSpecifier;

export const isSameExport = (first: Hop, second: Hop): boolean =>
  first.name === second.name && moduleOf(first) === moduleOf(second);

/** Equal for hops that are the same export. */
export const exportKeyOf = (hop: Hop): string => `${hop.name}\0${moduleOf(hop) ?? ""}`;

function isTypeAt({ target, name, typeOnly }: Hop): boolean {
  const path = sourcePathOf(target);
  return typeOnly === true || (path !== undefined && summaryOf(path).exports.get(name)?.typeOnly === true);
}

interface RouteStep {
  hop: Hop;
  previous?: RouteStep;
}

function routeTo(last: RouteStep): Route {
  const route: Hop[] = [];
  for (let step: RouteStep | undefined = last; step; step = step.previous) route.push(step.hop);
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

/**
 * If a route ends at all of a package, or at its default export, gives one route for each member that the importer
 * reads. `membersOf` has `*` for any other use.
 */
export function routesToMembers(route: Route, membersOf: () => readonly string[]): Route[] {
  const end = route.at(-1);
  if (route.length < 2 || end?.target.kind !== "package" || ![EVERYTHING, "default"].includes(end.name)) return [route];
  return membersOf().map((member) => {
    const name = end.name === EVERYTHING ? member : memberOfDefault(member);
    return member === EVERYTHING ? route : [...route.slice(0, -1), { ...end, name, isMember: true }];
  });
}
