// What the API reads from one file, whether it is saved or open in an editor.
import type { TSESTree } from "@typescript-eslint/types";
import { walk } from "../../lib/ast/walk.js";
import { once } from "../../lib/base/memo.js";
import { isSource } from "../../lib/disk/file-types.js";
import type { Edge, ImportMap } from "../../lib/import-map/import-map.js";
import { scriptsInPlace } from "../../lib/modules/components.js";
import { exportSitesIn, type ExportSite } from "../../lib/modules/export-sites.js";
import { lineOf } from "../../lib/modules/import-lines.js";
import { parsedImporter, type ImportingFile } from "../../lib/modules/importing-file.js";
import { parse } from "../../lib/modules/parsing.js";
import { summaryOf } from "../../lib/modules/reading.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { EMPTY_SUMMARY, type ModuleSummary } from "../../lib/modules/summary.js";
import { importsIn } from "../../lib/modules/tree-imports.js";
import { summarizeTree } from "../../lib/modules/tree-summary.js";
import type { SourceFile } from "../../lib/origins/source-file.js";
import { locatorFor } from "../../lib/text/positions.js";

export interface FileContents {
  text(): string;
  tree(): TSESTree.Program | undefined;
  summary(): ModuleSummary;
  edges(): readonly Edge[];
  importer(): ImportingFile;
  lineOfImport(index: number): number;
  /** By the keys of `exportSitesIn`. */
  exportSites(): ReadonlyMap<string, Omit<ExportSite, "node"> & { line: number }>;
}

export function openContentsOf(file: SourceFile): FileContents {
  const locate = once(() => locatorFor(file.text));
  return {
    text: () => file.text,
    tree: () => file.program,
    summary: once(() => summarizeTree(file.name, file.program, file.text)),
    edges: () => file.imports,
    importer: () => file.asImporter,
    lineOfImport: (index) => locate()(file.imports[index]?.source.range[0] ?? 0).line,
    exportSites: once(() => sitesWithLines(file.program, file.text)),
  };
}

/** No tree is kept unless it is asked for, as trees are large. */
export function savedContentsOf(importMap: ImportMap, path: string, exists: boolean): FileContents {
  const isCode = exists && isSource(path);
  const text = (): string => {
    const source = exists ? sourceTextOf(path) : { text: "" };
    if ("unread" in source) throw new Error(`${path} ${source.unread}.`);
    return source.text;
  };
  const parsed = (): TSESTree.Program | undefined => {
    const program = isCode ? parse(path, scriptsInPlace(path, text())) : undefined;
    return typeof program === "string" ? undefined : program;
  };
  const edges = (): readonly Edge[] => (isCode ? importMap.edgesOf(path) : []);
  const importLines = once(() => {
    const [program, locate] = [parsed(), locatorFor(text())];
    return (program ? importsIn(path, program, scriptsInPlace(path, text())) : []).map(
      ({ source }) => locate(source.range[0]).line,
    );
  });
  return {
    text,
    tree: once(() => withLocations(parsed(), text())),
    summary: () => (isCode ? summaryOf(path) : EMPTY_SUMMARY),
    edges,
    importer: () => parsedImporter(path),
    lineOfImport: (index) =>
      importLines()[index] ??
      edges()
        .slice(index, index + 1)
        .map(({ record }) => lineOf(path, record))[0] ??
      1,
    exportSites: once(() => sitesWithLines(parsed(), text())),
  };
}

function sitesWithLines(program: TSESTree.Program | undefined, text: string): ReturnType<FileContents["exportSites"]> {
  const locate = locatorFor(text);
  const sites = program ? [...exportSitesIn(program)] : [];
  return new Map(sites.map(([key, { node, ...site }]) => [key, { ...site, line: locate(node.range[0]).line }]));
}

/** Adds what ESLint's trees have and oxc's lack. */
function withLocations(program: TSESTree.Program | undefined, text: string): TSESTree.Program | undefined {
  const locate = locatorFor(text);
  if (program)
    walk(program, (node, ancestors) => {
      Object.assign(node, {
        parent: ancestors.at(-1) ?? null,
        loc: { start: locate(node.range[0]), end: locate(node.range[1]) },
      });
    });
  return program;
}
