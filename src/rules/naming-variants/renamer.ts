// Decides whether a variable can be renamed, and whether that is proven to change no behaviour.
import { isAmbient } from "../../../lib/ast/declarations.js";
import { isFunction, statementsOf, ancestorsOf } from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { isComponent, isDeclaration, isTypeScript } from "../../../lib/disk/file-types.js";
import { isExportedInline, scopesOf, type Reference, type Scope, type Variable } from "../../../lib/origins/scopes.js";
import { wordList } from "../../../lib/text/words.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Edit } from "../../runtime/problems.js";
import { mayBeJsxFactory } from "../../syntax/jsx.js";
import type { Mention } from "./doc-mentions.js";
import { docReferencesIn, type DocReferences } from "./doc-references.js";
import { mayHaveNameRead } from "./function-names.js";
import { MergedMembers } from "./merged-members.js";
import { freeNamesOf, NameClaims, ScopeSet } from "./name-claims.js";
import { Occurrences, type Name, type RenameTarget } from "./occurrences.js";
import { mayBeBoundByName, sourceReadTest } from "./reflection.js";
import { renameEdits } from "./rename-edits.js";

export interface Rename {
  edits: Edit[];
  /** Set if the rename is not proven safe: the condition under which it is safe, worded to follow "if". */
  condition?: string;
}

const RESERVED = new Set(
  wordList(`abstract any arguments as async await bigint boolean break case catch class const continue debugger declare default delete do
   else enum eval export exports extends false finally for function if implements import in infer instanceof interface is keyof let
   module never new null number object package private protected public readonly require return static string super switch symbol
   this throw true try typeof undefined unique unknown var void while with yield NaN Infinity`),
);

/**
 * Create one for each lint of a file that has a report: it indexes the file and remembers the new names that it has
 * assigned.
 */
export class Renamer {
  private readonly claims: NameClaims;
  private readonly occurrences: Occurrences;
  private readonly mergedMembers: MergedMembers;
  private readonly docs: DocReferences;
  private readonly withBlocks: ScopeSet;
  private readonly hoistedNames: ReadonlySet<string>;
  private readonly isInStringifiedCode: (site: Name) => boolean;
  private readonly isGlobal = memoByObject(
    (scope: Scope) => scope.block.type === "Program" && !isModule(this.file, scope),
  );

  /** `oldNames` are the names of all the variables that it will be asked to rename. */
  constructor(
    private readonly file: LintedFile,
    oldNames: ReadonlySet<string>,
  ) {
    const scopes = scopesOf(file);
    const declared = scopes.flatMap(({ variables }) => variables).filter(({ defs }) => defs.length > 0);
    this.claims = new NameClaims(declared);
    this.occurrences = new Occurrences(file, oldNames);
    this.mergedMembers = new MergedMembers(scopes);
    this.docs = docReferencesIn(file);
    this.withBlocks = new ScopeSet(scopes.filter(({ type }) => (type as string) === "with"));
    this.hoistedNames = new Set(declared.filter(isHoistedFromBlock).map(({ name }) => name));
    this.isInStringifiedCode = sourceReadTest(file);
  }

  /** Undefined if the rename would break the code, or would need edits outside the file's script. */
  rename(variable: Variable, name: string): Rename | undefined {
    if (!this.isFree(name, variable.scope) || this.hoistedNames.has(variable.name)) return undefined;
    const target = this.occurrences.renameTargetOf(variable);
    if (!target || target.variables.some((one) => isReferencedElsewhere(this.file, one))) return undefined;
    if (this.mergedMembers.mayCapture(target.sites, variable.scope.block, [variable.name, name])) return undefined;
    const mentions = target.variables.flatMap((one) => this.docs.byVariable.get(one) ?? []);
    const edits = renameEdits(this.file, target.sites, mentions, name);
    if (!edits) return undefined;
    const condition = this.unprovenConditionOf(variable, target, mentions);
    // Only a fix reserves the new name: all fixes of a lint may be applied together, but a suggestion is applied alone.
    if (condition === undefined) this.claims.claim(name, variable.scope);
    return { edits, condition };
  }

  private isFree(name: string, scope: Scope): boolean {
    return (
      !RESERVED.has(name) &&
      /^[\p{ID_Start}_$]/u.test(name) &&
      !this.claims.isTaken(name, scope) &&
      !this.hoistedNames.has(name) &&
      !this.docs.otherTypes.has(name) &&
      !mayBeJsxFactory(this.file, name)
    );
  }

  private unprovenConditionOf(
    variable: Variable,
    target: RenameTarget,
    mentions: readonly Mention[],
  ): string | undefined {
    const { file } = this;
    const { scope } = variable;
    if (this.isGlobal(scope)) return "no other script uses it as a global";
    if (freeNamesOf(scope).has("eval") || this.withBlocks.overlaps(scope))
      return "no `eval` or `with` relies on the name";
    if (mayBeBoundByName(file, variable)) return "no framework binds the parameter by its name";
    if (target.sites.some(this.isInStringifiedCode)) return "nothing relies on the function's source text";
    if (mayHaveNameRead(file, target)) return "nothing relies on its `.name`";
    if (mentions.some(({ role }) => role !== "parameter")) return "the JSDoc that names it means this variable";
    if (genericOwnersOf(file, variable).some(isExported)) return "no other declaration repeats the type parameter";
    return undefined;
  }
}

/** Whether code that the rename cannot edit may refer to the variable by name. */
function isReferencedElsewhere(file: LintedFile, variable: Variable): boolean {
  const { scope, identifiers } = variable;
  return (
    isExportedInline(variable) ||
    isDeclaration(file.name) ||
    identifiers.some((identifier) => [...ancestorsOf(identifier)].some(isAmbient)) ||
    identifiers.some(
      ({ parent }) => parent.type === "TSParameterProperty" || parent.parent?.type === "TSParameterProperty",
    ) ||
    (isComponent(file.path) && !isFunction(scope.variableScope.block)) ||
    genericOwnersOf(file, variable).some(({ defs }) => defs.length > 1) ||
    mayBeJsxFactory(file, variable.name)
  );
}

/** Sloppy mode makes a function that is declared in a block visible outside it, which scope analysis does not show. */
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

/**
 * The interface or class that declares a type parameter. All of its declarations, in any file, must use the same
 * parameter names.
 */
function genericOwnersOf({ source }: LintedFile, { scope: { block }, defs }: Variable): readonly Variable[] {
  const isMergeable = defs[0]?.node.type === "TSTypeParameter" && /^(?:TSInterface|Class)Declaration$/.test(block.type);
  return isMergeable ? source.getDeclaredVariables(block) : [];
}

function isExported(variable: Variable): boolean {
  const isExport = ({ identifier }: Reference): boolean => identifier.parent.type.startsWith("Export");
  return isExportedInline(variable) || variable.references.some(isExport);
}
