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

/** All that the bases given to it are, or are built on. */
export class Ancestry {
  /** As they are declared and exported. An importer's own name for one counts only where it has no other. */
  readonly names = new Set<string>();
  /** Some chain leaves the project or passes a mixin, so there may be more. */
  isOpen = false;
  private readonly seen = new Set<string>();
  private readonly pending: [home: NameScope, base: Base, namespaces: string[]][] = [];

  constructor(private readonly importMap: ImportMap) {}

  add(home: NameScope, base: Base): void {
    this.pending.push([home, base, []]);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.follow(...next);
  }

  private follow(home: NameScope, base: Base, namespaces: readonly string[]): void {
    if ("called" in base) {
      this.leaveAt(base.called);
      return;
    }
    const { names } = base;
    for (let depth = namespaces.length; depth > 0; depth--)
      if (this.enter(home, [...namespaces.slice(0, depth), ...names])) return;
    for (const { record, target } of home.imports) {
      const name = record.lazy ? undefined : record.bindings.find(({ local }) => local === names[0])?.imported;
      if (name !== undefined) {
        this.followImport({ target, name }, names.slice(1), names.at(-1));
        return;
      }
    }
    if (!this.enter(home, names)) this.leaveAt(names.at(-1));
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
    const given = members.length > 0 ? members.slice(-1) : [hop.name, name, local].filter(isName);
    for (const one of given.length > 0 ? given : [written]) this.meet(one);
    if (path === undefined || !heritage) {
      this.leaveAt(undefined);
      return;
    }
    const home = { path, heritage, imports: this.importMap.edgesOf(path) };
    if (!this.enter(home, [local, ...members])) this.leaveAt(undefined);
  }

  /** False if the file declares no such thing. */
  private enter(home: NameScope, names: readonly string[]): boolean {
    const bases = home.heritage.bases.get(names.join("."));
    const key = [home.path, ...names].join("\0");
    if (!bases || this.seen.has(key)) return bases !== undefined;
    this.seen.add(key);
    this.meet(names.at(-1));
    for (const base of bases) this.pending.push([home, base, names.slice(0, -1)]);
    return true;
  }

  private leaveAt(name: string | undefined): void {
    this.meet(name);
    this.isOpen = true;
  }

  private meet(name: string | undefined): void {
    if (name !== undefined && isName(name)) this.names.add(name);
  }
}

const isName = (name: string): boolean => name !== "default" && name !== EVERYTHING;
