// Whether the entry fix would change which values a test's mocks replace.
import type { Project } from "../../../lib/architecture/project.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { loadsModulesIndirectly, mockedSpecifiersIn, mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { derived } from "../../../lib/disk/cells.js";
import { isTest } from "../../../lib/disk/file-types.js";
import { loadOrderOf } from "../../../lib/import-graph/load-order.js";
import { platformsOf, sourcePathsOf, type Platform } from "../../../lib/import-map/platforms.js";
import { existingFile } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../runtime/linted-file.js";

export const mockedBy = memoByObject(({ project, path, text }: LintedFile) => {
  const resolve = project.importMap.resolver.from(path);
  return new Set(mockedSpecifiersIn(text).flatMap((specifier) => sourcePathsOf(resolve(specifier))));
});

/**
 * Whether one of `modules` may be mocked while this file runs. A test that mocks the entry, or a file behind it, would
 * get different values after the fix.
 */
export function isAnyMocked(file: LintedFile, modules: readonly string[]): boolean {
  const { project, path } = file;
  // If a setup file or a helper does the mocking, the affected tests are unknown, so assume that this file is affected.
  const mayMockForThisFile = (mocker: string): boolean =>
    !isTest(project.relative(mocker)) || loadsModulesIndirectly(mocker) || filesLoadedByTest(project)(mocker).has(path);
  return modules.some((module) => mockedBy(file).has(module) || mockersOf(project, module).some(mayMockForThisFile));
}

const filesLoadedByTest = memoByObject(({ importMap }: Project) =>
  derived((test) => {
    const loadedOn = (platform: Platform): string[] => [
      ...loadOrderOf(importMap)
        .modulesOf([existingFile(test)], { platform, follows: "possible" })
        .keys(),
    ];
    return new Set(platformsOf(test).flatMap(loadedOn));
  }),
);
