// Finds the forbidden crossing in one import, whether it is direct or behind barrels.
import type { Edge, Route } from "../import-map/import-map.js";
import { getOrCreate, memoByObject } from "../base/memo.js";
import type { Binding } from "../modules/summary.js";
import type { Project } from "./project.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import type { Architecture, CompiledLayer, Place } from "./architecture.js";
import { denialOf, keyDenying, slicesDivide, type Denial } from "./permissions.js";

export interface Crossing {
  denial: Denial;
  /** The denied file or package. */
  target: Target;
  /** The barrels that lead there, if any, and the name that comes through them. */
  barrels: Target[];
  name?: string;
}

/** `takenBy` may narrow a namespace import to the names in use. It is asked only when barrels matter. */
export function crossingsOf(
  project: Project,
  from: Place | undefined,
  { record, target }: Edge,
  takenBy: () => readonly Binding[] = () => record.bindings,
): Crossing[] {
  const denial = denialOf(project, from, target, record.typeOnly);
  if (denial) return [{ denial, target, barrels: [] }];
  const path = sourcePathOf(target);
  if (path === undefined || record.wrappedAs || !mayLaunder(project.architecture, from, path)) return [];

  const owns = (file: string): boolean =>
    project.architecture.placeOf(file)?.isEntry === true ||
    (from !== undefined && project.matches(from.layer.isExcepted, existingFile(file)));
  return takenBy().flatMap(({ imported: name, typeOnly }) => {
    const routes = project.importMap.routesOf({ target, name, typeOnly }, owns);
    const crossings = routes.map((route) => crossingAtEndOf(project, from, route));
    const isGuess = routes.some((route) => route.some(({ uncertain }) => uncertain));
    return isGuess && crossings.includes(undefined) ? [] : crossings.flatMap((crossing) => crossing ?? []);
  });
}

function crossingAtEndOf(project: Project, from: Place | undefined, route: Route): Crossing | undefined {
  const lastType = route.findLastIndex(({ typeOnly }) => typeOnly);
  const deniedAfter = (importer: Place | undefined, start: number, end: number): Denial | undefined => {
    const hop = route[end];
    const isType = start === end ? hop?.typeOnly === true : lastType >= start;
    return hop && denialOf(project, importer, hop.target, isType);
  };
  const last = route.length - 1;
  const [end, denial] = [route[last], last > 0 ? deniedAfter(from, 0, last) : undefined];
  if (!end || !denial) return undefined;

  const barrels = route.slice(0, last).map(({ target }) => target);
  const isGuilty = (barrel: Target, index: number): boolean => {
    const place = project.architecture.placeOfTarget(barrel);
    return [index + 1, last].some((stop) => deniedAfter(place, index + 1, stop));
  };
  return barrels.some(isGuilty) ? undefined : { denial, target: end.target, barrels, name: route[0]?.name };
}

export function mayImportAnything(architecture: Architecture, layer: LayerOrNone): boolean {
  return limitsOf(architecture, layer).denied.length === 0 && !layer?.packages && !layer?.mayNotReach;
}

/** False when any re-export in `path` that is denied to the importer is reported in `path` itself, so it need not be read. */
function mayLaunder(architecture: Architecture, from: Place | undefined, path: string): boolean {
  const barrel = architecture.placeOf(path);
  if (barrel?.isEntry === true || barrel?.key === from?.key) return false;
  return from?.layer.packages !== undefined || limitsOf(architecture, from?.layer).mayLaunder(barrel?.layer);
}

type LayerOrNone = CompiledLayer | undefined;

interface Limits {
  /** The layers with some file that is denied to the importer. */
  denied: CompiledLayer[];
  /** Whether a layer may import one of those without a report. */
  mayLaunder: (via: LayerOrNone) => boolean;
}

const limitsIn = memoByObject<Architecture, Map<LayerOrNone, Limits>>(() => new Map());

function limitsOf(architecture: Architecture, from: LayerOrNone): Limits {
  return getOrCreate(limitsIn(architecture), from, () => {
    const { layers } = architecture;
    const denied = layers.filter((to) => keyDenying(from, to) !== undefined || slicesDivide(from, to));
    const mayPassOn = (via: LayerOrNone, to: CompiledLayer): boolean =>
      keyDenying(via, to) === undefined || via?.except !== undefined || via?.mayImportTypes?.includes(to.name) === true;
    const known = new Map<LayerOrNone, boolean>();
    return { denied, mayLaunder: (via) => getOrCreate(known, via, () => denied.some((to) => mayPassOn(via, to))) };
  });
}
