// The moves of declarations that take one import off its cycles, and put the new file on none.
import { cycleOptionsOf } from "../advice/configured-file.js";
import { closesCycle, plannedImport } from "../advice/objections.js";
import { groupBy } from "../base/memo.js";
import { folderOf } from "../disk/paths.js";
import type { Edge } from "../import-map/import-map.js";
import { definingModuleOf } from "../import-map/live-bindings.js";
import { EVERYTHING } from "../modules/summary.js";
import { pathsFor, stemOf } from "../refactor/file-names.js";
import { isPackageEntry, isRouted } from "../refactor/fixed-paths.js";
import { listOfExports, namesToMove, namesUsedBy } from "../refactor/selection.js";
import { tryTopLevelOf, unitAround, type TopLevel, type Unit } from "../refactor/top-level.js";
import { sourcePathOf } from "../resolution/target.js";
import { wordsOf } from "../text/words.js";
import { countedBindingsOf, type CyclicImport } from "./cyclic-imports.js";

export interface CutMove {
  /** Either what the import takes moves, or the code that uses it. */
  side: "imported" | "importer";
  top: TopLevel;
  names: string[];
  units: Set<Unit>;
  folder: string;
}

/** `incoming` are the imports on cycles that lead to the importer. The first move is the most natural one. */
export function movesFor(cyclic: CyclicImport, incoming: readonly Edge[]): CutMove[] {
  const isNamed = ({ record: { form, bindings } }: Edge): boolean => form === "import" && bindings.length > 0;
  if (!cyclic.edges.every(isNamed)) return [];
  return [moveOfImported(cyclic), moveOfUsers(cyclic, incoming)].filter((move) => move !== undefined);
}

/** Whether the move takes the declaration that its file is named after. */
export const takesMainDeclaration = ({ top, names }: Pick<CutMove, "top" | "names">): boolean =>
  names.some((name) => wordsOf(name).join() === wordsOf(stemOf(top.file.path)).join());

/** Whether the importer needs the names while it loads, as for `extends`. No caller can pass those in. */
export function isNeededOnLoad(cyclic: CyclicImport): boolean {
  const locals = localsOf(cyclic);
  const units = topLevelAt(cyclic, cyclic.path)?.units ?? [];
  return units.some(({ readsOnLoad }) => locals.some((name) => readsOnLoad.has(name)));
}

const localsOf = ({ edges }: CyclicImport): string[] =>
  edges.flatMap(({ record }) => record.bindings.map(({ local = "" }) => local));

const topLevelAt = ({ project }: CyclicImport, path: string): TopLevel | undefined =>
  tryTopLevelOf({ nameOf: (one) => project.relative(one) }, path);

const movableFileAt = (cyclic: CyclicImport, path: string): TopLevel | undefined =>
  isRouted(path) ? undefined : topLevelAt(cyclic, path);

function moveOfImported(cyclic: CyclicImport): CutMove | undefined {
  const { project, asImporter, edges, path } = cyclic;
  const { includeTypes = false, scope = "files" } = cycleOptionsOf(cyclic);
  const definitions = edges.flatMap((edge) =>
    countedBindingsOf(project.importMap, asImporter, edge, includeTypes).map(({ imported }) =>
      definingModuleOf(project.importMap, { target: edge.target, name: imported }),
    ),
  );
  const source = definitions[0]?.target.path ?? path;
  const top = source === path ? undefined : movableFileAt(cyclic, source);
  const wanted = definitions.flatMap((one) => (one?.target.path === source ? one.name : []));
  if (!top || wanted.length < definitions.length || wanted.some((name) => top.localOf(name) === undefined))
    return undefined;

  const { names, units } = namesToMove(top, wanted, includeTypes);
  const used = namesUsedBy(units, includeTypes ? "uses" : "values");
  const resolve = project.importMap.resolver.from(source);
  // The importer would reach all that the moved code imports.
  const leadsBack = top.file.imports().some(({ node, record }) => {
    const isInside = unitAround([...units], node) !== undefined;
    const isNeeded = isInside ? record.form === "require" : record.bindings.some(({ local = "" }) => used.has(local));
    const target = resolve(record.specifier);
    return (
      isNeeded && ((scope === "files" && sourcePathOf(target) === path) || closesCycle(cyclic, plannedImport(target)))
    );
  });
  return leadsBack
    ? undefined
    : { side: "imported", top, names, units, folder: folderOf(scope === "files" ? source : path) };
}

function moveOfUsers(cyclic: CyclicImport, incoming: readonly Edge[]): CutMove | undefined {
  const { path } = cyclic;
  const { includeTypes = false, scope = "files" } = cycleOptionsOf(cyclic);
  const top = scope === "files" && !isPackageEntry(path) ? movableFileAt(cyclic, path) : undefined;
  if (!top) return undefined;
  const locals = localsOf(cyclic);
  const [affected, units] = [new Set(locals), new Set<Unit>()];
  for (const name of affected) {
    for (const unit of top.units.filter((one) => (includeTypes ? one.uses : one.values).has(name))) {
      units.add(unit);
      for (const own of unit.completes === undefined ? unit.names : [unit.completes]) affected.add(own);
    }
  }
  const declared = [...affected].filter((name) => top.unitsByName.has(name));
  const names = declared.filter((name) => top.exportNames.has(name));
  const isWantedOnCycle = incoming.some(
    ({ record, target }) =>
      sourcePathOf(target) === path &&
      record.bindings.some(({ imported }) => imported === EVERYTHING || affected.has(top.localOf(imported) ?? "")),
  );
  const staysBehind = top.unitsOf(declared).length < units.size || locals.some((name) => top.exportNames.has(name));
  return names.length === 0 || isWantedOnCycle || staysBehind
    ? undefined
    : { side: "importer", top, names, units, folder: folderOf(path) };
}

/** The arguments of `keel move`, and what they do in words. */
export interface PlannedMove {
  from: string;
  names: string[];
  to: string;
  how: string;
}

/** Cuts that take code out of the same file share one move, as each may need a helper that another takes along. */
export function planMoves(
  chosen: readonly { cyclic: CyclicImport; move: CutMove }[],
  nameOf: (path: string) => string,
): Map<CyclicImport, PlannedMove> {
  const planned = new Map<CyclicImport, PlannedMove>();
  const taken = new Set<string>();
  for (const group of groupBy(chosen, ({ move }) => [move.side, move.top.file.path, move.folder].join("\0")).values()) {
    const [{ move: first }] = group as [(typeof group)[number]];
    const { top, side, folder } = first;
    const from = top.file.path;
    const names = [...new Set(group.flatMap(({ move }) => move.names))];
    const units = top.units.filter((unit) => group.some(({ move }) => move.units.has(unit)));
    const to = pathsFor(top, units, names, folder).find((path) => !taken.has(path));
    if (to === undefined) continue;
    taken.add(to);
    const listed = listOfExports(names);
    const what = side === "importer" ? `the code that needs this import, ${listed},` : listed;
    for (const { cyclic } of group) {
      const isDirect = side === "importer" || cyclic.edges.every(({ target }) => sourcePathOf(target) === from);
      const rest = isDirect ? "" : ", and import from there, not through the barrel";
      planned.set(cyclic, { from, names, to, how: `Move ${what} from ${nameOf(from)} to ${nameOf(to)}${rest}.` });
    }
  }
  return planned;
}
