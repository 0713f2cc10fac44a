// The modules that an entry loads. Computed lazily, and shared by all the imports that bypass the entry.
import type { Project } from "../../../lib/architecture/project.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { getOrCreate, memoByObject, once } from "../../../lib/base/memo.js";
import { mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { loadOrderOf, type LoadedModule, type LoadOrder } from "../../../lib/import-graph/load-order.js";
import { sourcePathsOf, type Platform } from "../../../lib/import-map/platforms.js";
import type { Target } from "../../../lib/resolution/target.js";
import { needsBundler, needsCompiler } from "../../edits/compiled-code.js";

class EntryLoads {
  /**
   * The modules by `moduleKeyOf`, in the order in which they run. Complete only after `sideEffects` has been fully
   * iterated.
   */
  readonly modules = new Map<string, LoadedModule>();
  private readonly knownSideEffects: LoadedModule[] = [];
  private readonly order: LoadOrder;
  private readonly rest: Iterator<LoadedModule, undefined>;
  private hasThrown = false;

  constructor(
    private readonly project: Project,
    private readonly entries: readonly Target[],
    private readonly platform: Platform,
  ) {
    this.order = loadOrderOf(project.importMap);
    this.rest = this.order.from(entries, { platform, follows: "static" });
  }

  /**
   * The modules that may have side effects on load, in order. Lazy, because in an application the safety check usually
   * fails within the first few.
   */
  *sideEffects(): Generator<LoadedModule> {
    for (let index = 0; ; index++) {
      const next = this.knownSideEffects[index] ?? this.findNextSideEffect();
      if (!next) return;
      yield next;
    }
  }

  /** Every module that the entries load, including through dynamic imports. */
  private readonly bundle = once(() => [...this.order.from(this.entries, { platform: this.platform, follows: "all" })]);
  readonly bundledPackages = once(() => this.bundle().filter(({ target }) => target.kind !== "file"));
  readonly bundledCompiledFiles = once(() => this.bundle().filter(({ key }) => needsCompiler(key)));
  readonly filesNeedingBundler = once(() =>
    this.bundle().filter(({ target }) =>
      sourcePathsOf(target).some((path) => this.project.importMap.edgesOf(path).some(needsBundler)),
    ),
  );

  readonly mocked = once(() => [...this.modules.keys()].filter((path) => mockersOf(this.project, path).length > 0));

  private findNextSideEffect(): LoadedModule | undefined {
    // A generator that has thrown looks finished, which would wrongly suggest that there are no more side effects.
    if (this.hasThrown) throw new ConfigError("a file behind the entry has a broken config.");
    this.hasThrown = true;
    let { value: module } = this.rest.next();
    for (; module; { value: module } = this.rest.next()) {
      this.modules.set(module.key, module);
      if (!this.order.isSideEffectFree(module.target)) break;
    }
    this.hasThrown = false;
    if (module) this.knownSideEffects.push(module);
    return module;
  }
}

export function entryLoadsOf(project: Project, entries: readonly Target[], platform: Platform): EntryLoads {
  const key = JSON.stringify([platform, entries]);
  return getOrCreate(knownLoads(project)(), key, () => new EntryLoads(project, entries, platform));
}

const knownLoads = memoByObject<Project, () => Map<string, EntryLoads>>(() => perEpoch(() => new Map()));
