// Which names are spoken for in which scopes. An answer takes time by the depth of a scope, not the size of the file.
import { getOrCreate, groupBy, memoByObject } from "../../../lib/base/memo.js";
import { scopesUpFrom, type Scope, type Variable } from "../../../lib/origins/scopes.js";

/** A set of scopes. */
export class Region {
  private readonly members = new Set<Scope>();
  private readonly above = new Set<Scope>();

  constructor(scopes: readonly Scope[]) {
    for (const scope of scopes) this.add(scope);
  }

  add(scope: Scope): void {
    this.members.add(scope);
    for (const upper of scopesUpFrom(scope)) this.above.add(upper);
  }

  /** Whether `scope` is one of them, holds one or lies in one. */
  touches(scope: Scope): boolean {
    return this.above.has(scope) || [...scopesUpFrom(scope)].some((upper) => this.members.has(upper));
  }
}

/** The names that the code in a scope takes from outside it. */
export const freeNamesOf = memoByObject(
  ({ through }: Scope): ReadonlySet<string> => new Set(through.map(({ identifier }) => identifier.name)),
);

export class NameClaims {
  private readonly declared: Map<string, Variable[]>;
  private readonly regions = new Map<string, Region>();

  constructor(variables: readonly Variable[]) {
    this.declared = groupBy(variables, ({ name }) => name);
  }

  /** Any variable of that name above or below would be hidden, or would hide a new one. */
  isTaken(name: string, scope: Scope): boolean {
    return this.regionOf(name).touches(scope) || freeNamesOf(scope).has(name);
  }

  claim(name: string, scope: Scope): void {
    this.regionOf(name).add(scope);
  }

  private regionOf(name: string): Region {
    return getOrCreate(this.regions, name, () => new Region((this.declared.get(name) ?? []).map(({ scope }) => scope)));
  }
}
