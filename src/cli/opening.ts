// Opens an analysis for a verb, and prints notes about the files that the analysis leaves out.
import { KEEL_CONFIG_NAME } from "../../lib/architecture/config-files.js";
import { relativePath, toPath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import { countOf, shortListOf } from "../../lib/text/phrases.js";
import { Analysis, type AnalysisOptions } from "../analysis/analysis.js";
import { Cache } from "../analysis/cache/cache.js";
import { cachePathFor } from "../analysis/cache/location.js";
import type { CheckResult } from "../analysis/check.js";
import { projectFolderOf } from "../analysis/job.js";
import type { LayerGraph } from "../analysis/layer-graph.js";
import { clearProgress, printNote, showFilesChecked, showProgress } from "./terminal.js";
import type { Flags } from "./verb.js";

export const workingFolder = (): string => toPath(process.cwd());

/** The options for `--cache`. Without that flag, there are none. */
export function cacheOptionsOf(flags: Flags): Pick<AnalysisOptions, "cache"> {
  if (flags.cache === undefined) return {};
  const cwd = workingFolder();
  const [root, path] = DiskView.snapshot().read(() => {
    const folder = projectFolderOf(cwd) ?? cwd;
    return [folder, cachePathFor(folder, cwd, flags["cache-location"])];
  });
  return { cache: new Cache(root, path) };
}

/** `options.configFile` is the value of `--config`. */
export function openAnalysis(options: Partial<AnalysisOptions>): Analysis {
  const analysis = Analysis.open({ cwd: workingFolder(), onProgress: showFilesChecked, ...options });
  for (const folder of analysis.innerConfigs)
    printNote(`${folder} has its own ${KEEL_CONFIG_NAME}, so run keel there too.`);
  return analysis;
}

/** Opens the project at the nearest config above `from`. With `--config`, it uses the working folder, like ESLint. */
export function openWholeProject(
  configFile: string | undefined,
  from = workingFolder(),
  options: Partial<AnalysisOptions> = {},
): Analysis {
  const { disk = options.cache?.disk ?? DiskView.snapshot() } = options;
  const cwd = (configFile === undefined ? disk.read(() => projectFolderOf(from)) : undefined) ?? workingFolder();
  return openAnalysis({ cwd, configFile, ...options, disk });
}

export async function checkWithNotes(analysis: Analysis): Promise<CheckResult> {
  showProgress("Finding files");
  const check = await analysis.check().finally(clearProgress);
  const { files, brokenLinks } = await analysis.list();
  const named = (paths: readonly string[]): string =>
    shortListOf(paths, "and", (path) => relativePath(workingFolder(), path));
  if (brokenLinks.length > 0) printNote(`skipped broken symbolic links: ${named(brokenLinks)}.`);
  const underOlderInstall = files.flatMap(({ path, setup }) => (setup.isOlderInstall ? path : []));
  if (underOlderInstall.length > 0)
    printNote(
      `an older install of keel runs on ${named(underOlderInstall)}. Their baseline entries are left as they are, and their violations are not drawn. Update that install.`,
    );
  return check;
}

export async function layerGraphWithNotes(analysis: Analysis): Promise<LayerGraph> {
  const [{ unparsed }, { project }] = [await checkWithNotes(analysis), await analysis.graph()];
  const graph = await analysis.layerGraph();
  const [first] = unparsed;
  if (graph.bundles.length > 0)
    printNote(`skipped bundles of over 1 MB: ${graph.bundles.map(({ path }) => project.relative(path)).join(", ")}`);
  if (first)
    printNote(
      `ESLint cannot parse ${countOf(unparsed.length, "file")}, whose violations are missing here. The first is ${project.relative(first.file.path)}: ${first.error}`,
    );
  return graph;
}
