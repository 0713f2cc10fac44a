import { SiblingTests, type SiblingTestOptions } from "../../lib/conventions/sibling-tests.js";
import { nameOf } from "../../lib/disk/paths.js";
import { pathMatcher, toList, type Globs } from "../../lib/globs/globs.js";
import { listOf } from "../../lib/text/phrases.js";
import { defineRule } from "../runtime/define-rule.js";
import { globs } from "../runtime/option-schemas.js";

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
    requireSuffix: globs("Files that must declare their kind."),
  },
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
});
