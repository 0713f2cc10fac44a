// A file's imports and exports as text without its JSX, which the lexer cannot read.
import type { Node } from "../ast/nodes.js";
import { withLazyTree } from "./parsing.js";

type Statement = Node & { start: number; end: number };

/** Below the statements, a lazy tree has oxc's own node types instead of ESTree's, so names are found by key. */
interface LazyDeclaration {
  id?: { name?: string } | null;
  declarations?: LazyDeclaration[];
}

/** Undefined if oxc cannot parse the file lazily, or if an export with JSX destructures. */
export function outlineOf(path: string, text: string): string | undefined {
  return withLazyTree(path, text, { lang: "tsx", sourceType: "unambiguous" }, (program) => {
    const lines = Array.from(program.body as Statement[], (statement) => lineFor(statement, text));
    return lines.includes(undefined) ? undefined : lines.join("");
  });
}

/** Undefined for an export that destructures. */
function lineFor(statement: Statement, text: string): string | undefined {
  const { type, start, end } = statement;
  if (!/^(?:Import|Export)/.test(type)) return "";
  const written = text.slice(start, end);
  const declaration = "declaration" in statement ? statement.declaration : null;
  if (!declaration || !/<\/|\/>/.test(written) || /^TS(?:Interface|TypeAlias)/.test(declaration.type))
    return `${written};\n`;
  if (type === "ExportDefaultDeclaration") return "export default {};\n";
  const declared = declaration as LazyDeclaration;
  const names = Array.from(declared.declarations ?? [declared], ({ id }) => id?.name);
  return names.includes(undefined) ? undefined : `export let ${names.join(", ")};\n`;
}
