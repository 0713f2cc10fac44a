// Tracks which names are taken in which scopes. A lookup's cost depends on the scope's depth, not on the file's size.
import { getOrCreate, groupBy, memoByObject } from "../../../lib/base/memo.js";
import { scopesUpFrom, type Scope, type Variable } from "../../../lib/origins/scopes.js";

/** A set of scopes. */
export class ScopeSet {
  private readonly members = new Set<Scope>();
  private readonly ancestors = new Set<Scope>();

  constructor(scopes: readonly Scope[]) {
    for (const scope of scopes) this.add(scope);
  }

  add(scope: Scope): void {
    this.members.add(scope);
    for (const upper of scopesUpFrom(scope)) this.ancestors.add(upper);
  }

  /** Whether `scope` is in the set, contains a scope of the set, or is nested in one. */
  overlaps(scope: Scope): boolean {
    return this.ancestors.has(scope) || [...scopesUpFrom(scope)].some((upper) => this.members.has(upper));
  }
}

/** The names that a scope references but does not declare. */
export const freeNamesOf = memoByObject(
  ({ through }: Scope): ReadonlySet<string> => new Set(through.map(({ identifier }) => identifier.name)),
);

export class NameClaims {
  private readonly declared: Map<string, Variable[]>;
  private readonly scopesByName = new Map<string, ScopeSet>();

  constructor(variables: readonly Variable[]) {
    this.declared = groupBy(variables, ({ name }) => name);
  }

  /** Whether a new variable `name` in `scope` would clash with, shadow or be shadowed by another of that name. */
  isTaken(name: string, scope: Scope): boolean {
    return this.scopesDeclaring(name).overlaps(scope) || freeNamesOf(scope).has(name);
  }

  claim(name: string, scope: Scope): void {
    this.scopesDeclaring(name).add(scope);
  }

  private scopesDeclaring(name: string): ScopeSet {
    return getOrCreate(
      this.scopesByName,
      name,
      () => new ScopeSet((this.declared.get(name) ?? []).map(({ scope }) => scope)),
    );
  }
}
