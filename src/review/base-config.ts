// The config as it was in the base commit, loaded with today's node_modules.
import { normalize } from "node:path";
import { ConfigError, unlessMisconfigured } from "../../lib/base/config-error.js";
import { memoByObject } from "../../lib/base/memo.js";
import { awaitedLater } from "../../lib/base/promises.js";
import { isInside, toPath } from "../../lib/disk/paths.js";
import { causeOf, readConfigText } from "../../lib/disk/text-files.js";
import type { DiskView } from "../../lib/disk/views.js";
import type { Changes } from "../../lib/history/changes.js";
import type { CommitTree } from "../../lib/history/commit-tree.js";
import { Analysis, type AnalysisOptions } from "../analysis/analysis.js";
import { EslintThread } from "../analysis/eslint-thread/client.js";
import type { Job } from "../analysis/eslint-thread/protocol.js";
import { projectFileOf, type ProjectFile } from "../analysis/files.js";
import { jobOf, patternTestOf, type JobRequest } from "../analysis/job.js";
import type { Setup } from "../quick/setups.js";
import { configModulesOf, type ConfigModules } from "./config-modules.js";

export class BaseConfig {
  readonly modules: ConfigModules;
  /** Settles once today's config may be loaded. */
  readonly ready: Promise<unknown>;
  private readonly thread: EslintThread;
  private readonly isAsked: (path: string) => boolean;

  /** Undefined if the base has no config. `disk` shows the base's files at their real paths. */
  static open(request: JobRequest, disk: DiskView, changes: Changes, tree: CommitTree): BaseConfig | undefined {
    const job = disk.read(() => unlessMisconfigured(() => jobOf(request).job));
    return job && new BaseConfig(job, disk, changes, tree);
  }

  private constructor(
    readonly job: Job,
    readonly disk: DiskView,
    changes: Changes,
    private readonly tree: CommitTree,
  ) {
    const { cwd, configFile } = job;
    const all = [...changes.files, ...changes.deleted];
    this.modules = disk.read(() => configModulesOf(changes.repository.top, cwd, all, configFile));
    const matches = patternTestOf(job, cwd);
    this.isAsked = (path) => isInside(cwd, path) && matches(path);
    const folder = changes.renames().pathBefore(toPath(process.cwd()));
    tree.write(this.modules.files.keys(), this.modules.packages, [cwd, folder]);
    this.thread = new EslintThread({
      ...job,
      cwd: tree.pathOf(cwd),
      configFile: configFile && tree.pathOf(configFile),
    });
    const readsFiles = [...this.modules.files.values()]
      .flat()
      .some(({ target }) => /^node:fs\b|glob/.test(target.packageSpecifier ?? ""));
    this.ready = awaitedLater(readsFiles ? this.loadIn(tree.pathOf(folder)) : Promise.resolve());
    if (!readsFiles) void this.thread.call("guess").catch(() => undefined);
  }

  /** The base's setup for each path that has one. The paths need not exist. */
  async setupsFor(paths: readonly string[]): Promise<Map<string, Setup>> {
    const asked = paths.filter(this.isAsked);
    try {
      const setups = await this.thread.call(
        "setupsFor",
        asked.map((path) => this.nativePathOf(path)),
      );
      return new Map(
        asked.flatMap((path, index) => (setups[index] ? [[path, this.withRealPaths(setups[index])]] : [])),
      );
    } catch (error) {
      const usesKeel = this.disk.read(() =>
        [...this.modules.files.keys()].some((path) => /keel/i.test(readConfigText(path))),
      );
      if (!usesKeel) return new Map();
      const cause = this.tree.withRealPaths(causeOf(error)).replace(/^keel: |, so fix that first|\.$/g, "");
      throw new ConfigError(
        `in the base, ${cause}. It runs with today's node_modules, so install what it needs, or compare with a later commit.`,
      );
    }
  }

  /** A file of `disk` under one of the base's setups. ESLint finds the same config for it at `configuredAs`. */
  fileAt(
    disk: DiskView,
    cwd: string,
    path: string,
    setup: Setup | undefined,
    configuredAs = path,
  ): ProjectFile | undefined {
    const file = projectFileOf({ job: { ...this.job, cwd }, disk }, normalize(path), setup);
    return file && { ...file, configuredAs: this.nativePathOf(configuredAs) };
  }

  analysisOf(files: ProjectFile[], disk: DiskView, options: AnalysisOptions): Analysis {
    const { cwd, allowInlineConfig = true } = options;
    return Analysis.over(options, { job: { ...this.job, cwd, allowInlineConfig }, thread: this.thread, disk }, files);
  }

  close(): Promise<void> {
    return this.thread.close();
  }

  /** A config may read a file by a path from the working folder, which all threads share. */
  private async loadIn(folder: string): Promise<void> {
    const previous = process.cwd();
    process.chdir(folder);
    try {
      await this.setupsFor([...this.modules.files.keys()]);
      await this.thread.call("guess");
    } finally {
      process.chdir(previous);
    }
  }

  private nativePathOf(path: string): string {
    return normalize(this.tree.pathOf(path));
  }

  private readonly withRealPaths = memoByObject(
    (setup: Setup) =>
      JSON.parse(JSON.stringify(setup), (_, value: unknown) =>
        typeof value === "string" ? this.tree.withRealPaths(value) : value,
      ) as Setup,
  );
}
