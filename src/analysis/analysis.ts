// One project, opened with its config, at one state of the disk. Each result is computed lazily and only once.
import type { ESLint } from "eslint";
import { once } from "../../lib/base/memo.js";
import { isScript } from "../../lib/disk/file-types.js";
import type { FileChanges } from "../../lib/disk/overlay.js";
import { DiskView } from "../../lib/disk/views.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { SavedSource } from "../../lib/origins/saved-source.js";
import { QuickLinter, runRules } from "../quick/quick-linter.js";
import type { RuleFinding } from "../runtime/rule-run.js";
import { baselineStatusesOf, type BaselineStatus } from "./baselines.js";
import type { Cache } from "./cache/cache.js";
import { checkFiles, type CheckOptions, type CheckResult } from "./check.js";
import type { AnalysisContext } from "./context.js";
import { EslintThread } from "./eslint-thread/client.js";
import type { Job } from "./eslint-thread/protocol.js";
import { configuredFilesAt, listFiles, withChangedFiles, type FileList, type ProjectFile } from "./files.js";
import { jobOf, type JobRequest } from "./job.js";
import { layerGraphOf, type LayerGraph } from "./layer-graph.js";
import { ProjectGraph } from "./project-graph.js";
import { readAhead } from "./reading-ahead.js";
import { readInParallel } from "./reading-in-parallel.js";

export interface AnalysisOptions extends JobRequest, CheckOptions {
  /** Pass a view that has already read the project, to reuse its cached results. */
  disk?: DiskView;
  cache?: Cache;
}

export class Analysis {
  private listing: Promise<FileList> | undefined;

  private constructor(
    private readonly options: AnalysisOptions,
    private readonly context: AnalysisContext,
    /** The subfolders that are left out because they have their own keel config. */
    readonly innerConfigs: readonly string[],
    private readonly startListing: (context: AnalysisContext) => Promise<FileList>,
  ) {}

  /** ESLint and the config load in a thread, which keeps the process alive only during a call. */
  static open(options: AnalysisOptions): Analysis {
    const { cache, disk = cache?.disk ?? DiskView.snapshot() } = options;
    const { job, innerConfigs } = disk.read(() => jobOf(options, cache));
    return new Analysis(options, contextOf(job, new EslintThread(job), disk, cache), innerConfigs, listFiles);
  }

  /** An analysis of just these files, with the setups that they have. */
  static over(
    options: AnalysisOptions,
    { job, thread, disk }: Omit<AnalysisContext, "linter" | "cache">,
    files: ProjectFile[],
  ): Analysis {
    return new Analysis(options, contextOf(job, thread, disk, options.cache), [], () =>
      Promise.resolve({ files, ignored: [], brokenLinks: [] }),
    );
  }

  /** A new analysis of the current disk, without in-memory changes. It reloads the config in a new thread. */
  refreshed(): Analysis {
    return Analysis.open({ ...this.options, disk: this.context.disk.next(), cache: undefined });
  }

  /** An analysis of the same state of the disk, with other options and a thread of its own. */
  reopened(options: Partial<AnalysisOptions>): Analysis {
    return Analysis.open({ ...this.options, ...options, disk: this.context.disk });
  }

  /**
   * The project as it would be with these files written or deleted, or just the files in `only`. It shares this
   * analysis's config and thread.
   */
  withChanges(changes: FileChanges, only?: ReadonlySet<string>): Analysis {
    const { job, thread, disk, cache } = this.context;
    const context = contextOf(job, thread, disk.withChanges(changes), cache);
    return new Analysis(this.options, context, this.innerConfigs, async () => {
      const list = await withChangedFiles(context, await this.list());
      return only ? { ...list, files: list.files.filter(({ path }) => only.has(path)) } : list;
    });
  }

  /** Ends the thread, also for the analyses that share it. */
  close(): Promise<void> {
    return this.context.thread.close();
  }

  /** ESLint's working folder. If the config is `keel.config.mjs`, this is the folder of that file. */
  get cwd(): string {
    return this.context.job.cwd;
  }

  /** Undefined if ESLint looks the config up for each file. */
  get configFile(): string | undefined {
    return this.context.job.configFile;
  }

  get disk(): DiskView {
    return this.context.disk;
  }

  /** The files that are written or deleted in memory only. */
  get changes(): FileChanges {
    return this.context.disk.changes;
  }

  /** Runs synchronous code from `lib` against this analysis's state of the disk. */
  read<Result>(work: () => Result): Result {
    return this.context.disk.read(work);
  }

  list(): Promise<FileList> {
    return (this.listing ??= this.startListing(this.context));
  }

  /** Looks up files, which need not exist, without listing the project. Those that the config excludes are left out. */
  filesAt(paths: readonly string[]): Promise<ProjectFile[]> {
    return configuredFilesAt(this.context, paths);
  }

  readonly graph = once(async (): Promise<ProjectGraph> => {
    const { files } = await this.list();
    return this.read(() => new ProjectGraph(this.context.disk, this.cwd, files));
  });

  readonly check = once(async (): Promise<CheckResult> => {
    const { context } = this;
    const isFirstRead = this.startListing === listFiles && context.cache?.isWarm !== true;
    const summarized = isFirstRead && !this.listing ? await readAhead(context, () => this.list()) : new Set<string>();
    const list = await this.list();
    if (isFirstRead) await readInParallel(context, list.files, summarized);
    return checkFiles(context, list, this.options);
  });

  readonly baselines = once(async (): Promise<BaselineStatus[]> => {
    const [check, { files }] = [await this.check(), await this.list()];
    return this.read(() => baselineStatusesOf(this.context.job, files, check));
  });

  readonly layerGraph = once(async (): Promise<LayerGraph> => {
    const [{ findings }, graph] = [await this.check(), await this.graph()];
    return this.read(() => layerGraphOf(this.context.disk, this.cwd, graph, findings));
  });

  /** Runs one rule on a file, even if the config has the rule off. `overrides` is merged into the rule's options. */
  tryRule(name: string, { path, setup, activeRules }: ProjectFile, overrides: object = {}): RuleFinding[] {
    return this.read(() => {
      const reading = isScript(path) ? sourceTextOf(path) : undefined;
      if (!reading || !("text" in reading)) return [];
      const options = { ...activeRules.get(name), ...overrides };
      const rules = [{ id: `keel/${name}`, name, options, isError: true }];
      const source = new SavedSource(path, reading.text, { sourceType: "module" });
      return runRules(this.context.job, path, source, { settings: setup.settings, rules }) ?? [];
    });
  }

  /** `formatter` is the name or absolute path of any ESLint formatter. */
  format(formatter: string, results: ESLint.LintResult[], meta: object): Promise<string> {
    return this.context.thread.call("format", formatter, results, meta);
  }
}

const contextOf = (job: Job, thread: EslintThread, disk: DiskView, cache: Cache | undefined): AnalysisContext => ({
  cache,
  job,
  thread,
  disk,
  linter: new QuickLinter(job),
});
