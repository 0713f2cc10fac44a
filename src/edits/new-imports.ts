// Adds an import to the linted file, in the file's own style.
import { ancestorsOf, isDirective, isWithinRange, statementsOf, type Node } from "../../lib/ast/nodes.js";
import { memoByObject } from "../../lib/base/memo.js";
import { isComponent, isTypeScript } from "../../lib/disk/file-types.js";
import { folderOf } from "../../lib/disk/paths.js";
import { scopesOf } from "../../lib/origins/scopes.js";
import { gapBefore, lineBreaksBetween, textOf } from "../../lib/origins/source.js";
import { escaped } from "../../lib/text/literals.js";
import { nearestManifest } from "../../lib/resolution/manifests.js";
import { specifierFor, type SpecifierExample } from "../../lib/resolution/new-specifiers.js";
import { isRelative } from "../../lib/resolution/specifiers.js";
import { existingFile, sourcePathOf } from "../../lib/resolution/target.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { Edit } from "../runtime/problems.js";
import { insertAt, lineEndOf } from "./edits.js";

/** Whether a new top-level `name` would clash with, or be hidden by, any name in the file. */
export function isNameTaken(file: LintedFile, name: string): boolean {
  // A global that the ESLint config declares is a conflict only if the file uses it.
  return scopesOf(file).some(({ set, through }) => {
    const { defs = [], references = [] } = set.get(name) ?? {};
    return defs.length + references.length > 0 || through.some(({ identifier }) => identifier.name === name);
  });
}

/** The specifier for a new import of `path`, in the style of the file's existing imports. */
export function specifierOf(file: LintedFile, path: string): string | undefined {
  const examples = file.imports.flatMap(({ record: { specifier }, target }): SpecifierExample[] => {
    const imported = sourcePathOf(target);
    return imported === undefined || target.packageSpecifier !== undefined ? [] : [{ specifier, path: imported }];
  });
  const preferred = examples.find(({ specifier }) => !isRelative(specifier)) ?? examples[0];
  return specifierFor(
    file.project.importMap.resolver,
    file.path,
    existingFile(path),
    preferred ? [preferred, ...examples] : [],
  );
}

/** Undefined if there is no single place for the import, as in a component with two scripts. */
export function addImport(
  file: LintedFile,
  { imported, local }: { imported: string; local: string },
  specifier: string,
  use: Node,
): Edit | undefined {
  const layout = layoutOf(file);
  if (!layout) return undefined;
  const { first, imports, lastDirective, quote, semicolon, isCommonJs, requires, requireStatements } = layout;
  const source = quote + escaped(specifier, quote) + quote;
  const named = imported === local ? `{ ${local} }` : `{ ${imported}${isCommonJs ? ":" : " as"} ${local} }`;
  const line = isCommonJs
    ? `const ${named} = require(${source});`
    : `import ${imported === "default" ? local : named} from ${source}${semicolon}`;

  // Insert after the `require()` calls that precede the use, because one of them may load the environment.
  const earlier = requires.filter(({ range }) => range[1] < use.range[0]);
  const containsEarlierRequire = ({ range: [start, end] }: Node): boolean =>
    end <= use.range[0] && earlier.some(({ range }) => isWithinRange(range, [start, end]));
  const afterRequires = requireStatements.findLast(containsEarlierRequire);
  // When compiled to CommonJS, imports are not hoisted, so the new import must come before the use.
  const previous = afterRequires ?? imports.findLast(({ range }) => range[1] <= use.range[0]) ?? lastDirective;
  if (!previous) return insertAt(startOf(file, first), line + lineEndOf(file));
  const trailing = /^[ \t]*(?:\/\/.*)?(?=\r?\n|$)/.exec(file.text.slice(previous.range[1]))?.[0];
  return insertAt(
    previous.range[1] + (trailing?.length ?? 0),
    lineEndOf(file) + line + (trailing === undefined && semicolon === "" ? ";" : ""),
  );
}

/** The file's import positions and style, computed once for all the imports that are added. */
const layoutOf = memoByObject((file: LintedFile) => {
  const statements = statementsOf(file.program);
  const first = statements.find((statement) => !isDirective(statement));
  if (!first || (isComponent(file.name) && file.text.split("<script").length > 2)) return undefined;
  const imports = statements.filter(({ type }) => type === "ImportDeclaration");
  const isCommonJs = usesRequire(file, statements);
  const requires = file.imports.flatMap(({ record, node }) => (isCommonJs && !record.lazy ? node : []));
  const requireAncestors = new Set<Node>(requires.flatMap((node) => [node, ...ancestorsOf(node)]));
  return {
    first,
    imports,
    lastDirective: statements.findLast(isDirective),
    quote: /["']/.exec(file.imports[0] ? textOf(file.source, file.imports[0].source) : file.text)?.[0] ?? '"',
    semicolon: imports[0] && file.text[imports[0].range[1] - 1] !== ";" ? "" : ";",
    isCommonJs,
    requires,
    requireStatements: statements.filter((statement) => requireAncestors.has(statement)),
  };
});

function usesRequire(file: LintedFile, statements: readonly Node[]): boolean {
  if (statements.some(({ type }) => /^(?:Import|Export)/.test(type))) return false;
  const isDeclared =
    !isTypeScript(file.name) &&
    !file.name.endsWith(".mjs") &&
    (file.program.sourceType !== "module" || nearestManifest(folderOf(file.path))?.type === "commonjs");
  const isCommonJs = isDeclared || file.name.endsWith(".cjs") || /\b(?:module\.)?exports\b\s*[.=]/.test(file.text);
  return isCommonJs || file.imports.some(({ record }) => record.form === "require");
}

/** The offset at which to insert before a statement: above its own comments, but below file-level comments. */
function startOf({ source }: LintedFile, statement: Node): number {
  let [start] = statement.range;
  for (const comment of gapBefore(source, statement).comments.toReversed()) {
    const isForFile =
      (comment.type as string) === "Shebang" ||
      /^\/\s*<|@(?:ts-(?:no)?check|jsx|flow|license)|eslint-disable(?!-)/.test(comment.value);
    if (isForFile || lineBreaksBetween(source, comment.range[1], start) > 1) break;
    [start] = comment.range;
  }
  return start;
}
