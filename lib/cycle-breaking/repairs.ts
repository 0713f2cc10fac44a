// The ways to remove one file's imports of another file, each with an estimate of the effort.
import { cycleOptionsOf } from "../advice/configured-file.js";
import { objectionTo } from "../advice/objections.js";
import { isTypeScript } from "../disk/file-types.js";
import type { Edge } from "../import-map/import-map.js";
import { definingModuleOf } from "../import-map/live-bindings.js";
import { loadOf, namesLoadedBy } from "../import-map/loading.js";
import type { ImportingFile } from "../modules/importing-file.js";
import { EVERYTHING } from "../modules/summary.js";
import { sourcePathOf } from "../resolution/target.js";
import { shortListOf } from "../text/phrases.js";
import { isNeededOnLoad, movesFor, takesMainDeclaration, type CutMove } from "./cut-moves.js";
import { countedBindingsOf, type CyclicImport } from "./cyclic-imports.js";

export interface CycleRepair {
  kind: "self" | "types" | "barrel" | "move" | "pass" | "effect" | "re-export";
  /** From 0 for a keyword to about 1 for a redesign. */
  effort: number;
  /** For a move, what to do if it cannot be made. */
  how: string;
  /** The imports that replace the removed ones. */
  instead?: Edge[];
  move?: CutMove;
}

const MANY_NAMES = 20;
const MANY_STATEMENTS = 20;

const listAsCode = (names: readonly string[]): string =>
  shortListOf(
    [...new Set(names)].map((name) => `\`${name}\``),
    "and",
  );

/** The names that the imports load at run time. For an import that loads nothing, the names of its types. */
export function importedNamesOf({ project: { importMap }, asImporter: importer, edges }: CyclicImport): string[] {
  const names = edges.flatMap((edge) => {
    const load = loadOf(importMap, importer, edge);
    return load ? namesLoadedBy(importer, edge, load) : edge.record.bindings.map(({ imported }) => imported);
  });
  return [...new Set(names)];
}

/**
 * The possible repairs, cheapest first. The last one always works, and adds no import that could create another cycle.
 * `incoming` are the imports on cycles that lead to the importer.
 */
export function repairsFor(cyclic: CyclicImport, incoming: readonly Edge[]): [...CycleRepair[], CycleRepair] {
  const { project, asImporter: importer, edges } = cyclic;
  const options = cycleOptionsOf(cyclic);
  const names = importedNamesOf(cyclic);
  const size = names.includes(EVERYTHING) ? 1 : Math.min(1, names.length / MANY_NAMES);
  const [{ target }] = edges as [Edge];
  const to = project.nameOf(target);

  if (sourcePathOf(target) === importer.path)
    return [{ kind: "self", effort: 0, how: "Use the file's own declarations." }];
  if (options.includeTypes !== true && edges.every((edge) => isOnlyForTypes(importer, edge)))
    return [{ kind: "types", effort: 0, how: "Only types are used from it, so write `import type`." }];
  if (edges.some(({ record }) => record.bindings.length === 0))
    return [
      {
        kind: "effect",
        effort: 0.5,
        how: "It is loaded for its side effects. Load it from the application's entry instead.",
      },
    ];
  const instead = directImportsFor(cyclic);
  const definingFiles = [...new Set(instead?.map((edge) => project.nameOf(edge.target)))];
  const direct: CycleRepair[] = instead
    ? [
        {
          kind: "barrel",
          effort: 0.05 + size / 10,
          how: `Import ${listAsCode(instead.flatMap(({ record }) => record.bindings.map(({ imported }) => imported)))} from ${shortListOf(definingFiles, "and")}, not through the barrel.`,
          instead,
        },
      ]
    : [];
  if (edges.every(({ record }) => record.form === "export"))
    return [
      ...direct,
      {
        kind: "re-export",
        effort: 0.6 + size * 0.4,
        how: `Stop re-exporting it, and have its users import ${to}.`,
      },
    ];
  const how = passingAdviceFor(cyclic);
  const moves = movesFor(cyclic, incoming).map((move): CycleRepair => ({
    kind: "move",
    effort: (takesMainDeclaration(move) ? 0.6 : 0.2) + 0.15 * Math.min(1, move.units.size / MANY_STATEMENTS),
    how,
    move,
  }));
  return [
    ...direct,
    ...moves.sort((a, b) => a.effort - b.effort),
    { kind: "pass", effort: (isNeededOnLoad(cyclic) ? 1.8 : 0.8) + size * 0.2, how },
  ];
}

function passingAdviceFor(cyclic: CyclicImport): string {
  const names = importedNamesOf(cyclic);
  const localOf = (name: string): string | undefined =>
    cyclic.edges.flatMap(({ record }) => record.bindings).find(({ imported }) => imported === name)?.local;
  const shown = names.map((name) => (name === "default" ? localOf(name) : name) ?? EVERYTHING);
  const listed = shown.includes(EVERYTHING) ? "what it uses" : listAsCode(shown);
  return `No single move removes it. Have the caller pass in ${listed}, or load ${shown.length > 1 ? "them" : "it"} with \`import()\` when needed.`;
}

function isOnlyForTypes(importer: ImportingFile, { record }: Edge): boolean {
  const uses =
    record.form === "import" && record.erased === "if unused" && isTypeScript(importer.path)
      ? importer.uses()
      : undefined;
  const isType = (local = ""): boolean =>
    uses !== undefined && !uses.read.has(local) && !uses.exported.has(local) && !uses.inMetadata.loose.has(local);
  return record.bindings.length > 0 && record.bindings.every(({ local }) => isType(local));
}

/**
 * Direct imports that bypass a barrel. Undefined unless the imported file only re-exports every name, and the importer
 * may import each defining file.
 */
function directImportsFor(cyclic: CyclicImport): Edge[] | undefined {
  const {
    project: { importMap },
    asImporter: importer,
    edges,
  } = cyclic;
  const direct: Edge[] = [];
  for (const edge of edges) {
    const { record, target } = edge;
    for (const binding of countedBindingsOf(importMap, importer, edge)) {
      const definition = definingModuleOf(importMap, { target, name: binding.imported });
      if (!definition || [sourcePathOf(target), importer.path].includes(definition.target.path)) return undefined;
      const planned = {
        record: { ...record, bindings: [{ ...binding, imported: definition.name }] },
        target: definition.target,
      };
      if (objectionTo(cyclic, planned, edge)) return undefined;
      direct.push(planned);
    }
  }
  return direct.length > 0 ? direct : undefined;
}
