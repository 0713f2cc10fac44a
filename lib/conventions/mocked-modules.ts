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
/** These take a table of specifiers, or hide the call, so any string in the file may be one. */
const OTHER_MOCKERS = /["'](?:proxyquire|esmock|quibble|rewiremock|mock-require|mockery|testdouble)["']/;
const ANY_STRING = /(["'`])([^\s"'`]+)\1/g;
/** A spy on a module's namespace replaces the export for those who import that module, and for no others. */
const SPY = /\b(?:spyOn|stub|replaceProperty|mock\.method)\s*\(/;
const WHOLE_MODULE = /(?:\*\s*as\s+[\w$]+\s+from|=\s*(?:require|await\s+import)\s*\()\s*(["'`])([^"'`]+)\1/g;
const SETS_UP_TESTS = /setup|mock|test|spec|stories|storybook/i;

/** By text, so that a mention in a comment counts too. That only ever withholds a fix. */
export function mockedSpecifiersIn(text: string): string[] {
  const patterns = OTHER_MOCKERS.test(text)
    ? [ANY_STRING]
    : [MOCKED_SPECIFIER, ...(SPY.test(text) ? [WHOLE_MODULE] : [])];
  return patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), ([, , specifier = ""]) => specifier));
}

/** Whether a test has its runner load modules, which its imports then do not show. */
export const loadsByName = derived((path) => {
  const script = scriptTextOf(path);
  return "unread" in script || OTHER_MOCKERS.test(script.text) || /\b(?:require|import)Actual\b/.test(script.text);
});

/** The files that mock a module. A twin in `__mocks__` is named for itself, as any test may use it. */
export function mockersOf(project: Project, path: string): string[] {
  const standIn = probeFile(`${folderOf(path)}/__mocks__/${withoutSourceExtension(nameOf(path))}`);
  return [...(mockersIn(project)(project.root).get(path) ?? []), ...(standIn === undefined ? [] : [standIn])];
}

const mockedSpecifiersOnDisk = derived((path) => {
  const script = scriptTextOf(path);
  return "text" in script ? mockedSpecifiersIn(script.text) : [];
}, isDeepStrictEqual);

const mockersIn = memoByObject(({ importMap: { resolver } }: Project) =>
  derived((root) => {
    const mockers = new Map<string, string[]>();
    for (const path of filesUnder(root).filter(isScript)) {
      const relative = relativePath(root, path);
      if (!isTestCode(relative) && !SETS_UP_TESTS.test(relative)) continue;
      for (const specifier of mockedSpecifiersOnDisk(path)) {
        const mocked = unlessMisconfigured(() => sourcePathsOf(resolver.from(path)(specifier))) ?? [];
        for (const module of mocked) appendTo(mockers, module, path);
      }
    }
    return mockers;
  }),
);
