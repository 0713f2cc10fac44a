// Makes the three runs of a review: the base, today's project, and today's code under the base's config.
import { ConfigError, unlessMisconfigured } from "../../lib/base/config-error.js";
import { awaitedLater } from "../../lib/base/promises.js";
import { relativePath, resolvePath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import type { Changes } from "../../lib/history/changes.js";
import type { CommitTree } from "../../lib/history/commit-tree.js";
import { Analysis, type AnalysisOptions } from "../analysis/analysis.js";
import { BaseConfig } from "./base-config.js";
import { configModulesOf, hasChanges } from "./config-modules.js";
import { judgedBy } from "./judging.js";
import { probesFor } from "./probes.js";
import { byPath, type CheckedSide, type Sides } from "./side.js";
import { hasRules } from "../quick/setups.js";

/** Undefined if the base does not use keel. */
export async function sidesOf(
  request: AnalysisOptions,
  changes: Changes,
  tree: CommitTree,
): Promise<Sides | undefined> {
  const renames = changes.renames();
  const options = {
    ...request,
    wantsLimits: true,
    errorOnUnmatchedPattern: false,
    disk: request.cache?.disk ?? DiskView.snapshot(),
  };
  const baseDisk = DiskView.snapshot(
    new Map([...changes.before.keys()].map((path) => [path, changes.textBefore(path) ?? null])),
  );
  if (request.cache) baseDisk.useKnownFacts(request.cache.knownFacts);
  const baseCwd = renames.pathBefore(request.cwd);
  const configFile = request.configFile && renames.pathBefore(resolvePath(request.cwd, request.configFile));
  const config = BaseConfig.open({ ...options, cwd: baseCwd, configFile }, baseDisk, changes, tree);
  await config?.ready;
  const analysis = config ? unlessMisconfigured(() => Analysis.open(options)) : Analysis.open(options);
  try {
    const oldPaths = [...changes.files.filter((path) => changes.before.get(path) !== null), ...changes.deleted];
    const allPaths = [...new Set([...oldPaths, ...changes.files.flatMap((path) => [path, renames.pathBefore(path)])])];
    const loading = config && awaitedLater(config.setupsFor(allPaths));
    const today = analysis && (await todayOf(analysis, options.disk, changes));
    const setups = await loading;
    if (!config || !setups || ![...setups.values()].some(hasRules)) return undefined;

    const oldFiles = oldPaths.flatMap((path) =>
      hasRules(setups.get(path)) ? (config.fileAt(baseDisk, config.job.cwd, path, setups.get(path)) ?? []) : [],
    );
    const location = request.suppressions?.location;
    const hasSuppressions = location === undefined || changes.before.get(resolvePath(request.cwd, location)) !== null;
    const suppressions = hasSuppressions ? { cwd: baseCwd, location } : undefined;
    const base = await config
      .analysisOf(oldFiles, baseDisk, { cwd: config.job.cwd, suppressions, cache: request.cache })
      .check();
    const judged = await judgedBy(config, setups, today, options.disk, changes);
    const isChanged = [config.modules, today?.modules].some((modules) => modules && hasChanges(modules, changes));
    return {
      changes,
      cwd: analysis?.cwd ?? request.cwd,
      base: {
        disk: baseDisk,
        files: byPath(oldFiles),
        findings: base.findings,
        suppressions: base.suppressions,
        modules: config.modules,
      },
      judged,
      today,
      probes: isChanged && analysis && today ? await probesFor(config, analysis, judged, today) : [],
    };
  } finally {
    await Promise.all([config?.close(), analysis?.close()]);
  }
}

async function todayOf(analysis: Analysis, disk: DiskView, changes: Changes): Promise<CheckedSide> {
  const { findings, unparsed, suppressions } = await analysis.check();
  const [broken] = unparsed.filter(({ file }) => changes.before.has(file.path));
  if (broken)
    throw new ConfigError(
      `${relativePath(analysis.cwd, broken.file.path)} does not parse, so the change cannot be judged. ${broken.error}`,
    );
  const known = new Set(changes.files);
  const files = byPath((await analysis.list()).files.filter(({ path, setup }) => known.has(path) && hasRules(setup)));
  const modules = disk.read(() =>
    configModulesOf(changes.repository.top, analysis.cwd, changes.files, analysis.configFile),
  );
  return { disk, files, findings: findings.filter(({ file }) => files.has(file.path)), suppressions, modules };
}
