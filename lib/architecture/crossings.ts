// Finds the forbidden crossing in one import, whether it is direct or behind barrels.
import { getOrCreate, jsonKeyOf, memoByObject } from "../base/memo.js";
import { perEpoch } from "../disk/cells.js";
import { routesToMembers, type Edge, type Route } from "../import-map/import-map.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, hasReexports, type Binding } from "../modules/summary.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import { placeIn, type Architecture, type CompiledLayer, type Dimension, type Place } from "./architecture.js";
import { denialIn, denialOf, dependsOnNames, keyDenying, areSeparatedBySlices, type Denial } from "./permissions.js";
import type { Project } from "./project.js";

export interface Crossing {
  denial: Denial;
  /** The denied file or package. */
  target: Target;
  /** The dimensions that deny it. */
  dimensions: Dimension[];
  /** The barrels that lead to the target, if any. `name` is the name imported through them. */
  barrels: Target[];
  name?: string;
}

/** `usedBindings` may narrow a namespace import to the names in use. It is called only if barrels must be followed. */
export function crossingsOf(
  project: Project,
  from: readonly Place[],
  { record, target }: Edge,
  usedBindings: () => readonly Binding[] = () => record.bindings,
  usedMembers: (name: string) => readonly string[] = () => [EVERYTHING],
): Crossing[] {
  const taken = dependsOnNames(from, target) ? usedBindings() : [];
  const direct = (taken.length > 0 ? taken : [undefined]).flatMap((binding) => {
    const [typeOnly, name] = [record.typeOnly || binding?.typeOnly === true, binding?.imported];
    const denial = denialOf(project, from, target, typeOnly, name);
    const denies = (dimension: Dimension): boolean => !!denialIn(dimension, project, from, target, typeOnly, name);
    return denial ? { denial, target, dimensions: project.architecture.dimensions.filter(denies), barrels: [] } : [];
  });
  if (direct.length > 0) return direct;
  const path = sourcePathOf(target);
  if (path === undefined || record.wrappedAs) return [];

  const { architecture, importMap } = project;
  const dimensions = dimensionsHidingCrossings(architecture, from, path);
  const bindings = dimensions.length > 0 ? usedBindings() : [];
  return dimensions.flatMap((dimension) => {
    const own = placeIn(dimension, from);
    const endsRoute = (file: string): boolean =>
      dimension.placeOf(file)?.isEntry === true ||
      (own !== undefined && project.matches(own.layer.isExcepted, existingFile(file)));
    return bindings.flatMap(({ imported: name, typeOnly }) => {
      const routes = importMap
        .routesOf({ target, name, typeOnly }, endsRoute)
        .flatMap((route) =>
          route.some((hop) => dependsOnNames(from, hop.target))
            ? routesToMembers(route, () => usedMembers(name))
            : [route],
        );
      const crossings = routes.map((route) => crossingAtEndOf(project, dimension, from, route));
      const isUncertain = routes.some((route) => route.some(({ uncertain }) => uncertain));
      return isUncertain && crossings.includes(undefined) ? [] : crossings.flatMap((crossing) => crossing ?? []);
    });
  });
}

function crossingAtEndOf(
  project: Project,
  dimension: Dimension,
  from: readonly Place[],
  route: Route,
): Crossing | undefined {
  const lastType = route.findLastIndex(({ typeOnly }) => typeOnly);
  const deniedAfter = (importer: readonly Place[], start: number, end: number, isByName = true): Denial | undefined => {
    const hop = route[end];
    const isType = start === end ? hop?.typeOnly === true : lastType >= start;
    return hop && denialIn(dimension, project, importer, hop.target, isType, isByName ? hop.name : undefined);
  };
  const last = route.length - 1;
  const [end, denial] = [route[last], last > 0 ? deniedAfter(from, 0, last) : undefined];
  if (!end || !denial) return undefined;

  const barrels = route.slice(0, last).map(({ target }) => target);
  const { by } = denial;
  if (by && barrels.some((barrel) => project.matches(by.layer.isExcepted, barrel))) return undefined;
  const isReportedInBarrel = (barrel: Target, index: number): boolean => {
    const places = project.architecture.placesOfTarget(barrel);
    // `export *` names no export, so a barrel is not reported for a single one that it passes on that way.
    const isByName =
      end.isMember !== true && barrel.kind === "file" && summaryOf(barrel.path).exports.has(route[index]?.name ?? "");
    return [index + 1, last].some((stop) => deniedAfter(places, index + 1, stop, isByName));
  };
  return barrels.some(isReportedInBarrel)
    ? undefined
    : { denial, target: end.target, dimensions: [dimension], barrels, name: route[0]?.name };
}

/**
 * Returns a test of whether these places may import a target, whichever names they import. The test is cached, because
 * most targets pass it and many files import the same ones.
 */
export function alwaysAllowedTest(project: Project, from: readonly Place[]): (target: Target) => boolean {
  const { architecture } = project;
  // The cache key includes the captures: places with the same `key` may have captured their slice with different words.
  const cacheKey = from.map(({ layer, captures }) => layer.name + jsonKeyOf(captures)).join();
  return getOrCreate(allowedTestCache(project)(), cacheKey, () =>
    memoByObject((target: Target) => {
      const path = sourcePathOf(target);
      return (
        target.kind !== "unmapped" &&
        !denialOf(project, from, target) &&
        !dependsOnNames(from, target) &&
        (path === undefined || dimensionsHidingCrossings(architecture, from, path).length === 0)
      );
    }),
  );
}

const allowedTestCache = memoByObject<Project, () => Map<string, (target: Target) => boolean>>(() =>
  perEpoch(() => new Map()),
);

/**
 * Whether no import from these places can be a violation. Always false with several dimensions, since that case is not
 * worth computing.
 */
export function mayImportAnything(architecture: Architecture, [place]: readonly Place[]): boolean {
  const { packages, mayNotReach, lazyOnly } = place?.layer ?? {};
  return (
    architecture.dimensions.length === 1 &&
    limitsOf(architecture, place?.layer).denied.length === 0 &&
    !(packages ?? mayNotReach ?? lazyOnly)
  );
}

/** The dimensions in which a re-export of `path` may be denied to the importer. */
function dimensionsHidingCrossings(architecture: Architecture, from: readonly Place[], path: string): Dimension[] {
  const mayHide = (one: Dimension): boolean => mayHideCrossing(architecture, one, from, path);
  return architecture.dimensions.some(mayHide) && hasReexports(summaryOf(path))
    ? architecture.dimensions.filter(mayHide)
    : [];
}

/**
 * Whether `path` must be read as a possible barrel. False if every re-export in it that is denied to the importer is
 * reported in `path` itself.
 */
function mayHideCrossing(
  architecture: Architecture,
  dimension: Dimension,
  from: readonly Place[],
  path: string,
): boolean {
  const barrel = dimension.placeOf(path);
  if (barrel?.isEntry === true) return false;
  if (from.some(({ layer }) => layer.packageLists.deny.listsExports)) return true;
  if (architecture.dimensions.length > 1)
    return architecture.dimensions.some((one) => one.placeOf(path)?.key !== placeIn(one, from)?.key);
  const [own] = from;
  return (
    barrel?.key !== own?.key &&
    (own?.layer.packages !== undefined || limitsOf(architecture, own?.layer).mayHideCrossing(barrel?.layer))
  );
}

type LayerOrNone = CompiledLayer | undefined;

interface Limits {
  /** The layers that contain at least one file that the importer may not import. */
  denied: CompiledLayer[];
  /** Whether the layer `via` may import one of the denied layers without being reported. */
  mayHideCrossing: (via: LayerOrNone) => boolean;
}

const limitsIn = memoByObject<Architecture, Map<LayerOrNone, Limits>>(() => new Map());

function limitsOf(architecture: Architecture, from: LayerOrNone): Limits {
  return getOrCreate(limitsIn(architecture), from, () => {
    const { layers } = architecture;
    const denied = layers.filter((to) => keyDenying(from, to) !== undefined || areSeparatedBySlices(from, to));
    const mayReexport = (via: LayerOrNone, to: CompiledLayer): boolean =>
      keyDenying(via, to) === undefined || via?.except !== undefined || via?.mayImportTypes?.includes(to.name) === true;
    const known = new Map<LayerOrNone, boolean>();
    return {
      denied,
      mayHideCrossing: (via) => getOrCreate(known, via, () => denied.some((to) => mayReexport(via, to))),
    };
  });
}
