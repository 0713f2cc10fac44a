// What is left of each import of a file in the browser's build.
import type { TSESTree } from "@typescript-eslint/types";
import { isWithinRange, type Node } from "../ast/nodes.js";
import { memoByObject } from "../base/memo.js";
import type { Framework } from "../frameworks/framework.js";
import { FRAMEWORKS } from "../frameworks/frameworks.js";
import type { ImportMap } from "../import-map/import-map.js";
import type { WrittenImport } from "../modules/inline-imports.js";
import { treeReader } from "../modules/reading.js";
import type { ImportRecord } from "../modules/summary.js";
import { importsIn } from "../modules/tree-imports.js";
import { appsAround } from "../resolution/apps.js";
import { anyOf } from "../text/regexps.js";
import { removedNodesOf } from "./dead-code.js";
import { isInServerBranch, MAY_HAVE_SERVER_BRANCH } from "./server-branches.js";
import { MAY_HAVE_SERVER_CALL, serverNodesIn } from "./server-calls.js";

export interface ParsedFile {
  path: string;
  program: TSESTree.Program;
  text: string;
}

/** Returns a function from an import to its record without the stripped names, or to undefined if all of it goes. */
export function browserImportsOf(
  importMap: ImportMap,
  { path, program, text }: ParsedFile,
  mayBeRoute: boolean,
): (written: WrittenImport) => ImportRecord | undefined {
  const frameworks = mayBeRoute ? routersOf(path) : [];
  const stripping = {
    serverExports: frameworks.flatMap(({ serverExports = [] }) => serverExports),
    stripsClasses: frameworks.some(({ stripsClasses }) => stripsClasses),
  };
  const removed = removedNodesOf(program, stripping, serverNodesIn(importMap, path, program, text));
  const isRemoved = ({ range }: Node): boolean => removed.some((one) => isWithinRange(range, one.range));

  return (written) => {
    const { node, record } = written;
    if (isRemoved(node) || isInServerBranch(written, program, text)) return undefined;
    const specifiers: readonly Node[] = "specifiers" in node ? node.specifiers : [];
    const bindings = record.bindings.filter((_, index) => !specifiers[index] || !isRemoved(specifiers[index]));
    if (bindings.length === record.bindings.length) return record;
    return bindings.every(({ typeOnly }) => typeOnly) ? undefined : { ...record, bindings };
  };
}

/** If no framework with a browser build is recognised, any of them may be in use. */
function routersOf(path: string): readonly Framework[] {
  const used = appsAround(path).flatMap(({ framework }) => (framework.serverModules ? framework : []));
  return used.length > 0 ? used : FRAMEWORKS;
}

/** The same for an import of a saved file that is not a route. */
export function savedBrowserImport(importMap: ImportMap, path: string, record: ImportRecord): ImportRecord | undefined {
  const alike = savedImportsOf(importMap)(path)?.filter(({ before }) => isSameImport(before, record)) ?? [];
  return alike.length === 0 ? record : alike.find(({ after }) => after)?.after;
}

const isSameImport = (first: ImportRecord, second: ImportRecord): boolean =>
  first.specifier === second.specifier && first.form === second.form && namesOf(first) === namesOf(second);

const namesOf = ({ bindings }: ImportRecord): string => bindings.map(({ imported }) => imported).join();

const savedImportsOf = memoByObject((importMap: ImportMap) =>
  treeReader(anyOf([MAY_HAVE_SERVER_BRANCH, MAY_HAVE_SERVER_CALL]), (program, text, path) => {
    const inBrowser = browserImportsOf(importMap, { path, program, text }, false);
    return importsIn(path, program, text).map((written) => ({ before: written.record, after: inBrowser(written) }));
  }),
);
