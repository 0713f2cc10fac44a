// Proves that importing through the entry runs the same code in the same order, and causes no report elsewhere.
import { isDeepStrictEqual } from "node:util";
import { loadLimitsOf, type LoadLimit } from "../../../lib/advice/load-limits.js";
import { plannedImport } from "../../../lib/advice/objections.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { memoByObject, memoByText } from "../../../lib/base/memo.js";
import { fileCyclesOf } from "../../../lib/import-graph/file-cycles.js";
import { loadOrderOf, moduleKeyOf, type LoadedModule } from "../../../lib/import-graph/load-order.js";
import { loadOf } from "../../../lib/import-map/loading.js";
import { sourcePathsOf, variantOn, type Platform } from "../../../lib/import-map/platforms.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { isWritten } from "../../../lib/origins/uses.js";
import { isInBuiltPackage } from "../../../lib/resolution/package-sources.js";
import { isRelative } from "../../../lib/resolution/specifiers.js";
import type { Target } from "../../../lib/resolution/target.js";
import { isPlainJavaScript, mayRunUnbundled } from "../../edits/compiled-code.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { isAnyMocked, mockedBy } from "./affected-tests.js";
import { entryLoadsOf } from "./entry-loads.js";
import { platformsFor } from "./public-sources.js";

/** `routeFiles` are the files that the imported names pass through, before or after the fix. */
export function behavesTheSame(
  file: LintedFile,
  imported: FileImport,
  entries: readonly Target[],
  routeFiles: readonly string[],
): boolean {
  const { record, target } = imported;
  if (record.form === "require" && imported.node.parent && isWritten(imported.node.parent)) return false;
  // A built package may contain its own copy of the module, and its code is not the source that this check reads.
  if (target.packageSpecifier !== undefined && !isRelative(record.specifier) && isInBuiltPackage(moduleKeyOf(target)))
    return false;
  const isSameOn = (platform: Platform): boolean => loadsTheSame(file, imported, entries, platform);
  const isSame = (): boolean =>
    platformsFor(file, [target, ...entries]).every(isSameOn) && !isAnyMocked(file, routeFiles);
  return unlessMisconfigured(isSame) === true;
}

function loadsTheSame(file: LintedFile, imported: FileImport, entries: readonly Target[], platform: Platform): boolean {
  const [{ project }, old] = [file, imported.target];
  const [order, after] = [loadOrderOf(project.importMap), entryLoadsOf(project, entries, platform)];
  const hasRun = earlierImportTest(file, imported, platform);
  const newEntries = entries.filter((entry) => !hasRun({ key: moduleKeyOf(variantOn(platform, entry) ?? entry) }));
  // If an entry is in a cycle with the old target, the fix would change the file at which that cycle is entered.
  const sharesCycleWithOld = (entry: Target): boolean =>
    sourcePathsOf(entry).some((path) => fileCyclesOf(project.importMap).loopThrough(path, old));
  if (newEntries.some(sharesCycleWithOld)) return false;

  // Check first against the modules that the old import may load: that needs no parsing, and rules out most fixes.
  const possible = order.modulesOf([old], { platform, follows: "possible" });
  for (const module of after.sideEffects()) if (!possible.has(module.key) && !hasRun(module)) return false;

  const before = order.modulesOf([old], { platform, follows: "static" });
  const runsNow = (key: string): boolean =>
    ![before.get(key), after.modules.get(key)].some((one) => one && hasRun(one));
  const isChanged = (key: string): boolean => before.has(key) !== after.modules.has(key) && runsNow(key);
  const [oldEffects, newEffects] = [
    [...before.values()].filter(({ key, target }) => runsNow(key) && !order.isSideEffectFree(target)),
    [...after.sideEffects()].filter(({ key }) => runsNow(key)),
  ].map((modules) => modules.map(({ key }) => key));
  if (!isDeepStrictEqual(oldEffects, newEffects)) return false;

  const bundled = order.modulesOf([old], { platform, follows: "all" });
  const isAlreadyBundled = (module: LoadedModule): boolean => bundled.has(module.key) || hasRun(module);
  return (
    after.bundledPackages().every(isAlreadyBundled) &&
    (!isPlainJavaScript(file) || after.bundledCompiledFiles().every(isAlreadyBundled)) &&
    (!mayRunUnbundled(file) || after.filesNeedingBundler().every(isAlreadyBundled)) &&
    ![...loadedOnDemandBy(file)].some(isChanged) &&
    !isAnyMocked(file, [...mockedBy(file), ...after.mocked(), ...before.keys()].filter(isChanged)) &&
    !mayBreakLoadLimit(file, imported, newEntries)
  );
}

/**
 * Checks every load limit, even if it does not apply to this file yet. One `--fix` run changes many files before it
 * writes any, so another fix may make a restricted file load this one.
 */
function mayBreakLoadLimit(file: LintedFile, old: FileImport, entries: readonly Target[]): boolean {
  const { asImporter } = file;
  const isNewlyBroken = (limit: LoadLimit): boolean =>
    entries.some((entry) => limit.isViolatedBy(asImporter, plannedImport(entry))) &&
    !limit.isViolatedBy(asImporter, old);
  return loadLimitsOf(file).some(isNewlyBroken);
}

/** The files that this file imports dynamically. A static import would pull them into the initial bundle. */
const loadedOnDemandBy = memoByObject(
  ({ imports }: LintedFile) =>
    new Set(imports.flatMap(({ record, target }) => (record.form === "dynamic" ? sourcePathsOf(target) : []))),
);

/**
 * Returns a test of whether a module has run before `imported`, because an earlier import in the file loads it. Later
 * imports do not count, so that each fix in a file is safe whichever others are applied.
 */
function earlierImportTest(
  file: LintedFile,
  imported: FileImport,
  platform: Platform,
): (module: Pick<LoadedModule, "key" | "importer">) => boolean {
  const offsets = firstImportOffsets(file)(platform);
  return (start) => {
    for (let module: typeof start | undefined = start; module; module = module.importer)
      if ((offsets.get(module.key) ?? Infinity) < imported.node.range[0]) return true;
    return false;
  };
}

const firstImportOffsets = memoByObject((file: LintedFile) =>
  memoByText((platform) => {
    const loadsAtOnce = (one: FileImport): boolean =>
      /^(?:import|export)$/.test(one.record.form) &&
      loadOf(file.project.importMap, file.asImporter, one)?.isLazy === false;
    const offsets = file.imports.filter(loadsAtOnce).flatMap(({ target, node }) => {
      const variant = variantOn(platform as Platform, target);
      return variant ? [[moduleKeyOf(variant), node.range[0]] as const] : [];
    });
    return new Map(offsets.reverse());
  }),
);
