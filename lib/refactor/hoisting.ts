// Gives an expression a name at the top level of its file.
import { ancestorsOf, isFunction, isWithinRange, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import type { TextEdit } from "../text/edits.js";
import type { TopLevel } from "./top-level.js";

/** What the expression needs from the code around it, if anything. */
export function localNeedOf({ file }: TopLevel, expression: Node): string | undefined {
  const isInside = ({ range }: Node): boolean => isWithinRange(range, expression.range);
  const [globalScope, moduleScope] = file.source.scopeManager.scopes;
  for (const { identifier, resolved } of file.source.scopeManager.scopes
    .flatMap(({ references }) => references)
    .filter((one) => isInside(one.identifier))) {
    const isConstant = resolved?.references.every((one) => !one.isWrite() || one.init === true) ?? true;
    const isOutside =
      resolved &&
      (resolved.scope === moduleScope
        ? !isConstant
        : resolved.scope !== globalScope && !isInside(resolved.scope.block));
    if (isOutside) return identifier.name;
  }
  let need: string | undefined;
  walk(expression, ({ type }, ancestors) => {
    const isOwn = ancestors.some(
      (one) => isFunction(one) && (one.type !== "ArrowFunctionExpression" || type !== "ThisExpression"),
    );
    if (/^(?:This|Await|Yield)Expression$|^Super$/.test(type) && !isOwn)
      need ??= type.replace("Expression", "").toLowerCase();
  });
  return need;
}

/** Declares `name` above the statement that has the expression. If a constant has just that value, it takes the name over. */
export function hoistingEdits(top: TopLevel, expression: Node, name: string): TextEdit[] {
  const { file } = top;
  const { lineEnd, semicolon } = file.style();
  const statement = [...ancestorsOf(expression)].find(({ parent }) => parent?.type === "Program");
  const at = top.units.find(({ node }) => node === statement)?.range[0] ?? 0;
  const lineStart = file.text.lastIndexOf("\n", expression.range[0]) + 1;
  const indent = /^[ \t]*/.exec(file.text.slice(lineStart))?.[0] ?? "";
  const written = file.text.slice(...expression.range);
  // The lines of a template literal are part of its value.
  const code = /`[^`]*\n/.test(written) ? written : written.replaceAll(`\n${indent}`, "\n");
  const { parent } = expression;
  const isOwnConstant =
    parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" && parent.id.name === name;
  // An only argument that had lines of its own goes back between the parentheses.
  const [open, close] = [
    /\(\s+$/.exec(file.text.slice(lineStart - 3, expression.range[0]))?.[0],
    /^,?\s+\)/.exec(file.text.slice(expression.range[1]))?.[0],
  ];
  const range =
    open && close
      ? ([expression.range[0] - open.length + 1, expression.range[1] + close.length - 1] as const)
      : expression.range;
  return [
    {
      range: [at, at],
      text: `const ${name} = ${code}${semicolon}${lineEnd}${/(?:^|\n\r?\n)$/.test(file.text.slice(0, at)) ? lineEnd : ""}`,
    },
    isOwnConstant
      ? file.removal([
          parent.parent.range[0],
          parent.parent.range[1] + (/^\r?\n(?=\r?\n)/.exec(file.text.slice(parent.parent.range[1]))?.[0].length ?? 0),
        ])
      : { range, text: name },
  ];
}
