// The shortest chain of run-time imports from one import to something forbidden.
import { getOrCreate, jsonKeyOf, memoByJson, memoByObject } from "../base/memo.js";
import { currentStore, derived, perEpoch } from "../disk/cells.js";
import { isDeclaration } from "../disk/file-types.js";
import { chainUseOf } from "../disk/journal.js";
import type { Edge, Hop, ImportMap } from "../import-map/import-map.js";
import { isServerActions, loadOf, namesLoadedBy, type Load } from "../import-map/loading.js";
import { platformsOf, variantOn, type Platform } from "../import-map/platforms.js";
import { lexedImporter, parsedImporter, withoutParsing, type ImportingFile } from "../modules/importing-file.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, type ImportRecord, type ModuleSummary } from "../modules/summary.js";
import { memberOfDefault, packageNameFor, SOME_EXPORT, type PackageBan } from "../resolution/package-lists.js";
import { packageNameOf } from "../resolution/specifiers.js";
import { existingFile, sourcePathOf, type FileTarget, type Target } from "../resolution/target.js";

export interface ReachQuery {
  rule: "no-cross-layer-import" | "unit-file-no-io-import" | "no-server-leak";
  /** `name` is one of the names imported from `target`. */
  isForbidden(target: Target, name: string): boolean;
  /** The search stops at a file that gets reports of its own. */
  stopsAt(path: string, target: Target, name?: string): boolean;
  /** The name of a forbidden file in a baseline. */
  nameOfFile(target: FileTarget): string;
  /** The forbidden things that a file's own code does, such as `fetch`. */
  forbiddenUsesIn?(path: string): { uses?: readonly string[]; unread?: string } | undefined;
  /** The packages that `isForbidden` asks about. The search keeps track of the single exports that it names. */
  packages?: PackageBan;
  /** What is left of an import for this search. Undefined to skip it, even though it loads something. */
  narrow?(importer: ImportingFile, edge: Edge): ImportRecord | undefined;
  /**
   * The module that a build substitutes for an import's target. Requires `loadsWhole`, as names are not traced to it.
   */
  targetOf?(importer: ImportingFile, edge: Edge): Target;
  /** Whether all of a barrel counts, and not only the names taken from it. */
  loadsWhole?(path: string): boolean;
}

export interface Chain {
  /** The modules of the chain, starting with the imported one. */
  targets: Target[];
  /** Set when only this export of the last module is forbidden. */
  name?: string;
  /** Set when the last file's own code does something forbidden. */
  use?: string;
  /** Set when nothing forbidden was found, but the last file could not be read. */
  unread?: string;
}

/** Stands for a file's own code, as opposed to its re-exports. No export can have this name. */
const OWN_CODE = "\0";
const UNREAD = "(unread)";

type UsedNames = () => readonly string[];

interface SearchStep extends Hop {
  previous?: SearchStep;
  /** The chain to this step goes through a `"use client"` file. */
  isInBrowser: boolean;
  /** The chain to this step goes through a forbidden file that is known. Behind it, only packages count. */
  isBehindKnownFile?: boolean;
}

interface Search {
  platform: Platform;
  /** Whether to parse a file to learn which of its imports are erased. */
  parses: (path: string) => boolean;
  hasSeenPlatformFiles: boolean;
}

export class Reach {
  /** The steps that an earlier search explored fully without finding anything forbidden. */
  private readonly clean = perEpoch(() => new Set<string>());
  /** Cached results. Many files import the same module, and a search that finds a chain adds nothing to `clean`. */
  private readonly chains = perEpoch(() => new Map<string, Chain | undefined>());

  constructor(
    private readonly importMap: ImportMap,
    readonly query: ReachQuery,
    private readonly knownEnds: readonly string[] = [],
  ) {}

  /** The same search, for chains that end somewhere else. */
  beyond(knownEnds: readonly string[]): Reach {
    return knownEnds.length === 0 ? this : this.searchBeyond(knownEnds.toSorted());
  }

  private readonly searchBeyond = memoByJson((knownEnds: string[]) => new Reach(this.importMap, this.query, knownEnds));

  /** The name of what a chain ends at. It is the same for all the subpaths and exports of a package. */
  endOf({ targets, use, unread }: Chain): string {
    const last = targets.at(-1);
    return use ?? (unread !== undefined || !last ? UNREAD : this.nameOf(last));
  }

  private nameOf(target: Target): string {
    const specifier = packageNameFor(target);
    if (target.kind === "file" && (specifier === "" || target.aliasedAs !== undefined))
      return this.query.nameOfFile(target);
    return specifier.startsWith("node:") ? specifier.replace(/\/.*/, "") : (packageNameOf(specifier) ?? specifier);
  }

  loadOf(importer: ImportingFile, edge: Edge): Load | undefined {
    const record = this.query.narrow ? this.query.narrow(importer, edge) : edge.record;
    return record && loadOf(this.importMap, importer, record === edge.record ? edge : { record, target: edge.target });
  }

  stopsAt(path: string): boolean {
    return this.query.stopsAt(path, existingFile(path));
  }

  /** The shortest chain that starts at `edge`. `usedNames` returns the names in use, if the import has a namespace. */
  chainBehind(importer: ImportingFile, edge: Edge, usedNames?: UsedNames): Chain | undefined {
    return this.chainOf(withoutParsing(importer), edge, usedNames) && this.chainOf(importer, edge, usedNames);
  }

  /** False if there is surely no chain. It parses no file to learn which imports are erased. */
  mayHaveChainBehind(importer: ImportingFile, edge: Edge, usedNames?: UsedNames): boolean {
    return this.chainOf(withoutParsing(importer), edge, usedNames, false) !== undefined;
  }

  private chainOf(importer: ImportingFile, edge: Edge, usedNames?: UsedNames, isExact = true): Chain | undefined {
    const load = this.loadOf(importer, edge);
    if (!load) return undefined;
    const taken = this.namesTakenBy(importer, edge, load);
    const names = usedNames && taken.includes(EVERYTHING) ? usedNames() : taken;
    return this.chainFrom(importer, this.targetOf(importer, edge), names, isExact);
  }

  /** Adds the members that are read from a package's namespace or default export, if the query lists single exports. */
  private namesTakenBy(importer: ImportingFile, edge: Edge, load: Load): string[] {
    if (this.query.packages?.dependsOnNames(edge.target) !== true) return namesLoadedBy(importer, edge, load);
    return load.values.flatMap(({ imported, local }) => {
      const isWhole = imported === EVERYTHING || (imported === "default" && edge.target.kind === "package");
      if (!isWhole || local === undefined) return imported;
      if (!importer.isExact) return [imported, SOME_EXPORT];
      return [...(importer.uses()?.read.get(local) ?? [EVERYTHING])].map((member) =>
        member === EVERYTHING ? imported : imported === EVERYTHING ? member : memberOfDefault(member),
      );
    });
  }

  private targetOf(importer: ImportingFile, edge: Edge): Target {
    return this.query.targetOf?.(importer, edge) ?? edge.target;
  }

  /** With no `names`, the module is loaded for its side effects, so all of it counts. */
  private chainFrom(
    importer: ImportingFile,
    imported: Target,
    names: readonly string[],
    isExact: boolean,
  ): Chain | undefined {
    const taken = this.namesToFollow(imported, names);
    const key =
      JSON.stringify([platformsOf(importer.path), importer.side === "client", taken, isExact]) + jsonKeyOf(imported);
    return getOrCreate(this.chains(), key, () => this.search(importer, imported, names, isExact));
  }

  /** A barrel that is loaded whole may still pass on a forbidden export of a package through `export *`. */
  private namesToFollow(target: Target, names: readonly string[]): readonly string[] {
    const isWhole = names.length === 0 || (target.kind === "file" && this.query.loadsWhole?.(target.path) === true);
    const isListed = (name: string): boolean =>
      name === SOME_EXPORT || this.query.packages?.forbidsSomeExportNamed(name) === true;
    return isWhole ? [EVERYTHING, ...names.filter(isListed)] : names;
  }

  private search(
    { path, side }: ImportingFile,
    imported: Target,
    names: readonly string[],
    isExact: boolean,
  ): Chain | undefined {
    let unread: Chain | undefined;
    for (const platform of platformsOf(path)) {
      const search: Search = { platform, parses: () => false, hasSeenPlatformFiles: false };
      const start = (): SearchStep[] => this.stepsInto(search, imported, names, undefined, side === "client");
      const chain = isExact ? this.confirmedChain(search, start) : this.shortestChain(search, start());
      if (chain && chain.unread === undefined) return chain;
      unread ??= chain;
      if (!search.hasSeenPlatformFiles) break;
    }
    return unread;
  }

  /**
   * Searches the lexer's graph first, which contains every chain. If it finds one, it searches again with that chain's
   * files parsed, and then, if necessary, with all files parsed.
   */
  private confirmedChain(search: Search, start: () => SearchStep[]): Chain | undefined {
    const pathsOn = ({ targets }: Chain): string[] =>
      targets.slice(0, -1).flatMap((target) => sourcePathOf(target) ?? []);
    const candidate = this.shortestChain(search, start());
    if (!candidate || candidate.targets.length === 1) return candidate;
    const parsed = new Set(pathsOn(candidate));
    search.parses = (path) => parsed.has(path);
    const chain = this.shortestChain(search, start());
    if (!chain || pathsOn(chain).every(search.parses)) return chain;
    search.parses = () => true;
    return this.shortestChain(search, start());
  }

  private shortestChain(search: Search, first: SearchStep[]): Chain | undefined {
    const clean = this.clean();
    const seen = new Set<string>();
    let unread: Chain | undefined;

    for (let level = first; level.length > 0;) {
      const forbidden = level.find((step) => this.isNewEnd(step));
      if (forbidden) {
        const isByName = !this.query.isForbidden(forbidden.target, EVERYTHING);
        return { targets: targetsTo(forbidden), ...(isByName && { name: forbidden.name }) };
      }
      const next: SearchStep[] = [];
      for (const step of level) {
        const path = sourcePathOf(step.target);
        if (path === undefined || isDeclaration(path) || this.query.stopsAt(path, step.target, step.name)) continue;
        const forwards = step.name === EVERYTHING ? [] : this.importMap.forwardsOf(path, step.name, step.starRoutes);
        const part = step.name === EVERYTHING || forwards.length > 0 ? step.name : OWN_CODE;
        const isBehindKnownFile =
          this.knownEnds.length > 0 &&
          (step.isBehindKnownFile === true || this.query.isForbidden(step.target, step.name));
        const key = `${step.isInBrowser ? "browser" : ""}\0${isBehindKnownFile ? "known" : ""}\0${part}\0${path}`;
        if (seen.has(key) || clean.has(key)) continue;
        if (clean.has(search.platform + key)) {
          search.hasSeenPlatformFiles = true;
          continue;
        }
        seen.add(key);

        const own = forwards.length === 0 ? this.query.forbiddenUsesIn?.(path) : undefined;
        const use = own?.uses?.find((one) => !this.knownEnds.includes(one));
        if (use !== undefined) return { targets: targetsTo(step), use };
        const cause = this.knownEnds.includes(UNREAD) ? undefined : (summaryOf(path).unread ?? own?.unread);
        if (cause !== undefined) unread ??= { targets: targetsTo(step), unread: cause };
        for (const one of this.stepsOutOf(search, step, path, forwards))
          next.push(isBehindKnownFile ? { ...one, isBehindKnownFile } : one);
      }
      level = next;
    }
    for (const key of unread ? [] : seen) {
      clean.add(search.hasSeenPlatformFiles ? search.platform + key : key);
      currentStore().journal?.noteUse(key.slice(key.lastIndexOf("\0") + 1), chainUseOf(this.query.rule));
    }
    return unread;
  }

  private isNewEnd({ target, name, isBehindKnownFile }: SearchStep): boolean {
    if (!this.query.isForbidden(target, name)) return false;
    if (isBehindKnownFile === true && target.kind === "file") return false;
    return this.knownEnds.length === 0 || !this.knownEnds.includes(this.nameOf(target));
  }

  private *stepsOutOf(search: Search, step: SearchStep, path: string, forwards: readonly Hop[]): Generator<SearchStep> {
    const importer = search.parses(path) ? parsedImporter(path) : lexedImporter(path);
    const isInBrowser = step.isInBrowser || importer.side === "client";
    for (const { target, name, typeOnly, starRoutes } of forwards) {
      if (typeOnly === true) continue;
      for (const next of this.stepsInto(search, target, [name], step, isInBrowser)) yield { ...next, starRoutes };
    }
    const reexported = forwards.length > 0 ? reexportsOf(summaryOf(path)) : undefined;
    for (const edge of reexported ? this.ownEdgesOf(path) : this.importMap.edgesOf(path)) {
      const { record } = edge;
      if (record.form === "export" && record.bindings.length > 0 && step.name !== EVERYTHING) continue;
      const load = this.loadOf(importer, edge);
      // What a barrel imports for its own code is loaded whichever name is taken.
      const values = load?.values.filter(({ imported }) => !reexported?.has(`${imported}\0${record.specifier}`)) ?? [];
      if (!load || (values.length === 0 && load.values.length > 0)) continue;
      const names = this.namesTakenBy(importer, edge, { ...load, values });
      yield* this.stepsInto(search, this.targetOf(importer, edge), names, step, isInBrowser);
    }
  }

  /**
   * A barrel's imports without those that it only re-exports, which would otherwise be checked again for every name.
   */
  private readonly ownEdgesOf = derived((path) => {
    const reexported = reexportsOf(summaryOf(path));
    const onlyReexports = ({ form, bindings, specifier, typeOnly, wrappedAs }: ImportRecord): boolean =>
      form === "export" ||
      (!typeOnly &&
        !wrappedAs &&
        bindings.every((one) => !one.typeOnly && reexported.has(`${one.imported}\0${specifier}`)));
    return this.importMap.edgesOf(path).filter(({ record }) => record.bindings.length === 0 || !onlyReexports(record));
  });

  private stepsInto(
    search: Search,
    imported: Target,
    names: readonly string[],
    previous: SearchStep | undefined,
    isInBrowser: boolean,
  ): SearchStep[] {
    const target = variantOn(search.platform, imported);
    search.hasSeenPlatformFiles ||= target !== imported;
    if (!target || (isInBrowser && isServerActions(target))) return [];
    return this.namesToFollow(target, names).map((name) => ({
      target,
      name,
      previous,
      isInBrowser,
    }));
  }
}

/** A file's re-exports, each as a key made of the name and the specifier. */
const reexportsOf = memoByObject(({ exports, stars }: ModuleSummary) => {
  const named = [...exports.values()].flatMap(({ from }) => (from ? `${from.name}\0${from.specifier}` : []));
  return new Set([...named, ...stars.map(({ specifier }) => `${EVERYTHING}\0${specifier}`)]);
});

function targetsTo(last: SearchStep): Target[] {
  const targets: Target[] = [];
  for (let step: SearchStep | undefined = last; step; step = step.previous) targets.push(step.target);
  return targets.reverse();
}
