// Checks today's code under the base's config.
import { isDeepStrictEqual } from "node:util";
import { isConfigName } from "../../lib/architecture/config-files.js";
import { memoByObject } from "../../lib/base/memo.js";
import { folderOf, nameOf, relativePath, resolvePath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import type { Changes } from "../../lib/history/changes.js";
import type { Renames } from "../../lib/history/renames.js";
import type { ProjectFile } from "../analysis/files.js";
import type { Setup } from "../quick/setups.js";
import type { BaseConfig } from "./base-config.js";
import { hasChanges } from "./config-modules.js";
import { hasInlineConfig } from "./file-comments.js";
import { byPath, type CheckedSide, type Side } from "./side.js";
import { hasRules } from "../quick/setups.js";

/** A file whose setup has not changed is not checked again. */
export async function judgedBy(
  config: BaseConfig,
  setups: ReadonlyMap<string, Setup>,
  today: CheckedSide | undefined,
  todaysDisk: DiskView,
  changes: Changes,
): Promise<Side> {
  const renames = changes.renames();
  const cwd = renames.pathAfter(config.job.cwd);
  const overlay = baseRuleFilesOf(changes, config, setups);
  const disk = overlay.size === 0 ? todaysDisk : DiskView.snapshot(overlay);
  const followed = memoByObject((setup: Setup) =>
    memoByObject((current: Setup) => following(renames, setup, current, cwd)),
  );
  const areSame = memoByObject((a: Setup) => memoByObject((b: Setup) => isDeepStrictEqual(a, b)));

  const files = changes.files.flatMap((path) => {
    const [current, former] = [today?.files.get(path)?.setup, renames.pathBefore(path)];
    const [here, there] = [path, former]
      .map((one) => setups.get(one))
      .map((setup) => (setup && current ? followed(setup)(current) : setup));
    // The config has followed a renamed file, if that has the setup that it had before.
    const hasMoved = current && there && (!hasRules(here) || areSame(there)(current));
    const setup = hasMoved ? there : here;
    return hasRules(setup) && overlay.get(path) !== null
      ? (config.fileAt(disk, cwd, path, setup, hasMoved ? former : path) ?? [])
      : [];
  });
  const isConfigChanged = hasChanges(config.modules, changes);
  const isAsToday = ({ path, setup, project }: ProjectFile): boolean => {
    const current = overlay.size === 0 ? today?.files.get(path) : undefined;
    const mayRunOtherCode =
      isConfigChanged &&
      (typeof setup.reader === "string" || setup.rules.some(({ description }) => description !== undefined));
    return (
      current?.project === project &&
      areSame(setup)(current.setup) &&
      !mayRunOtherCode &&
      !disk.read(() => hasInlineConfig(current))
    );
  };
  const again = files.filter((file) => !isAsToday(file));
  const { findings, unparsed } = await config.analysisOf(again, disk, { cwd, allowInlineConfig: false }).check();
  // The base's parser may not read syntax that today's does.
  const [judged, rechecked] = [byPath(files), byPath(again)];
  for (const { file } of unparsed) rechecked.delete(file.path);
  const kept = (today?.findings ?? []).filter(
    ({ file, rule }) => !rechecked.has(file.path) && judged.get(file.path)?.ruleNames.includes(rule),
  );
  return { disk, files: judged, findings: [...findings, ...kept] };
}

/** The base's version of the files, other than its config's modules, that decide what the rules mean. */
function baseRuleFilesOf(
  changes: Changes,
  config: BaseConfig,
  setups: ReadonlyMap<string, Setup>,
): Map<string, string | null> {
  const renames = changes.renames();
  const overlay = new Map<string, string | null>();
  // A config's folder is the root of the globs.
  for (const path of [...changes.before.keys()].filter((one) => isConfigName(nameOf(one)))) {
    const [before, after] = [renames.pathBefore(path), renames.pathAfter(path)];
    const movedWithFolder =
      renames.files.get(before) === after && renames.pathAfter(folderOf(before)) !== folderOf(before);
    if ((changes.deleted.has(path) || changes.before.get(path) === null) && !movedWithFolder)
      overlay.set(path, changes.textBefore(path) ?? null);
  }
  for (const [setup, path] of new Map([...setups].map(([one, own]) => [own, one]))) {
    const project = config.fileAt(config.disk, config.job.cwd, path, setup)?.project;
    const diagram = project?.settings.diagram && resolvePath(project.root, project.settings.diagram);
    const text = diagram ? changes.textBefore(diagram) : undefined;
    if (diagram && text !== undefined) overlay.set(diagram, text).set(renames.pathAfter(diagram), text);
  }
  return overlay;
}

/** Renames the paths in a setup's globs, wherever today's config has done the same. */
function following(renames: Renames, setup: Setup, current: Setup, root: string): Setup {
  const written = JSON.stringify(current);
  return JSON.parse(JSON.stringify(setup), (_, value: unknown) => {
    if (typeof value !== "string" || renames.files.size === 0) return value;
    const [, prefix = "", glob = ""] = /^(!?(?:\.\/)?)(.*)$/s.exec(value) ?? [];
    const before = resolvePath(renames.pathBefore(root), glob);
    const after = renames.pathAfter(before);
    const moved = before === glob ? after : prefix + relativePath(root, after);
    return before !== after && written.includes(JSON.stringify(moved)) ? moved : value;
  }) as Setup;
}
