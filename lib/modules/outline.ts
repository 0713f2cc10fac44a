// A file's imports and exports as text without its JSX, which the lexer cannot read.
import { identifiersDeclaredBy } from "../ast/declarations.js";
import type { Node } from "../ast/nodes.js";
import { glanceAt } from "./parsing.js";

type Statement = Node & { start: number; end: number };

/** Undefined where oxc cannot show the top of a tree without making all of it. */
export function outlineOf(path: string, text: string): string | undefined {
  return glanceAt(path, text, { lang: "tsx", sourceType: "unambiguous" }, (program) =>
    Array.from(program.body as Statement[], (statement) => lineFor(statement, text)).join(""),
  );
}

function lineFor(statement: Statement, text: string): string {
  const { type, start, end } = statement;
  if (!/^(?:Import|Export)/.test(type)) return "";
  const written = text.slice(start, end);
  const declaration = "declaration" in statement ? statement.declaration : null;
  if (!declaration || !/<\/|\/>/.test(written) || /^TS(?:Interface|TypeAlias)/.test(declaration.type))
    return `${written};\n`;
  if (type === "ExportDefaultDeclaration") return "export default 0;\n";
  return identifiersDeclaredBy(declaration)
    .map(({ name }) => `export let ${name};\n`)
    .join("");
}
