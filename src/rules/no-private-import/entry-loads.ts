// What an entry loads. It is worked out once for all the imports that bypass the entry, and only as far as needed.
import { Project } from "../../../lib/architecture/project.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { getOrCreate, memoByObject, once } from "../../../lib/base/memo.js";
import { mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { LoadOrder, loadOrderOf, type LoadedModule } from "../../../lib/import-graph/load-order.js";
import type { Platform } from "../../../lib/import-map/platforms.js";
import type { Target } from "../../../lib/resolution/target.js";
import { needsCompiler } from "../../edits/compiled-code.js";

export class EntryLoads {
  /** By `moduleKeyOf`, in the order in which they run. Complete once `sideEffects` has run to its end. */
  readonly modules = new Map<string, LoadedModule>();
  private readonly knownSideEffects: LoadedModule[] = [];
  private readonly order: LoadOrder;
  private readonly rest: Iterator<LoadedModule, undefined>;
  private isBroken = false;

  constructor(
    private readonly project: Project,
    private readonly entries: readonly Target[],
    private readonly platform: Platform,
  ) {
    this.order = loadOrderOf(project.importMap);
    this.rest = this.order.from(entries, { platform, follows: "static" });
  }

  /** The modules that may do something as they load, in order. In an application, a proof fails within the first few. */
  *sideEffects(): Generator<LoadedModule> {
    for (let index = 0; ; index++) {
      const next = this.knownSideEffects[index] ?? this.findNextSideEffect();
      if (!next) return;
      yield next;
    }
  }

  /** With what they load on demand. */
  private readonly bundle = once(() => [...this.order.from(this.entries, { platform: this.platform, follows: "all" })]);
  readonly bundledPackages = once(() => this.bundle().filter(({ target }) => target.kind !== "file"));
  readonly bundledCompiledFiles = once(() => this.bundle().filter(({ key }) => needsCompiler(key)));

  readonly mocked = once(() => [...this.modules.keys()].filter((path) => mockersOf(this.project, path).length > 0));

  private findNextSideEffect(): LoadedModule | undefined {
    // A generator that has thrown looks finished, which would prove that there are no more.
    if (this.isBroken) throw new ConfigError("a file behind the entry has a broken config.");
    this.isBroken = true;
    let { value: module } = this.rest.next();
    for (; module; { value: module } = this.rest.next()) {
      this.modules.set(module.key, module);
      if (!this.order.isSideEffectFree(module.target)) break;
    }
    this.isBroken = false;
    if (module) this.knownSideEffects.push(module);
    return module;
  }
}

export function entryLoadsOf(project: Project, entries: readonly Target[], platform: Platform): EntryLoads {
  const key = JSON.stringify([platform, entries]);
  return getOrCreate(knownLoads(project)(), key, () => new EntryLoads(project, entries, platform));
}

const knownLoads = memoByObject<Project, () => Map<string, EntryLoads>>(() => perEpoch(() => new Map()));
