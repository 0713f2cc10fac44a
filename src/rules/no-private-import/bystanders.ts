// What the entry fix must not change for others: the first bundle, the mocks of tests, and the verdicts of other rules.
import { isInAny } from "../../../lib/architecture/architecture.js";
import { REACH_KEYS } from "../../../lib/architecture/layer-reach.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { memoByJson, memoByObject } from "../../../lib/base/memo.js";
import { ioPolicyOf, usedIoGlobalIn } from "../../../lib/conventions/io-reach.js";
import { loadsByName, mockedSpecifiersIn, mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { boundaryFor } from "../../../lib/conventions/server-reach.js";
import { isTest } from "../../../lib/disk/file-types.js";
import { loadOrderOf } from "../../../lib/graph/load-order.js";
import { platformsOf, sourcePathsOf } from "../../../lib/import-map/platforms.js";
import { existingFile, sourcePathOf, type Target } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../syntax/linted-file.js";

/** A static import would pull them into the first bundle. */
export const loadedOnDemandBy = memoByObject(
  ({ imports }: LintedFile) =>
    new Set(imports.flatMap(({ record, target }) => (record.form === "dynamic" ? sourcePathsOf(target) : []))),
);

export const mockedBy = memoByObject(({ project, path, text }: LintedFile) => {
  const resolve = project.importMap.resolver.from(path);
  return new Set(mockedSpecifiersIn(text).flatMap((specifier) => sourcePathsOf(resolve(specifier))));
});

const ioPolicyFor = memoByJson(ioPolicyOf);

/** Any file above this one may be a unit file, or in a layer with `mayNotReach` or `lazyOnly`. */
export function isNoOnesConcern({ project, activeRules }: LintedFile, target: Target, module: Target): boolean {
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
export function isAnyMocked(file: LintedFile, involved: ReadonlySet<string>): boolean {
  const { project, path } = file;
  const loadsThisFile = (test: string): boolean =>
    unlessMisconfigured(() =>
      platformsOf(test).some((platform) =>
        loadOrderOf(project.importMap)
          .modulesOf([existingFile(test)], { platform, follows: "possible" })
          .has(path),
      ),
    ) !== false;
  // A set-up file or a helper mocks for tests that cannot be told from here.
  const mayMockForThisFile = (mocker: string): boolean =>
    !isTest(project.relative(mocker)) || loadsByName(mocker) || loadsThisFile(mocker);
  return [...involved].some(
    (module) => mockedBy(file).has(module) || mockersOf(project, module).some(mayMockForThisFile),
  );
}

/**
 * Any file above this one may be a client file. What the old import loads is no measure here, as the browser gets
 * less of it: nothing behind a server action, for one.
 */
export function bringsServerCode(file: LintedFile, old: Target, entries: readonly Target[]): boolean {
  const { reach } = boundaryFor(file.activeRules.get("no-server-leak") ?? {})(file.project);
  const leaks = (target: Target): boolean => reach.chainFrom(file.asImporter, target, []) !== undefined;
  return unlessMisconfigured(() => entries.some(leaks) && !leaks(old)) !== false;
}
