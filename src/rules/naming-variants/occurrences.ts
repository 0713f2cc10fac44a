// Every place where a variable's name is written, from one pass over the file.
import type { TSESTree } from "@typescript-eslint/utils";
import { walk } from "../../../lib/ast/walk.js";
import { getOrCreate, groupBy } from "../../../lib/base/memo.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { scopesOf, variableAt, type Variable } from "../../../lib/origins/scopes.js";

export type Name = TSESTree.Identifier | TSESTree.JSXIdentifier;

/** What one rename must change together. */
export interface RenameTarget {
  /** A class has two variables: one in the enclosing scope and one in its own. */
  variables: readonly Variable[];
  sites: readonly Name[];
}

export class Occurrences {
  /** The variables that each identifier belongs to, by the identifier's offset. */
  private readonly owners = new Map<number, Set<Variable>>();
  private readonly untracked: Map<Variable | undefined, Name[]>;
  private readonly unresolved: ReadonlySet<Name>;

  /** Indexes only the variables that have one of `names`. */
  constructor(file: LintedFile, names: ReadonlySet<string>) {
    const scopes = scopesOf(file);
    for (const variable of scopes.flatMap(({ variables }) => variables)) {
      if (!names.has(variable.name)) continue;
      for (const { range } of namesOf(variable)) getOrCreate(this.owners, range[0], () => new Set()).add(variable);
    }
    // Scope analysis misses some uses, such as closing tags and type predicates, so search the tree for the rest.
    const untracked: Name[] = [];
    walk(file.program, (node) => {
      const isName = (node.type === "Identifier" || node.type === "JSXIdentifier") && names.has(node.name);
      if (isName && !this.owners.has(node.range[0]) && !isLabelOrKey(node)) untracked.push(node);
    });
    this.untracked = groupBy(untracked, (site) => variableAt(file, site, site.name));
    this.unresolved = new Set(scopes[0]?.through.map(({ identifier }) => identifier));
  }

  /** Undefined if some occurrence of the name cannot safely be attributed to one variable. */
  renameTargetOf(variable: Variable): RenameTarget | undefined {
    const ownersOf = ({ range }: Name): Variable[] => [...(this.owners.get(range[0]) ?? [])];
    const variables = [...new Set(variable.identifiers.flatMap(ownersOf))].filter(({ identifiers }) =>
      identifiers.some((one) => variable.identifiers.includes(one)),
    );
    const known = variables.flatMap(namesOf);
    // In `catch (e) { var e = 1; }`, one identifier declares one variable and sets another.
    if (known.flatMap(ownersOf).some((owner) => !variables.includes(owner))) return undefined;
    const untracked = variables.flatMap((one) => this.untracked.get(one) ?? []);
    const isKnownUse = (site: Name): boolean =>
      !this.unresolved.has(site) && (site.type === "JSXIdentifier" || site.parent.type === "TSTypePredicate");
    if (!untracked.every(isKnownUse)) return undefined;
    return { variables, sites: [...new Map([...known, ...untracked].map((site) => [site.range[0], site])).values()] };
  }
}

const namesOf = ({ identifiers, references }: Variable): Name[] => [
  ...identifiers,
  ...references.map(({ identifier }) => identifier),
];

export const isTagName = ({ parent }: Name): boolean =>
  parent.type === "JSXOpeningElement" || parent.type === "JSXClosingElement";

function isLabelOrKey(node: Name): boolean {
  if (isTagName(node)) return /^[a-z]/.test(node.name);
  const { parent } = node;
  const roles = parent as Partial<
    Record<"computed" | "key" | "property" | "label" | "exported" | "imported" | "qualifier", unknown>
  >;
  if (roles.key === node || roles.property === node) return roles.computed !== true;
  if ([roles.label, roles.exported, roles.imported, roles.qualifier].includes(node)) return true;
  if (parent.type === "TSQualifiedName") return parent.right === node;
  if (parent.type === "TSEnumMember") return parent.id === node;
  if (parent.type === "ExportSpecifier") return parent.parent.source != null;
  return ["JSXAttribute", "JSXNamespacedName", "TSIndexSignature"].includes(parent.type);
}
