// Finds calls of globals in files other than the linted one, which come without ESLint's scopes.
import { declarationOf } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import type { Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { treeReader } from "./reading.js";

export const GLOBAL_OBJECTS = ["globalThis", "window", "self", "global"];

/** Returns the first of the dotted `paths` that a file calls, constructs or reads a member of. */
export function globalUseFinder(paths: readonly string[]): (file: string) => string | undefined {
  const spellings = paths.map((path) => path.replaceAll("$", "\\$").replaceAll(".", "\\??\\."));
  const hint = new RegExp(`\\b(?:${spellings.join("|")})(?![\\w$])`, "g");
  return treeReader(hint, (program, text) => {
    let found: string | undefined;
    walkMatches(program, text, hint, (node, ancestors) => {
      const [first = "", ...rest] = usedPathAt(node) ?? [];
      const path = (GLOBAL_OBJECTS.includes(first) ? rest : [first, ...rest]).join(".");
      // A bare `window.fetch` may only be asking whether there is one.
      const isUse = (one: string): boolean =>
        path.startsWith(`${one}.`) || (path === one && (node.type !== "MemberExpression" || one.includes(".")));
      const used = found === undefined ? paths.find(isUse) : undefined;
      if (used !== undefined && !declarationOf(first, ancestors)) found = used;
    });
    return found;
  });
}

function usedPathAt(node: Node): string[] | undefined {
  const used = node.type === "CallExpression" || node.type === "NewExpression" ? node.callee : node;
  if (used === node && node.type !== "MemberExpression") return undefined;
  const { root, members } = dottedPathOf(used, { throughCalls: false });
  return root.type === "Identifier" ? [root.name, ...members] : undefined;
}
