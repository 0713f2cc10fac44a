// The modules that a project's tests replace with mocks.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { isScript, isTestCode, withoutSourceExtension } from "../disk/file-types.js";
import { folderOf, nameOf, relativePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { appendTo, memoByObject } from "../base/memo.js";
import { scriptTextOf } from "../modules/script-text.js";
import type { Project } from "../architecture/project.js";
import { probeFile } from "../resolution/probing.js";

const MOCKED_SPECIFIER =
  /\.\s*(?:mock|doMock|setMock|unstable_mockModule|module|replaceEsm)\s*(?:<[^\n]*?>)?\(\s*(?:import\s*\(\s*)?(["'`])([^"'`]+)\1/g;
/** These libraries take a map of specifiers or hide the call, so any string in the file may be a mocked specifier. */
const MOCKING_LIBRARIES = /["'](?:proxyquire|esmock|quibble|rewiremock|mock-require|mockery|testdouble)["']/;
const ANY_STRING = /(["'`])([^\s"'`]+)\1/g;
/** A spy on a module's namespace replaces the export only for files that import that same module. */
const SPY = /\b(?:spyOn|stub|replaceProperty|mock\.method)\s*\(/;
const NAMESPACE_IMPORT = /(?:\*\s*as\s+[\w$]+\s+from|=\s*(?:require|await\s+import)\s*\()\s*(["'`])([^"'`]+)\1/g;
const TEST_SETUP_PATH = /setup|mock|test|spec|stories|storybook/i;

/** Searches the raw text, so a mention in a comment counts too. A false match can only suppress an autofix. */
export function mockedSpecifiersIn(text: string): string[] {
  const patterns = MOCKING_LIBRARIES.test(text)
    ? [ANY_STRING]
    : [MOCKED_SPECIFIER, ...(SPY.test(text) ? [NAMESPACE_IMPORT] : [])];
  return patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), ([, , specifier = ""]) => specifier));
}

/** Whether a test loads modules through its runner or a mocking library, so that its imports do not list them all. */
export const loadsModulesIndirectly = derived((path) => {
  const script = scriptTextOf(path);
  return "unread" in script || MOCKING_LIBRARIES.test(script.text) || /\b(?:require|import)Actual\b/.test(script.text);
});

/** The file in `__mocks__` that stands in for a module. */
export const manualMockOf = (path: string): string | undefined =>
  probeFile(`${folderOf(path)}/__mocks__/${withoutSourceExtension(nameOf(path))}`);

/** The files that mock a module. A mock file in `__mocks__` is itself listed, because any test may use it. */
export function mockersOf(project: Project, path: string): string[] {
  const manualMock = manualMockOf(path);
  return [...(mockersIn(project)(project.root).get(path) ?? []), ...(manualMock === undefined ? [] : [manualMock])];
}

const AUTOMOCK = /\.\s*(?:mock|doMock)\s*\(\s*(?:import\s*\(\s*)?(["'`])[^"'`]+\1\s*\)/;

/** The mockers that may replace one of the exports: those that spell its name, or that mock without a factory. */
export const mockersOfExports = (project: Project, path: string, names: readonly string[]): string[] =>
  mockersOf(project, path).filter((mocker) => {
    const script = scriptTextOf(mocker);
    return "unread" in script || AUTOMOCK.test(script.text) || names.some((name) => script.text.includes(name));
  });

const mockedSpecifiersOnDisk = derived((path) => {
  const script = scriptTextOf(path);
  return "text" in script ? mockedSpecifiersIn(script.text) : [];
}, isDeepStrictEqual);

const mockersIn = memoByObject(({ importMap: { resolver } }: Project) =>
  derived((root) => {
    const mockers = new Map<string, string[]>();
    for (const path of filesUnder(root).filter(isScript)) {
      const relative = relativePath(root, path);
      if (!isTestCode(relative) && !TEST_SETUP_PATH.test(relative)) continue;
      for (const specifier of mockedSpecifiersOnDisk(path)) {
        const mocked = unlessMisconfigured(() => sourcePathsOf(resolver.from(path)(specifier))) ?? [];
        for (const module of mocked) appendTo(mockers, module, path);
      }
    }
    return mockers;
  }),
);
