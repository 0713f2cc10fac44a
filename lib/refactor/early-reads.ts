// Finds the bindings that a module in a cycle reads, as it loads, before they are ready.
import { withoutExport } from "../ast/declarations.js";
import { groupBy, memoByObject, memoByText } from "../base/memo.js";
import { isSource } from "../disk/file-types.js";
import { filesUnder } from "../disk/project-files.js";
import { Digraph } from "../graph/digraph.js";
import { loadOf } from "../import-map/loading.js";
import { lexedImporter, parsedImporter, type ImportingFile } from "../modules/importing-file.js";
import { EVERYTHING } from "../modules/summary.js";
import { sourcePathOf } from "../resolution/target.js";
import type { Draft } from "./draft.js";
import { isPackageEntry } from "./fixed-paths.js";
import { importedDefinitionOf, tryTopLevelOf, type TopLevel } from "./top-level.js";

export interface EarlyRead {
  /** The file that the program is started with. */
  start: string;
  reader: string;
  name: string;
}

/** An early read that `after` has and `before` does not, whichever file a program starts with. */
export function newEarlyReadOf(before: Draft, after: Draft): EarlyRead | undefined {
  const found = earlyReadsOf(after);
  const keyOf = (draft: Draft, { start, name }: EarlyRead): string => `${draft.sourceOf(start)}\0${name}`;
  const known = new Set(found.length > 0 ? earlyReadsOf(before).map((one) => keyOf(before, one)) : []);
  return found.find((one) => !known.has(keyOf(after, one)));
}

const HOISTED: readonly string[] = ["FunctionDeclaration", "TSDeclareFunction"];

const earlyReadsOf = memoByObject((draft: Draft) => draft.read(() => search(draft)));

function search(draft: Draft): EarlyRead[] {
  const loadedBy = (importer: ImportingFile): string[] => {
    const { importMap } = draft.projectOf(importer.path);
    const edges = importMap.edgesUnlessBrokenOf(importer.path);
    return edges.flatMap((edge) =>
      loadOf(importMap, importer, edge)?.isLazy === false ? (sourcePathOf(edge.target) ?? []) : [],
    );
  };
  const files = filesUnder(draft.top).filter(isSource);
  const groupsOf = (graph: Digraph, some: readonly string[]): string[][] =>
    [...groupBy(some, (path) => graph.componentOf(path)).values()].filter(({ length }) => length > 1);
  // Only the files that may be in a cycle are parsed.
  const lexed = memoByText((path) => loadedBy(lexedImporter(path)), Infinity);
  const suspects = new Set(groupsOf(new Digraph(lexed), files).flat());
  const importsOf = memoByText((path) => (suspects.has(path) ? loadedBy(parsedImporter(path)) : lexed(path)), Infinity);
  const graph = new Digraph(importsOf);
  const imported = new Set(
    files
      .flatMap((path) => importsOf(path).filter((one) => graph.componentOf(one) !== graph.componentOf(path)))
      .map((path) => graph.componentOf(path)),
  );

  return groupsOf(graph, [...suspects]).flatMap((group) => {
    const members = new Set(group);
    const reads = group.flatMap((reader) => readsOnLoadOf(draft, reader, members).map((read) => ({ reader, ...read })));
    if (reads.length === 0) return [];
    const entryOf = entryFinder(members, importsOf);
    const earlyFrom = memoByText((entry) => {
      const order = loadOrderFrom(entry, (path) => importsOf(path).filter((one) => members.has(one)));
      return reads.filter(({ reader, path }) => (order.get(path) ?? 0) > (order.get(reader) ?? 0));
    });
    const starts = files.filter(
      (path) => !imported.has(graph.componentOf(path)) || (members.has(path) && isPackageEntry(path)),
    );
    return starts.flatMap((start) => {
      const entry = entryOf(start);
      return entry === undefined ? [] : earlyFrom(entry).map(({ reader, name }) => ({ start, reader, name }));
    });
  });
}

/** The member that a file loads first. That decides the order of them all. */
function entryFinder(
  members: ReadonlySet<string>,
  importsOf: (path: string) => readonly string[],
): (path: string) => string | undefined {
  const entries = new Map<string, string | undefined>();
  return function entryOf(path: string): string | undefined {
    if (members.has(path) || entries.has(path)) return members.has(path) ? path : entries.get(path);
    entries.set(path, undefined);
    for (const next of importsOf(path)) if (entries.get(path) === undefined) entries.set(path, entryOf(next));
    return entries.get(path);
  };
}

function loadOrderFrom(entry: string, importsOf: (path: string) => readonly string[]): Map<string, number> {
  const [order, seen] = [new Map<string, number>(), new Set([entry])];
  const open = [{ path: entry, rest: importsOf(entry).values() }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { value: next } = top.rest.next();
    if (next === undefined) order.set(open.pop()?.path ?? "", order.size);
    else if (seen.size < seen.add(next).size) open.push({ path: next, rest: importsOf(next).values() });
  }
  return order;
}

/** The variables of other members that a file needs as it loads, also through the functions that it calls. */
function readsOnLoadOf(draft: Draft, reader: string, members: ReadonlySet<string>): { path: string; name: string }[] {
  const topOf = (path: string): TopLevel | undefined => (members.has(path) ? tryTopLevelOf(draft, path) : undefined);
  const [found, seen] = [new Array<{ path: string; name: string }>(), new Set<string>()];
  function visit(top: TopLevel | undefined, local: string, isCalled: boolean): void {
    if (!top || seen.size === seen.add([top.file.path, local, isCalled].join()).size) return;
    const { path } = top.file;
    const definition = importedDefinitionOf(draft, top, local);
    if (definition) {
      const definer = topOf(sourcePathOf(definition.target) ?? "");
      const names =
        definition.name === EVERYTHING
          ? [...(definer?.exportNames.keys() ?? [])].filter((name) => top.file.text.includes(`${local}.${name}`))
          : [definer?.localOf(definition.name) ?? ""];
      for (const name of names) visit(definer, name, isCalled);
      return;
    }
    for (const { node, isType, values } of top.unitsByName.get(local) ?? []) {
      if (path !== reader && !isType && !HOISTED.includes(withoutExport(node).type)) found.push({ path, name: local });
      for (const name of isCalled ? values : []) visit(top, name, true);
    }
  }
  const top = topOf(reader);
  for (const { readsOnLoad, callsOnLoad } of top?.units ?? [])
    for (const name of readsOnLoad) visit(top, name, callsOnLoad.has(name));
  return found;
}
