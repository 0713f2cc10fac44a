// Finds the forbidden crossing in one import, whether it is direct or behind barrels.
import { getOrCreate, memoByObject } from "../base/memo.js";
import { perEpoch } from "../disk/cells.js";
import type { Edge, Route } from "../import-map/import-map.js";
import type { Binding } from "../modules/summary.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import { placeIn, type Architecture, type CompiledLayer, type Dimension, type Place } from "./architecture.js";
import { denialIn, denialOf, keyDenying, areSeparatedBySlices, type Denial } from "./permissions.js";
import type { Project } from "./project.js";

export interface Crossing {
  denial: Denial;
  /** The denied file or package. */
  target: Target;
  /** The dimensions that deny it. */
  dimensions: Dimension[];
  /** The barrels that lead there, if any, and the name that comes through them. */
  barrels: Target[];
  name?: string;
}

/** `takenBy` may narrow a namespace import to the names in use. It is asked only when barrels matter. */
export function crossingsOf(
  project: Project,
  from: readonly Place[],
  { record, target }: Edge,
  takenBy: () => readonly Binding[] = () => record.bindings,
): Crossing[] {
  const denial = denialOf(project, from, target, record.typeOnly);
  const denies = (dimension: Dimension): boolean => !!denialIn(dimension, project, from, target, record.typeOnly);
  if (denial) return [{ denial, target, dimensions: project.architecture.dimensions.filter(denies), barrels: [] }];
  const path = sourcePathOf(target);
  if (path === undefined || record.wrappedAs) return [];

  const { architecture, importMap } = project;
  const dimensions = architecture.dimensions.filter((dimension) =>
    mayHideCrossing(architecture, dimension, from, path),
  );
  const bindings = dimensions.length > 0 ? takenBy() : [];
  return dimensions.flatMap((dimension) => {
    const own = placeIn(dimension, from);
    const owns = (file: string): boolean =>
      dimension.placeOf(file)?.isEntry === true ||
      (own !== undefined && project.matches(own.layer.isExcepted, existingFile(file)));
    return bindings.flatMap(({ imported: name, typeOnly }) => {
      const routes = importMap.routesOf({ target, name, typeOnly }, owns);
      const crossings = routes.map((route) => crossingAtEndOf(project, dimension, from, route));
      const isGuess = routes.some((route) => route.some(({ uncertain }) => uncertain));
      return isGuess && crossings.includes(undefined) ? [] : crossings.flatMap((crossing) => crossing ?? []);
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
  const deniedAfter = (importer: readonly Place[], start: number, end: number): Denial | undefined => {
    const hop = route[end];
    const isType = start === end ? hop?.typeOnly === true : lastType >= start;
    return hop && denialIn(dimension, project, importer, hop.target, isType);
  };
  const last = route.length - 1;
  const [end, denial] = [route[last], last > 0 ? deniedAfter(from, 0, last) : undefined];
  if (!end || !denial) return undefined;

  const barrels = route.slice(0, last).map(({ target }) => target);
  const isGuilty = (barrel: Target, index: number): boolean => {
    const places = project.architecture.placesOfTarget(barrel);
    return [index + 1, last].some((stop) => deniedAfter(places, index + 1, stop));
  };
  return barrels.some(isGuilty)
    ? undefined
    : { denial, target: end.target, dimensions: [dimension], barrels, name: route[0]?.name };
}

/** Whether a target is open to these places whatever is taken from it. Most are, and many files ask for the same. */
export function alwaysAllowedTest(project: Project, from: readonly Place[]): (target: Target) => boolean {
  const { architecture } = project;
  // Places with one `key` may still differ, in the words that captured their slice.
  const standing = JSON.stringify(from.map(({ layer, captures }) => [layer.name, captures]));
  return getOrCreate(knownOpenness(project)(), standing, () =>
    memoByObject((target: Target) => {
      const path = sourcePathOf(target);
      const mayHide = (one: Dimension): boolean => path !== undefined && mayHideCrossing(architecture, one, from, path);
      return target.kind !== "unmapped" && !denialOf(project, from, target) && !architecture.dimensions.some(mayHide);
    }),
  );
}

const knownOpenness = memoByObject<Project, () => Map<string, (target: Target) => boolean>>(() =>
  perEpoch(() => new Map()),
);

/** Whether no import can be at fault. With several dimensions, that is not worth working out. */
export function mayImportAnything(architecture: Architecture, [place]: readonly Place[]): boolean {
  const { packages, mayNotReach, lazyOnly } = place?.layer ?? {};
  return (
    architecture.dimensions.length === 1 &&
    limitsOf(architecture, place?.layer).denied.length === 0 &&
    !(packages ?? mayNotReach ?? lazyOnly)
  );
}

/** False when any re-export in `path` that is denied to the importer is reported in `path` itself, so it need not be read. */
function mayHideCrossing(
  architecture: Architecture,
  dimension: Dimension,
  from: readonly Place[],
  path: string,
): boolean {
  const barrel = dimension.placeOf(path);
  if (barrel?.isEntry === true) return false;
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
  /** The layers with some file that is denied to the importer. */
  denied: CompiledLayer[];
  /** Whether a layer may import one of those without a report. */
  mayHideCrossing: (via: LayerOrNone) => boolean;
}

const limitsIn = memoByObject<Architecture, Map<LayerOrNone, Limits>>(() => new Map());

function limitsOf(architecture: Architecture, from: LayerOrNone): Limits {
  return getOrCreate(limitsIn(architecture), from, () => {
    const { layers } = architecture;
    const denied = layers.filter((to) => keyDenying(from, to) !== undefined || areSeparatedBySlices(from, to));
    const mayPassOn = (via: LayerOrNone, to: CompiledLayer): boolean =>
      keyDenying(via, to) === undefined || via?.except !== undefined || via?.mayImportTypes?.includes(to.name) === true;
    const known = new Map<LayerOrNone, boolean>();
    return { denied, mayHideCrossing: (via) => getOrCreate(known, via, () => denied.some((to) => mayPassOn(via, to))) };
  });
}
