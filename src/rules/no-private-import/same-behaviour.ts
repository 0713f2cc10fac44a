// Proves that importing through the entry runs the same code in the same order, and is no matter for another rule.
import type { Project } from "../../../lib/architecture/project.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { getOrCreate, memoByObject } from "../../../lib/base/memo.js";
import { mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { loadOrderOf, moduleKeyOf, type LoadOrder, type Walk } from "../../../lib/graph/load-order.js";
import { loadOf } from "../../../lib/import-map/loading.js";
import { versionOn, type Platform } from "../../../lib/import-map/platforms.js";
import { isInBuiltPackage } from "../../../lib/resolution/package-sources.js";
import { isRelative } from "../../../lib/resolution/specifiers.js";
import { existingFile, type Target } from "../../../lib/resolution/target.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
import { isWritten } from "../../syntax/uses.js";
import { bringsServerCode, isAnyMocked, isNoOnesConcern, loadedOnDemandBy, mockedBy } from "./bystanders.js";
import { platformsFor } from "./public-sources.js";

/** `passed` are the files that the imported names go through, by either way. */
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
    if (loadsOnlyHarmless(file, target, entries, platform)) return true;
    const walk: Walk = { platform, loaded: modulesLoadedBefore(file, imported, entries, platform), follows: "static" };
    const changed = inertDifference(order, walk, target, entries);
    if (!changed) return false;
    const bundled = order.modulesOf([target], { ...walk, follows: "all" });
    const gained = [...order.modulesOf(entries, { ...walk, follows: "all" })].filter(([key]) => !bundled.has(key));
    for (const module of changed) involved.add(moduleKeyOf(module));
    return (
      !changed.some((module) => loadedOnDemandBy(file).has(moduleKeyOf(module))) &&
      [...changed, ...gained.map(([, module]) => module)].every((module) => isNoOnesConcern(file, target, module))
    );
  });
  return holds && !isAnyMocked(file, involved) && !bringsServerCode(file, target, entries);
}

/** The proof in short, for an entry that holds nothing for it to object to. A wide one is then walked only once. */
function loadsOnlyHarmless(file: LintedFile, old: Target, entries: readonly Target[], platform: Platform): boolean {
  const { project, activeRules } = file;
  const layer = project.architecture
    .placesOfTarget(old)
    .map((place) => place.layer.name)
    .join("\0");
  const key = JSON.stringify([platform, entries, layer, activeRules.get("unit-file-no-io-import")]);
  // With no package in the old import, every package counts as new, so the answer holds for any import of that layer.
  const modules = getOrCreate(harmlessLoadsIn(project)(), key, () =>
    unlessMisconfigured(() => modulesIfHarmless(file, existingFile(moduleKeyOf(old)), entries, platform)),
  );
  const version = versionOn(platform, old);
  return (
    version !== undefined &&
    modules?.has(moduleKeyOf(version)) === true &&
    isNoOnesConcern(file, old, version) &&
    ![...loadedOnDemandBy(file), ...mockedBy(file)].some((path) => modules.has(path))
  );
}

const harmlessLoadsIn = memoByObject<Project, () => Map<string, Set<string> | undefined>>(() =>
  perEpoch(() => new Map()),
);

/** All that the entries load, if each is inert, mocked nowhere, and no one's concern by whichever import it is reached. */
function modulesIfHarmless(
  file: LintedFile,
  old: Target,
  entries: readonly Target[],
  platform: Platform,
): Set<string> | undefined {
  const { project } = file;
  const order = loadOrderOf(project.importMap);
  const modules = new Set<string>();
  for (const entry of entries) {
    for (const module of order.from(entry, { platform, loaded: modules, follows: "all" })) {
      if (!order.isInert(module)) return undefined;
      modules.add(moduleKeyOf(module));
    }
  }
  const imported = [...modules]
    .filter(isSource)
    .flatMap((path) => project.importMap.edgesOf(path).map(({ target }) => target));
  const isHarmless = (module: Target): boolean =>
    !modules.has(moduleKeyOf(module)) || isNoOnesConcern(file, old, module);
  const holds =
    [...entries, ...imported].flatMap((target) => versionOn(platform, target) ?? []).every(isHarmless) &&
    [...modules].every((path) => mockersOf(project, path).length === 0);
  return holds ? modules : undefined;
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
  const keyOn = (target: Target): string[] => [versionOn(platform, target) ?? []].flat().map(moduleKeyOf);
  const direct = new Set(earlier.flatMap(({ target }) => keyOn(target)));
  // What lies behind the others is left out, which can only withhold a fix and spares parsing it all.
  const loadedEntries = entries.filter((entry) => keyOn(entry).some((key) => direct.has(key)));
  const behind = loadOrderOf(file.project.importMap).modulesOf(loadedEntries, { platform, follows: "static" });
  return new Set([...direct, ...behind.keys()]);
}

/** The modules that only one of the two imports runs. Undefined unless all that acts on load keeps its place. */
function inertDifference(order: LoadOrder, walk: Walk, old: Target, entries: readonly Target[]): Target[] | undefined {
  const possible = order.modulesOf([old], { ...walk, follows: "possible" });
  const after = new Map<string, Target>();
  for (const entry of entries) {
    for (const module of order.from(entry, walk)) {
      // In an application most proofs fail here, after a few files.
      if (!possible.has(moduleKeyOf(module)) && !order.isInert(module)) return undefined;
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
    changed.every((one) => order.isInert(one)) && (keepsOrder(isKept) || keepsOrder((one) => !order.isInert(one)));
  return holds ? changed : undefined;
}
