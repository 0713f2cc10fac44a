// Proves that importing through the entry runs the same code in the same order, and causes no report elsewhere.
import { LoadLimit, loadLimitsOf } from "../../../lib/advice/load-limits.js";
import { plannedImport } from "../../../lib/advice/objections.js";
import { Project } from "../../../lib/architecture/project.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { getOrCreate, memoByObject } from "../../../lib/base/memo.js";
import { mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { LoadOrder, loadOrderOf, moduleKeyOf, type Walk } from "../../../lib/import-graph/load-order.js";
import { loadOf } from "../../../lib/import-map/loading.js";
import { sourcePathsOf, variantOn, type Platform } from "../../../lib/import-map/platforms.js";
import { FileImport } from "../../../lib/origins/source-file.js";
import { isWritten } from "../../../lib/origins/uses.js";
import { isInBuiltPackage } from "../../../lib/resolution/package-sources.js";
import { isRelative } from "../../../lib/resolution/specifiers.js";
import type { Target } from "../../../lib/resolution/target.js";
import { isPlainJavaScript, needsCompiler } from "../../edits/compiled-code.js";
import { LintedFile } from "../../runtime/linted-file.js";
import { isAnyMocked, mockedBy } from "./affected-tests.js";
import { platformsFor } from "./public-sources.js";

/** `passed` are the files that the imported names go through, before or after the fix. */
export function behavesTheSame(
  file: LintedFile,
  imported: FileImport,
  entries: readonly Target[],
  passed: readonly string[],
): boolean {
  const { record, target } = imported;
  if (record.form === "require" && imported.node.parent && isWritten(imported.node.parent)) return false;
  // A build may hold its own copy of the module, and is not the source that the proof would read.
  if (target.packageSpecifier !== undefined && !isRelative(record.specifier) && isInBuiltPackage(moduleKeyOf(target)))
    return false;
  const order = loadOrderOf(file.project.importMap);
  const involved = new Set(passed);
  const holds = platformsFor(file, [target, ...entries]).every((platform) => {
    if (loadsOnlyDeclarations(file, target, entries, platform)) return true;
    const walk: Walk = { platform, loaded: modulesLoadedBefore(file, imported, entries, platform), follows: "static" };
    const changed = harmlessDifference(order, walk, target, entries);
    if (!changed) return false;
    const bundled = order.modulesOf([target], { ...walk, follows: "all" });
    const gained = [...order.modulesOf(entries, { ...walk, follows: "all" })].filter(([key]) => !bundled.has(key));
    for (const module of changed) involved.add(moduleKeyOf(module));
    return (
      !changed.some((module) => loadedOnDemandBy(file).has(moduleKeyOf(module))) &&
      gained.every(([path, { kind }]) => kind === "file" && !(needsCompiler(path) && isPlainJavaScript(file)))
    );
  });
  return holds && !isAnyMocked(file, involved) && !mayBreakLoadLimit(file, imported, entries);
}

/** One `--fix` run changes many files before it writes any, so any file may come to be loaded by one under a limit. */
function mayBreakLoadLimit(file: LintedFile, old: FileImport, entries: readonly Target[]): boolean {
  const { project, activeRules, asImporter } = file;
  const isNewlyBroken = (limit: LoadLimit): boolean =>
    entries.some((entry) => limit.isBrokenBy(asImporter, plannedImport(entry))) && !limit.isBrokenBy(asImporter, old);
  return unlessMisconfigured(() => loadLimitsOf(project, activeRules).some(isNewlyBroken)) !== false;
}

/** A static import would pull them into the first bundle. */
const loadedOnDemandBy = memoByObject(
  ({ imports }: LintedFile) =>
    new Set(imports.flatMap(({ record, target }) => (record.form === "dynamic" ? sourcePathsOf(target) : []))),
);

/** A shortcut for entries that only declare things. A wide one is then walked once, and not for each import. */
function loadsOnlyDeclarations(file: LintedFile, old: Target, entries: readonly Target[], platform: Platform): boolean {
  const { project } = file;
  const isPlain = isPlainJavaScript(file);
  const modules = getOrCreate(declaringModulesIn(project)(), JSON.stringify([platform, entries, isPlain]), () => {
    const found = unlessMisconfigured(() => modulesIfOnlyDeclaring(project, entries, platform));
    return isPlain && [...(found ?? [])].some(needsCompiler) ? undefined : found;
  });
  const variant = variantOn(platform, old);
  return (
    variant !== undefined &&
    modules?.has(moduleKeyOf(variant)) === true &&
    ![...loadedOnDemandBy(file), ...mockedBy(file)].some((path) => modules.has(path))
  );
}

const declaringModulesIn = memoByObject<Project, () => Map<string, Set<string> | undefined>>(() =>
  perEpoch(() => new Map()),
);

/** All that the entries load, if each is free of side effects and mocked nowhere. */
function modulesIfOnlyDeclaring(
  project: Project,
  entries: readonly Target[],
  platform: Platform,
): Set<string> | undefined {
  const order = loadOrderOf(project.importMap);
  const modules = new Set<string>();
  for (const entry of entries) {
    for (const module of order.from(entry, { platform, loaded: modules, follows: "all" })) {
      if (!order.isSideEffectFree(module)) return undefined;
      modules.add(moduleKeyOf(module));
    }
  }
  return [...modules].every((path) => mockersOf(project, path).length === 0) ? modules : undefined;
}

/** Only earlier imports count, so that each of several fixes in one file holds whatever the others do. */
function modulesLoadedBefore(
  file: LintedFile,
  imported: FileImport,
  entries: readonly Target[],
  platform: Platform,
): Set<string> {
  const isStatic = (one: FileImport): boolean => one.record.form === "import" || one.record.form === "export";
  const earlier = file.imports
    .slice(0, file.imports.indexOf(imported))
    .filter((one) => isStatic(one) && loadOf(file.project.importMap, file.asImporter, one)?.isLazy === false);
  const keyOn = (target: Target): string[] => [variantOn(platform, target) ?? []].flat().map(moduleKeyOf);
  const direct = new Set(earlier.flatMap(({ target }) => keyOn(target)));
  // What lies behind the others is left out, which can only withhold a fix and spares parsing it all.
  const loadedEntries = entries.filter((entry) => keyOn(entry).some((key) => direct.has(key)));
  const behind = loadOrderOf(file.project.importMap).modulesOf(loadedEntries, { platform, follows: "static" });
  return new Set([...direct, ...behind.keys()]);
}

/** The modules that only one of the two imports runs. Undefined unless every side effect keeps its place. */
function harmlessDifference(
  order: LoadOrder,
  walk: Walk,
  old: Target,
  entries: readonly Target[],
): Target[] | undefined {
  const possible = order.modulesOf([old], { ...walk, follows: "possible" });
  const after = new Map<string, Target>();
  for (const entry of entries) {
    for (const module of order.from(entry, walk)) {
      // In an application most proofs fail here, after a few files.
      if (!possible.has(moduleKeyOf(module)) && !order.isSideEffectFree(module)) return undefined;
      after.set(moduleKeyOf(module), module);
    }
  }
  const before = order.modulesOf([old], walk);
  const changed = [...before, ...after].flatMap(([key, module]) => (before.has(key) && after.has(key) ? [] : module));
  const keepsOrder = (matters: (module: Target) => boolean): boolean => {
    const [first, second] = [before, after].map((modules) =>
      [...modules.values()].filter(matters).map(moduleKeyOf).join("\0"),
    );
    return first === second;
  };
  const isKept = (module: Target): boolean => before.has(moduleKeyOf(module)) && after.has(moduleKeyOf(module));
  const holds =
    changed.every((one) => order.isSideEffectFree(one)) &&
    (keepsOrder(isKept) || keepsOrder((one) => !order.isSideEffectFree(one)));
  return holds ? changed : undefined;
}
