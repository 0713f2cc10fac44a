// Follows an exported schema into the files that import it.
import type { Project } from "../../../lib/architecture/project.js";
import { moduleNameOf, type Node } from "../../../lib/ast/nodes.js";
import { getOrCreate, memoByObject } from "../../../lib/base/memo.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { exportedFunctionsIn } from "../../../lib/modules/exported-functions.js";
import { summaryOf } from "../../../lib/modules/reading.js";
import { EVERYTHING } from "../../../lib/modules/summary.js";
import { valuesOf } from "../../../lib/origins/module-values.js";
import { unlessUnparsable } from "../../../lib/origins/saved-source.js";
import { savedFileAt, type SourceFile } from "../../../lib/origins/source-file.js";
import { boundTo, outermostOf, usesOf, yielded } from "../../../lib/origins/uses.js";
import { importersIn } from "../../../lib/project-graph/project-importers.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import { combinationsAlong, flowOf, parametersOf, type Combinations, type FlowStep } from "./schema-flow.js";

/** An export that is, or contains, the schema. */
interface Exported {
  path: string;
  name: string;
  isNested: boolean;
}

/** How the other files of the project combine the schema. */
export function combinationsElsewhere(file: SourceFile, schema: Node): Combinations[] {
  const pending = new Map<string, Exported>();
  const add = (exported: Exported): unknown => getOrCreate(pending, JSON.stringify(exported), () => exported);
  const flow = flowOf(file, yielded(schema));
  const found = flow.flatMap((step) => combinationsInHelper(file, step));
  exportsAlong(file, flow).forEach(add);
  for (const [key, exported] of pending) {
    const { combinations, exports } = getOrCreate(knownFlows(file.project)(), key, () =>
      usesOfExport(file.project, exported),
    );
    found.push(...combinations);
    exports.forEach(add);
  }
  return found;
}

interface ExportUses {
  combinations: Combinations[];
  exports: Exported[];
}

const knownFlows = memoByObject<Project, () => Map<string, ExportUses>>(() => perEpoch(() => new Map()));

function usesOfExport(project: Project, { path, name, isNested }: Exported): ExportUses {
  const uses: ExportUses = { combinations: [], exports: [] };
  for (const { from, edge } of importersIn(project).get(path) ?? []) {
    const bindings = edge.record.bindings.filter(
      ({ imported, typeOnly }) => !typeOnly && [name, EVERYTHING].includes(imported),
    );
    if (bindings.some(({ isStar }) => isStar)) uses.exports.push({ path: from, name, isNested });
    // `export * as name` puts it in a namespace.
    for (const [exported, { from: source }] of edge.record.form === "export" ? summaryOf(from).exports : []) {
      if (source?.name === EVERYTHING && source.specifier === edge.record.specifier)
        uses.exports.push({ path: from, name: exported, isNested: true });
    }
    const importer = bindings.some(({ isStar }) => !isStar) ? savedFileAt(project, from) : undefined;
    if (!importer) continue;
    unlessUnparsable(() => {
      const values = importer.imports
        .filter(({ target }) => sourcePathOf(target) === path)
        .flatMap(valuesOf)
        .flatMap((one) =>
          one.name === EVERYTHING
            ? usesOf(importer, one.value).flatMap((use) =>
                use.kind === "member" && use.name === name ? use.value : [],
              )
            : one.name === name
              ? one.value
              : [],
        );
      const flow = values.flatMap((value) => flowOf(importer, value, isNested));
      uses.combinations.push(combinationsAlong(flow), ...flow.flatMap((step) => combinationsInHelper(importer, step)));
      uses.exports.push(...exportsAlong(importer, flow));
    });
  }
  return uses;
}

/** What a function that is imported from another file of the project does with its arguments. */
function combinationsInHelper(file: SourceFile, { value: { node }, previous }: FlowStep): Combinations[] {
  const callee = node.type === "CallExpression" && node.callee.type === "Identifier" ? node.callee.name : undefined;
  const definitions = (callee === undefined ? [] : file.imports).flatMap(({ record, target }) =>
    record.bindings.flatMap(({ imported: name, local }) =>
      local === callee ? (file.project.importMap.definitionOf({ target, name }) ?? []) : [],
    ),
  );
  return definitions.flatMap(({ target, name }) => {
    const path = sourcePathOf(target);
    const helper = path === undefined ? undefined : savedFileAt(file.project, path);
    const flow =
      helper &&
      unlessUnparsable(() => {
        const declared = exportedFunctionsIn(helper.program).find((one) => one.name === name)?.node;
        return parametersOf(helper, declared).flatMap((parameter) =>
          flowOf(helper, boundTo(parameter), previous?.isNested),
        );
      });
    return flow ? combinationsAlong(flow) : [];
  });
}

function exportsAlong(file: SourceFile, flow: readonly FlowStep[]): Exported[] {
  return flow.flatMap(({ value, isNested }) =>
    [value.node, ...usesOf(file, value).map(({ node }) => node)].flatMap((node) => {
      const name = exportNameAt(node);
      return name === undefined ? [] : { path: file.path, name, isNested };
    }),
  );
}

function exportNameAt(node: Node): string | undefined {
  const holder = node.type === "ExportSpecifier" ? node : outermostOf(node).parent;
  if (holder?.type === "ExportSpecifier") return moduleNameOf(holder.exported);
  if (holder?.type === "ExportDefaultDeclaration") return "default";
  if (holder?.type !== "VariableDeclarator" && holder?.type !== "FunctionDeclaration") return undefined;
  const statement = holder.type === "VariableDeclarator" ? holder.parent : holder;
  return statement.parent.type === "ExportNamedDeclaration" && holder.id?.type === "Identifier"
    ? holder.id.name
    : undefined;
}
