// Whether the entry fix would change which values a test's mocks replace.
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { loadsByName, mockedSpecifiersIn, mockersOf } from "../../../lib/conventions/mocked-modules.js";
import { isTest } from "../../../lib/disk/file-types.js";
import { loadOrderOf } from "../../../lib/import-graph/load-order.js";
import { platformsOf, sourcePathsOf } from "../../../lib/import-map/platforms.js";
import { existingFile } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../runtime/linted-file.js";

export const mockedBy = memoByObject(({ project, path, text }: LintedFile) => {
  const resolve = project.importMap.resolver.from(path);
  return new Set(mockedSpecifiersIn(text).flatMap((specifier) => sourcePathsOf(resolve(specifier))));
});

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
