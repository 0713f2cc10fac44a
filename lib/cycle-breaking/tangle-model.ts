// Predicts how many imports stay on cycles after a move, without making it.
import { cyclesIn, type CycleOptions } from "../architecture/cycles.js";
import { appendTo } from "../base/memo.js";
import { folderOf } from "../disk/paths.js";
import { Digraph } from "../graph/digraph.js";
import type { Edge } from "../import-map/import-map.js";
import { definingModuleOf } from "../import-map/live-bindings.js";
import { parsedImporter } from "../modules/importing-file.js";
import { EVERYTHING, type Binding } from "../modules/summary.js";
import type { Draft } from "../refactor/draft.js";
import { namesToMove, namesUsedBy } from "../refactor/selection.js";
import { tryTopLevelOf, type TopLevel, type Unit } from "../refactor/top-level.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { sourcePathOf } from "../resolution/target.js";
import { countedBindingsOf } from "./cyclic-imports.js";

interface Link {
  from: string;
  to: string;
  edge: Edge;
  /** The names that count for the cycle. */
  bindings: readonly Binding[];
}

export interface Extraction {
  names: string[];
  units: Set<Unit>;
  /** How many imports it takes off cycles. */
  gain: number;
}

type Arc = Pick<Link, "from" | "to">;

const NEW_FILE = "\0";

/** Use it inside the read of one draft. */
export class TangleModel {
  private readonly links: Link[];

  /** `members` include every file on the cycles. */
  constructor(
    private readonly draft: Pick<Draft, "projectOf" | "nameOf">,
    members: ReadonlySet<string>,
    private readonly options: CycleOptions,
  ) {
    const all = [...members].flatMap((from) => {
      const [project, importer] = [draft.projectOf(from), parsedImporter(from)];
      return project.importMap.edgesOf(from).flatMap((edge) => {
        const to = sourcePathOf(edge.target);
        if (to === undefined || !members.has(to) || !cyclesIn(project, options).files.countsForCycles(importer, edge))
          return [];
        return { from, to, edge, bindings: countedBindingsOf(project.importMap, importer, edge, options.includeTypes) };
      });
    });
    this.links = cyclicAmong(all);
  }

  /** The ways to break cycles by moving declarations from a file to a new one that is on none, best first. */
  extractionsFrom(path: string): Extraction[] {
    const incoming = this.links.filter(({ to }) => to === path);
    const top = incoming.length > 0 ? tryTopLevelOf(this.draft, path) : undefined;
    if (!top) return [];
    const closureOf = (names: readonly string[]): ReturnType<typeof namesToMove> =>
      namesToMove(top, names, this.options.includeTypes);
    const outgoing = this.links.filter(({ from }) => from === path);
    const needsTangle = (name: string): boolean =>
      outgoing.some((link) => this.isUsedBy(link, closureOf([name]).units));
    const namesOf = ({ bindings }: Link): string[] =>
      bindings.flatMap(({ imported }) => (top.localOf(imported) === undefined ? [] : imported));
    const wanted = [...new Set(incoming.flatMap(namesOf))];
    const free = new Set(wanted.filter((name) => !needsTangle(name)));
    const staying = closureOf(wanted).units;
    const unwanted = top.units
      .filter((unit) => !staying.has(unit))
      .flatMap(({ names }) => names)
      .filter((name) => top.exportNames.has(name) && needsTangle(name));
    const sets = [
      incoming
        .map(namesOf)
        .filter((names) => names.every((name) => free.has(name)))
        .flat(),
      wanted,
      unwanted,
      ...incoming.map(namesOf),
    ];
    return (
      [...new Map(sets.map((names) => [[...new Set(names)].sort().join(), names])).values()]
        .filter(({ length }) => length > 0)
        .map(closureOf)
        // Code that nothing on the cycle wants can also leave alone, and import what it needs from its old file.
        .concat(unwanted.length > 0 ? { names: unwanted, units: new Set(top.unitsOf(unwanted)) } : [])
        .flatMap((chosen) =>
          chosen.units.size < top.units.length ? { ...chosen, gain: this.gainOfExtraction(top, chosen.units) } : [],
        )
        .filter(({ gain }) => gain > 0)
        .sort((a, b) => b.gain - a.gain || a.units.size - b.units.size)
    );
  }

  /** The importers that get off their cycles by taking a barrel's names from the files that define them. */
  bypassOf(barrel: string): { importers: string[]; gain: number } {
    const packageOf = (path: string): unknown => namedManifestOf(folderOf(path));
    const replacements = new Map<Link, Arc[]>();
    for (const link of this.links.filter(
      ({ to, edge }) => to === barrel && ["import", "export"].includes(edge.record.form),
    )) {
      const { importMap } = this.draft.projectOf(link.from);
      const pathOf = ({ imported }: Binding): string | undefined =>
        definingModuleOf(importMap, { target: link.edge.target, name: imported })?.target.path;
      const isDirect = (path: string | undefined): boolean =>
        path !== undefined && path !== barrel && path !== link.from && packageOf(path) === packageOf(link.from);
      if (link.bindings.length > 0 && link.bindings.map(pathOf).every(isDirect))
        replacements.set(
          link,
          [...new Set(link.bindings.map(pathOf))].map((to = "") => ({ from: link.from, to })),
        );
    }
    if (replacements.size === 0) return { importers: [], gain: 0 };
    // An import that is already there takes the names, and makes no new violation.
    const isNew = (arc: Arc): boolean => !this.links.some(({ from, to }) => from === arc.from && to === arc.to);
    for (;;) {
      const cyclic = new Set(cyclicAmong(this.links.flatMap((link) => replacements.get(link)?.filter(isNew) ?? link)));
      const failed = [...replacements].filter(([, arcs]) => arcs.some((arc) => cyclic.has(arc)));
      if (failed.length === 0)
        return {
          importers: [...new Set([...replacements.keys()].map(({ from }) => from))],
          gain: this.links.length - cyclic.size,
        };
      for (const [link] of failed) replacements.delete(link);
    }
  }

  private countedUsesOf(units: Iterable<Unit>): Set<string> {
    return namesUsedBy(units, this.options.includeTypes === true ? "uses" : "values");
  }

  private isUsedBy({ edge, bindings }: Link, units: Iterable<Unit>): boolean {
    const used = this.countedUsesOf(units);
    return edge.record.form === "import" && bindings.some(({ local = "" }) => used.has(local));
  }

  private gainOfExtraction(top: TopLevel, units: ReadonlySet<Unit>): number {
    const { path } = top.file;
    const staying = top.units.filter((unit) => !units.has(unit));
    const locals = new Set([...units].flatMap(({ names }) => names));
    const isMoved = ({ imported }: Binding): boolean => locals.has(top.localOf(imported) ?? "");
    const arcs = this.links.flatMap((link): Arc[] => {
      const { from, to, edge, bindings } = link;
      if (from === path) {
        const [isTaken, isListed] = [
          this.isUsedBy(link, units),
          bindings.some(({ local = "" }) => top.exportNames.has(local)),
        ];
        return [
          ...(isTaken ? [{ from: NEW_FILE, to }] : []),
          ...(!isTaken || isListed || this.isUsedBy(link, staying) ? [link] : []),
        ];
      }
      if (to !== path) return [link];
      const isFixed =
        !["import", "export"].includes(edge.record.form) || bindings.some(({ imported }) => imported === EVERYTHING);
      return [
        ...(isFixed || bindings.some(isMoved) ? [{ from, to: NEW_FILE }] : []),
        ...(isFixed || bindings.length === 0 || !bindings.every(isMoved) ? [link] : []),
      ];
    });
    const importsBack = [...this.countedUsesOf(staying)].some((name) => locals.has(name));
    const needsRest = [...namesUsedBy(units, "values")].some((name) => top.unitsByName.has(name) && !locals.has(name));
    const cyclic = cyclicAmong([
      ...arcs,
      ...(importsBack ? [{ from: path, to: NEW_FILE }] : []),
      ...(needsRest ? [{ from: NEW_FILE, to: path }] : []),
    ]);
    return cyclic.some(({ from }) => from === NEW_FILE) ? 0 : this.links.length - cyclic.length;
  }
}

function cyclicAmong<Given extends Arc>(arcs: readonly Given[]): Given[] {
  const successors = new Map<string, string[]>();
  for (const { from, to } of arcs) appendTo(successors, from, to);
  const graph = new Digraph((path) => successors.get(path) ?? []);
  return arcs.filter(({ from, to }) => graph.componentOf(from) === graph.componentOf(to));
}
