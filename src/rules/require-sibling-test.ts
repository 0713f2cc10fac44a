import { hasSuffix, SiblingTests, type SiblingTestOptions } from "../../lib/conventions/sibling-tests.js";
import { nameOf, resolvePath } from "../../lib/disk/paths.js";
import { pathMatcher, toList, type Globs } from "../../lib/globs/globs.js";
import { kindOf } from "../../lib/disk/folders.js";
import { measuredFilesOf } from "../../lib/project-graph/measured-files.js";
import { packageFolderOf } from "../../lib/resolution/manifests.js";
import { listOf } from "../../lib/text/phrases.js";
import { permits, requires, unjudged } from "../../lib/strictness/comparisons.js";
import { defineRule } from "../runtime/define-rule.js";
import { globs, sourceGlobs } from "../runtime/option-schemas.js";

interface Options extends SiblingTestOptions {
  requireSuffix?: Globs;
}

export const requireSiblingTest = defineRule({
  name: "require-sibling-test",
  description: "Require the test that a file's suffix calls for",
  type: "suggestion",
  options: {
    suffixes: {
      type: "object",
      additionalProperties: {
        anyOf: [globs("The test's suffix, or a list of accepted suffixes."), { type: "boolean", enum: [false] }],
      },
      description: "Maps a source suffix to its test suffix. Extends or overrides the defaults.",
    },
    testRoots: globs("Folders that mirror the source tree."),
    requireSuffix: sourceGlobs("Files that must declare their kind."),
  },
  strictness: { suffixes: unjudged, testRoots: permits(), requireSuffix: requires() },
  messages: {
    missingTest: "A {{suffix}} file needs a test. Add {{tests}} beside it, or in {{folders}}.",
    missingSuffix: "This file's name does not say what kind of code it contains. End it with {{suffixes}}.",
  },
  prepare({ requireSuffix, ...options }: Options) {
    const [siblings, needsSuffix] = [new SiblingTests(options), pathMatcher(requireSuffix)];
    const folders = listOf(
      ["__tests__/", ...toList(options.testRoots).map((root) => `its mirror under ${root}`)],
      "or",
    );

    return function* ({ project, path, relativePath, isCodeBlock }) {
      if (isCodeBlock || siblings.isExempt(project.root, path)) return;
      const need = siblings.requiredTestOf(project.root, path);
      if (need?.isMet === false) {
        yield {
          at: "file",
          subject: "test",
          id: "missingTest",
          data: { suffix: need.suffix, tests: listOf(need.tests.map(nameOf), "or"), folders },
        };
      } else if (!need && needsSuffix(relativePath) && !/^index\.\w+$/.test(nameOf(path))) {
        yield {
          at: "file",
          subject: "suffix",
          id: "missingSuffix",
          data: { suffixes: listOf(siblings.suffixes, "or") },
        };
      }
    };
  },
  *deadOptions({ testRoots, suffixes = {} }, project) {
    const files = measuredFilesOf(project);
    const packages = new Set([project.root, ...files.map((path) => packageFolderOf(project.root, path))]);
    for (const text of toList(testRoots)) {
      if (![...packages].some((folder) => kindOf(resolvePath(folder, text)) === "folder"))
        yield { key: "testRoots", text, cause: "is not a folder of the project or of a package" };
    }
    for (const text of Object.keys(suffixes)) {
      if (!files.some((path) => hasSuffix(path, text)))
        yield { key: "suffixes", text, cause: "is the suffix of no file" };
    }
  },
});
