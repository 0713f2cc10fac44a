// Proves that importing through the entry runs the same code in the same order, and is no matter for another rule.
import { isInAny } from "../../../lib/architecture/architecture.js";
import { REACH_KEYS } from "../../../lib/architecture/layer-reach.js";
import type { Project } from "../../../lib/architecture/project.js";
import { ioPolicyOf, usedIoGlobalIn } from "../../../lib/conventions/io-reach.js";
import { loadsByName, mockedSpecifiersIn, mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { boundaryFor } from "../../../lib/conventions/server-reach.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { isSource, isTest } from "../../../lib/disk/file-types.js";
import { loadOrderOf, moduleKeyOf, type LoadOrder, type Walk } from "../../../lib/graph/load-order.js";
import { loadOf } from "../../../lib/import-map/loading.js";
import { platformsOf, sourcePathsOf, versionOn, type Platform } from "../../../lib/import-map/platforms.js";
import { getOrCreate, memoByJson, memoByObject } from "../../../lib/base/memo.js";
import { isInBuiltPackage } from "../../../lib/resolution/package-sources.js";
import { isRelative } from "../../../lib/resolution/specifiers.js";
import { existingFile, sourcePathOf, type Target } from "../../../lib/resolution/target.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
import { isWritten } from "../../syntax/uses.js";
import { platformsFor } from "./public-sources.js";

const NOTHING = new Set<string>();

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
    const bundled = modulesOf(order, [target], { ...walk, follows: "all" });
    const gained = [...modulesOf(order, entries, { ...walk, follows: "all" })].filter(([key]) => !bundled.has(key));
    for (const module of changed) involved.add(moduleKeyOf(module));
    return (
      !changed.some((module) => loadedOnDemandBy(file).has(moduleKeyOf(module))) &&
      [...changed, ...gained.map(([, module]) => module)].every((module) => isNoOnesConcern(file, target, module))
    );
  });
  return holds && !isAnyMocked(file, involved) && !bringsServerCode(file, target, entries);
}

/**
 * Any file above this one may be a client file. What the old import loads is no measure here, as the browser gets
 * less of it: nothing behind a server action, for one.
 */
function bringsServerCode(file: LintedFile, old: Target, entries: readonly Target[]): boolean {
  const { reach } = boundaryFor(file.activeRules.get("no-server-leak") ?? {})(file.project);
  const leaks = (target: Target): boolean => reach.chainFrom(file.asImporter, target, []) !== undefined;
  return unlessMisconfigured(() => entries.some(leaks) && !leaks(old)) !== false;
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
  const behind = modulesOf(loadOrderOf(file.project.importMap), loadedEntries, {
    platform,
    loaded: NOTHING,
    follows: "static",
  });
  return new Set([...direct, ...behind.keys()]);
}

function modulesOf(order: LoadOrder, starts: readonly Target[], walk: Walk): Map<string, Target> {
  return new Map(starts.flatMap((start) => Array.from(order.from(start, walk), (one) => [moduleKeyOf(one), one])));
}

/** The modules that only one of the two imports runs. Undefined unless all that acts on load keeps its place. */
function inertDifference(order: LoadOrder, walk: Walk, old: Target, entries: readonly Target[]): Target[] | undefined {
  const possible = modulesOf(order, [old], { ...walk, follows: "possible" });
  const after = new Map<string, Target>();
  for (const entry of entries) {
    for (const module of order.from(entry, walk)) {
      // In an application most proofs fail here, after a few files.
      if (!possible.has(moduleKeyOf(module)) && !order.isInert(module)) return undefined;
      after.set(moduleKeyOf(module), module);
    }
  }
  const before = modulesOf(order, [old], walk);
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

/** A static import would pull them into the first bundle. */
const loadedOnDemandBy = memoByObject(
  ({ imports }: LintedFile) =>
    new Set(imports.flatMap(({ record, target }) => (record.form === "dynamic" ? sourcePathsOf(target) : []))),
);

const mockedBy = memoByObject(({ project, path, text }: LintedFile) => {
  const resolve = project.importMap.resolver.from(path);
  return new Set(mockedSpecifiersIn(text).flatMap((specifier) => sourcePathsOf(resolve(specifier))));
});

const ioPolicyFor = memoByJson(ioPolicyOf);

/** Any file above this one may be a unit file, or in a layer with `mayNotReach` or `lazyOnly`. */
function isNoOnesConcern({ project, activeRules }: LintedFile, target: Target, module: Target): boolean {
  const { architecture } = project;
  const oldLayers = architecture.placesOfTarget(target).map(({ layer }) => layer);
  const newPlaces = architecture.placesOfTarget(module).filter(({ layer }) => !oldLayers.includes(layer));
  const limits = architecture.layers.flatMap((layer) => REACH_KEYS.flatMap((key) => layer[key] ?? []));
  const isOtherPackage = module.packageSpecifier !== undefined && module.packageSpecifier !== target.packageSpecifier;
  const path = sourcePathOf(module);
  return (
    module.kind === "file" &&
    !(isOtherPackage && limits.some(({ packages }) => packages)) &&
    !limits.some(({ layers }) => isInAny(newPlaces, layers)) &&
    !ioPolicyFor(activeRules.get("unit-file-no-io-import") ?? {}).isIo(project, module) &&
    (path === undefined || usedIoGlobalIn(path) === undefined)
  );
}

/** A test that mocks the entry, or a file behind it, would now get other values. */
function isAnyMocked(file: LintedFile, involved: ReadonlySet<string>): boolean {
  const { project, path } = file;
  const loadsThisFile = (test: string): boolean =>
    unlessMisconfigured(() =>
      platformsOf(test).some((platform) =>
        modulesOf(loadOrderOf(project.importMap), [existingFile(test)], {
          platform,
          loaded: NOTHING,
          follows: "possible",
        }).has(path),
      ),
    ) !== false;
  // A set-up file or a helper mocks for tests that cannot be told from here.
  const mayMockForThisFile = (mocker: string): boolean =>
    !isTest(project.relative(mocker)) || loadsByName(mocker) || loadsThisFile(mocker);
  return [...involved].some(
    (module) => mockedBy(file).has(module) || mockersOf(project, module).some(mayMockForThisFile),
  );
}
