// Paths that stand for the globs of a config, to see what it does with files that nobody has written yet.
import { groupBy } from "../../lib/base/memo.js";
import { isScript } from "../../lib/disk/file-types.js";
import { folderOf, relativePath, resolvePath } from "../../lib/disk/paths.js";
import { isGitIgnored } from "../../lib/disk/project-files.js";
import { textsIn } from "../../lib/disk/json-files.js";
import { buildFolderIn } from "../../lib/frameworks/output-folders.js";
import { inclusionsOf, isExclusion, pathMatcher, toList } from "../../lib/globs/globs.js";
import { ANY_NAME, samplesOf } from "../../lib/globs/samples.js";
import { configFileAt } from "../../lib/resolution/config-reader.js";
import type { Analysis } from "../analysis/analysis.js";
import type { BaseConfig } from "./base-config.js";
import type { CheckedSide, Side, Sides } from "./side.js";
import { hasRules } from "../quick/setups.js";

/** Only paths in one of the base's layers are kept: elsewhere, a new glob is most likely for build output. */
export async function probesFor(
  config: BaseConfig,
  analysis: Analysis,
  judged: Side,
  today: CheckedSide,
): Promise<Sides["probes"]> {
  const globsByPath = today.disk.read(() => samplePathsOf(judged, today));
  // Today's .gitignore is part of the change.
  const paths = config.disk.read(() => [...globsByPath.keys()].filter((path) => !isGitIgnored(path)));
  const [setups, files] = await Promise.all([config.setupsFor(paths), analysis.filesAt(paths)]);
  return [...globsByPath].flatMap(([path, glob]) => {
    const before = config.fileAt(judged.disk, analysis.cwd, path, setups.get(path));
    const isLayered = before && judged.disk.read(() => before.project.architecture.placesOf(path).length > 0);
    return isLayered && hasRules(before.setup)
      ? { glob, before, after: files.find((file) => file.path === path && hasRules(file.setup)) }
      : [];
  });
}

function samplePathsOf(judged: Side, today: CheckedSide): Map<string, string> {
  const found = new Map<string, string>();
  const layerFolders: string[] = [];
  const extensions = [...groupBy(judged.files.keys(), (path) => /\.\w+$/.exec(path)?.[0] ?? "")].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const extension = extensions.find(([one]) => isScript(one))?.[0] ?? ".js";
  function add(root: string, glob: string): void {
    const isBuildFolder = buildFolderIn(`${glob.replace(/^!?(?:\*\*\/)?/, "")}/`) !== undefined;
    for (const sample of isBuildFolder ? [] : samplesOf(glob)) {
      for (const folder of /^!?\*\*\//.test(glob) ? [root, ...layerFolders] : [root]) {
        const path = resolvePath(folder, /\.\w+$/.test(sample) ? sample : `${sample}/${ANY_NAME}${extension}`);
        const isWanted = !judged.files.has(path) && buildFolderIn(relativePath(folder, path)) === undefined;
        if (isWanted && !found.has(path)) found.set(path, glob.replace(/^!/, ""));
      }
    }
  }

  for (const [project, files] of groupBy(judged.files.values(), (file) => file.project)) {
    // A glob whose files are all gone may go too.
    const isInUse = (glob: string): boolean => files.map(({ path }) => project.relative(path)).some(pathMatcher(glob));
    for (const glob of (project.settings.layers ?? []).flatMap((layer) => inclusionsOf(layer.files)).filter(isInUse))
      add(project.root, glob);
  }
  layerFolders.push(...new Set([...found.keys()].map(folderOf)));
  for (const { root, settings } of new Set([...today.files.values()].map(({ project }) => project))) {
    for (const glob of (settings.layers ?? []).flatMap(({ files }) => toList(files)))
      if (isExclusion(glob) || glob.includes("/")) add(root, glob);
  }
  for (const path of today.modules.files.keys()) {
    const file = configFileAt(path, folderOf(path));
    for (const glob of [
      ...file.valuesOf("ignores"),
      ...file.valuesOf("files"),
      ...file.argumentsOf("globalIgnores"),
    ].flatMap(textsIn))
      add(folderOf(path), glob);
  }
  return found;
}
