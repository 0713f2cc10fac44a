// Which modules run, and in what order, when one is loaded.
import { isDeepStrictEqual } from "node:util";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { nameOf } from "../disk/paths.js";
import type { Edge, ImportMap } from "../import-map/import-map.js";
import { jsxRuntimeOf } from "../import-map/jsx-runtime.js";
import { isConstant } from "../import-map/live-bindings.js";
import { loadOf } from "../import-map/loading.js";
import { variantOn, type Platform } from "../import-map/platforms.js";
import { lexedImporter, parsedImporter, type ImportingFile } from "../modules/importing-file.js";
import { importsReadOnLoadBy } from "../modules/load-effects.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { sourcePathOf, type Target } from "../resolution/target.js";
import { fileCyclesOf } from "./file-cycles.js";

export interface Walk {
  platform: Platform;
  /** Which imports to follow: `static` ones, `all` including lazy ones, or all that are `possible` without parsing. */
  follows: "static" | "all" | "possible";
}

export interface LoadedModule {
  /** The result of `moduleKeyOf(target)`. */
  key: string;
  target: Target;
  /** The module that loads it first. */
  importer?: LoadedModule;
}

export const moduleKeyOf = (target: Target): string =>
  target.kind === "file" ? target.path : (target.packageSpecifier ?? "");

/** Frameworks restrict files with such names to the server or the client. */
const SERVER_OR_CLIENT_NAME = /\.(?:server|client)\b/;

export class LoadOrder {
  constructor(private readonly importMap: ImportMap) {}

  /** Every module that runs when `starts` are loaded, each after the modules that it imports. */
  *from(starts: readonly Target[], { platform, follows }: Walk): Generator<LoadedModule, undefined> {
    const seen = new Set<string>();
    const open: { module?: LoadedModule; imports: Iterator<Target, undefined> }[] = [{ imports: starts.values() }];
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const { value: imported } = top.imports.next();
      if (!imported) {
        open.pop();
        if (top.module) yield top.module;
        continue;
      }
      const target = variantOn(platform, imported) ?? { kind: "unmapped" };
      const [key, path] = [moduleKeyOf(target), sourcePathOf(target)];
      if (seen.has(key)) continue;
      seen.add(key);
      // The imports of a "use client" or "use server" file may run on the other side, so they do not count as loaded.
      const imports =
        path === undefined || (follows !== "possible" && summaryOf(path).side) ? [] : this.importsOf[follows](path);
      open.push({ module: { key, target, importer: top.module }, imports: imports.values() });
    }
  }

  /** The modules of `from`, by key. */
  modulesOf(starts: readonly Target[], walk: Walk): Map<string, LoadedModule> {
    return new Map(Array.from(this.from(starts, walk), (module) => [module.key, module]));
  }

  /**
   * Whether it provably makes no difference if, or when, a module is loaded. The modules it imports are not checked.
   */
  isSideEffectFree(module: Target): boolean {
    if (module.kind !== "file" || !module.exists) return false;
    return (
      module.path.endsWith(".json") || (sourcePathOf(module) !== undefined && this.isSideEffectFreeFile(module.path))
    );
  }

  private readonly isSideEffectFreeFile = (path: string): boolean => {
    const { exportsKnown, side } = summaryOf(path);
    const read =
      exportsKnown && !side && !SERVER_OR_CLIENT_NAME.test(nameOf(path)) ? importsReadOnLoadBy(path) : undefined;
    if (!read || !this.importMap.edgesOf(path).every((edge) => this.hasSafeBindings(path, edge, read))) return false;
    // In a cycle, which variables are initialised when the module runs depends on where the cycle is entered.
    const cycles = fileCyclesOf(this.importMap);
    return this.importsOf.static(path).every((imported) => !cycles.loopThrough(path, imported));
  };

  /**
   * Whether every imported name exists, and those read at load time are constant. A missing export throws, and a
   * mutable one may have another value if the module loads at another time.
   */
  private hasSafeBindings(path: string, edge: Edge, read: readonly string[]): boolean {
    const { target } = edge;
    const load = loadOf(this.importMap, parsedImporter(path), edge);
    return (load?.isLazy === false ? load.values : []).every(({ imported: name, local = "" }) => {
      if (name === EVERYTHING) return true;
      const definition = this.importMap.definitionOf({ target, name });
      const definingFile = definition && sourcePathOf(definition.target);
      if (!definition || read.includes(local)) return definition !== undefined && isConstant(definition);
      const summary =
        definingFile === undefined || definition.name === EVERYTHING ? undefined : summaryOf(definingFile);
      return summary?.exportsKnown !== true || summary.exports.has(definition.name);
    });
  }

  private targetsOf(importer: ImportingFile, includesLazy: boolean): Target[] {
    const written = this.importMap.edgesOf(importer.path).flatMap((edge) => {
      const load = loadOf(this.importMap, importer, edge);
      return load && (includesLazy || !load.isLazy) ? edge.target : [];
    });
    const runtime = jsxRuntimeOf(importer);
    return runtime ? [runtime, ...written] : written;
  }

  private readonly importsOf = {
    static: derived((path) => this.targetsOf(parsedImporter(path), false), isDeepStrictEqual),
    all: derived((path) => this.targetsOf(parsedImporter(path), true), isDeepStrictEqual),
    possible: derived((path) => this.targetsOf(lexedImporter(path), true), isDeepStrictEqual),
  };
}

export const loadOrderOf = memoByObject((importMap: ImportMap) => new LoadOrder(importMap));
