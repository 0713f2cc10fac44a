// Follows `extends` and `implements` from file to file.
import { heritageOf, type Base, type Heritage } from "../modules/heritage.js";
import { EVERYTHING } from "../modules/summary.js";
import { sourcePathOf } from "../resolution/target.js";
import type { Edge, Hop, ImportMap } from "./import-map.js";

/** A file in which names are looked up. */
export interface NameScope {
  path: string;
  heritage: Heritage;
  imports: readonly Edge[];
}

/** Collects the names of the bases passed to `add`, and of all their ancestors. */
export class Ancestry {
  /** The declared and exported names. An importer's local name counts only if the type has no other. */
  readonly names = new Set<string>();
  /** True if some chain leaves the project or goes through a mixin, so `names` may be incomplete. */
  isOpen = false;
  private readonly seen = new Set<string>();
  private readonly pending: [scope: NameScope, base: Base, namespaces: string[]][] = [];

  constructor(private readonly importMap: ImportMap) {}

  add(scope: NameScope, base: Base): void {
    this.pending.push([scope, base, []]);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.follow(...next);
  }

  private follow(scope: NameScope, base: Base, namespaces: readonly string[]): void {
    if ("called" in base) {
      this.markOpen(base.called);
      return;
    }
    const { names } = base;
    for (let depth = namespaces.length; depth > 0; depth--)
      if (this.enter(scope, [...namespaces.slice(0, depth), ...names])) return;
    for (const { record, target } of scope.imports) {
      const name = record.lazy ? undefined : record.bindings.find(({ local }) => local === names[0])?.imported;
      if (name !== undefined) {
        this.followImport({ target, name }, names.slice(1), names.at(-1));
        return;
      }
    }
    if (!this.enter(scope, names)) this.markOpen(names.at(-1));
  }

  private followImport(hop: Hop, members: readonly string[], written: string | undefined): void {
    const { target, name } = (hop.name === EVERYTHING ? undefined : this.importMap.definitionOf(hop)) ?? hop;
    const [member, ...rest] = members;
    if (name === EVERYTHING && member !== undefined) {
      this.followImport({ target, name: member }, rest, written);
      return;
    }

    const path = sourcePathOf(target);
    const heritage = path === undefined ? undefined : heritageOf(path);
    const exported = name === EVERYTHING ? "default" : name;
    const local = heritage?.locals.get(exported) ?? exported;
    const knownNames = members.length > 0 ? members.slice(-1) : [hop.name, name, local].filter(isName);
    for (const one of knownNames.length > 0 ? knownNames : [written]) this.addName(one);
    if (path === undefined || !heritage) {
      this.markOpen(undefined);
      return;
    }
    const scope = { path, heritage, imports: this.importMap.edgesOf(path) };
    if (!this.enter(scope, [local, ...members])) this.markOpen(undefined);
  }

  /** Records a declaration and queues its bases. False if the file does not declare that name. */
  private enter(scope: NameScope, names: readonly string[]): boolean {
    const bases = scope.heritage.bases.get(names.join("."));
    const key = [scope.path, ...names].join("\0");
    if (!bases || this.seen.has(key)) return bases !== undefined;
    this.seen.add(key);
    this.addName(names.at(-1));
    for (const base of bases) this.pending.push([scope, base, names.slice(0, -1)]);
    return true;
  }

  private markOpen(name: string | undefined): void {
    this.addName(name);
    this.isOpen = true;
  }

  private addName(name: string | undefined): void {
    if (name !== undefined && isName(name)) this.names.add(name);
  }
}

const isName = (name: string): boolean => name !== "default" && name !== EVERYTHING;
