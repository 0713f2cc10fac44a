// Decides whether a variable can be renamed with no change in behaviour.
import { isAmbient } from "../../../lib/ast/declarations.js";
import { decoratorsOf, isFunction, keyNameOf, statementsOf } from "../../../lib/ast/nodes.js";
import { isComponent, isDeclaration, isTypeScript } from "../../../lib/disk/file-types.js";
import { groupBy, once } from "../../../lib/memo.js";
import type { Edit } from "../../syntax/edits.js";
import { mayBeJsxFactory } from "../../syntax/jsx.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import {
  ancestorsOf,
  isExportedOnTheSpot,
  scopesOf,
  scopesUpFrom,
  type Reference,
  type Scope,
  type Variable,
} from "../../syntax/scopes.js";
import { renameEdits } from "./rename-edits.js";
import { spaced } from "../../../lib/text/words.js";

const RESERVED = new Set(
  spaced(`abstract any arguments as async await bigint boolean break case catch class const continue debugger declare default delete do
   else enum eval export exports extends false finally for function if implements import in infer instanceof interface is keyof let
   module never new null number object package private protected public readonly require return static string super switch symbol
   this throw true try typeof undefined unique unknown var void while with yield NaN Infinity`),
);

/** One for each lint, as it remembers the names that it has given out. */
export class Renamer {
  private readonly given: { name: string; scope: Scope }[] = [];
  private readonly variablesByName = once(() =>
    groupBy(
      scopesOf(this.file)
        .flatMap(({ variables }) => variables)
        .filter(({ defs }) => defs.length > 0),
      ({ name }) => name,
    ),
  );

  constructor(private readonly file: LintedFile) {}

  rename(variable: Variable, name: string): Edit[] | undefined {
    const namesakes = this.variablesByName().get(variable.name) ?? [];
    // A class has one variable around it and one inside it.
    const variables = namesakes.filter(({ identifiers }) =>
      identifiers.some((one) => variable.identifiers.includes(one)),
    );
    if (RESERVED.has(name) || !/^[\p{ID_Start}_$]/u.test(name)) return undefined;
    if (this.collides(variable.scope, name) || variables.some((one) => this.isSeenElsewhere(one))) return undefined;
    if (namesakes.some(isHoistedFromBlock)) return undefined;
    const edits = renameEdits(this.file, variables, namesakes, name);
    if (edits) this.given.push({ name, scope: variable.scope });
    return edits;
  }

  /** Any variable of that name above or below would be hidden, or would hide this one. */
  private collides(scope: Scope, name: string): boolean {
    const rivals = [...(this.variablesByName().get(name) ?? []), ...this.given.filter((one) => one.name === name)];
    return (
      rivals.some((rival) => areNested(rival.scope, scope)) ||
      scope.through.some(({ identifier }) => identifier.name === name)
    );
  }

  /** Whether anything that this file's scopes do not show may know the variable by its name. */
  private isSeenElsewhere(variable: Variable): boolean {
    const { file } = this;
    const { scope, identifiers } = variable;
    const around = identifiers.flatMap((identifier) => [...ancestorsOf(identifier)]);
    return (
      isExportedOnTheSpot(variable) ||
      isDeclaration(file.name) ||
      around.some(isAmbient) ||
      identifiers.some(
        ({ parent }) => parent.type === "TSParameterProperty" || parent.parent?.type === "TSParameterProperty",
      ) ||
      (scope.block.type === "Program" && !isModule(file, scope)) ||
      (isComponent(file.path) && !isFunction(scope.variableScope.block)) ||
      scope.through.some(({ identifier }) => identifier.name === "eval") ||
      scopesOf(file).some((one) => (one.type as string) === "with" && areNested(one, scope)) ||
      hasNameRead(file, variable) ||
      isMergedTypeParameter(file, variable) ||
      mayBeJsxFactory(file, variable.name) ||
      isNamedInJsDocType(file, variable.name)
    );
  }
}

const areNested = (first: Scope, second: Scope): boolean =>
  [...scopesUpFrom(first)].includes(second) || [...scopesUpFrom(second)].includes(first);

/** Sloppy mode makes such a function visible outside its block, which scope analysis does not show. */
function isHoistedFromBlock({ scope, defs }: Variable): boolean {
  return (
    !scope.isStrict && scope !== scope.variableScope && defs.some(({ node }) => node.type === "FunctionDeclaration")
  );
}

/** Without an import or export, a file's top-level names are global to TypeScript, and in a script tag. */
function isModule({ name, program, imports, text }: LintedFile, scope: Scope): boolean {
  if ((scope.type as string) === "global") return false;
  if (/\.[cm][jt]s$/.test(name) || statementsOf(program).some(({ type }) => /^(?:TS)?(?:Import|Export)/.test(type)))
    return true;
  return (
    !isTypeScript(name) && (imports.some(({ record }) => record.form === "require") || /\bmodule\.exports\b/.test(text))
  );
}

/** A function or class carries its name at run time, and decorators and base classes often make use of it. */
function hasNameRead({ text }: LintedFile, { defs, references }: Variable): boolean {
  return defs.some(({ type, node }) => {
    const value = node.type === "VariableDeclarator" ? node.init : (type as string) === "Parameter" ? null : node;
    const isClass = value?.type === "ClassDeclaration" || value?.type === "ClassExpression";
    if (!value || !(isClass || isFunction(value))) return false;
    if (
      isClass &&
      (decoratorsOf(value).length > 0 ||
        value.superClass !== null ||
        /\b(?:constructor|new\.target|this)\.name\b/.test(text))
    )
      return true;
    return references.some(
      ({ identifier: { parent } }) => parent.type === "MemberExpression" && keyNameOf(parent) === "name",
    );
  });
}

/** Every declaration of one interface, in any file, must name its type parameters alike. */
function isMergedTypeParameter({ sourceCode }: LintedFile, { scope: { block }, defs }: Variable): boolean {
  if (defs[0]?.node.type !== "TSTypeParameter" || !/^(?:TSInterface|Class)Declaration$/.test(block.type)) return false;
  const isExport = ({ identifier }: Reference): boolean => identifier.parent.type.startsWith("Export");
  return sourceCode
    .getDeclaredVariables(block)
    .some((owner) => owner.defs.length > 1 || isExportedOnTheSpot(owner) || owner.references.some(isExport));
}

function isNamedInJsDocType(file: LintedFile, name: string): boolean {
  if (isTypeScript(file.name)) return false;
  const inBraces = new RegExp(`@\\w+\\s*\\{[^\\n]*(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$:])[^\\n]*\\}`);
  return file.sourceCode.getAllComments().some(({ value }) => value.startsWith("*") && inBraces.test(value));
}
