import { isWrapper, literalTextOf, type Node, ancestorsOf } from "../../lib/ast/nodes.js";
import { once } from "../../lib/base/memo.js";
import { pathMatcher, type Globs } from "../../lib/globs/globs.js";
import { listedBehindBarrelsIn, listedDirectlyIn, type ListedImport } from "../../lib/origins/listed-imports.js";
import { exportSuffixOf, PackageBan, PackageList } from "../../lib/resolution/package-lists.js";
import { usedValueNamesOf } from "../../lib/origins/module-values.js";
import { Origins, usageNodesOf, displayNameOf } from "../../lib/origins/origins.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import type { Target } from "../../lib/resolution/target.js";
import { permits, ranked, requires } from "../../lib/strictness/comparisons.js";
import { removeStatement } from "../edits/edits.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { flag, packageGlobs, sourceGlobs } from "../runtime/option-schemas.js";
import { about, type Suggestion } from "../runtime/problems.js";
import { enclosingNamesOf } from "../syntax/enclosing-names.js";
import { mockApis, MOCKING_PACKAGES, TIMER_PACKAGES } from "./unit-test-no-mocks/mock-apis.js";
import { programmedImportsIn } from "./unit-test-no-mocks/programmed-mocks.js";

interface Options {
  files?: Globs;
  allowTimers?: boolean;
  mockPackages?: Globs;
  allowPackages?: Globs;
}

const mocks = once(() => new Origins(mockApis()));
const ADVICE =
  "Code that needs a mock belongs in an .orchestration file; keep the unit pure, and test it with plain values.";

const UNIT_TESTS = "**/*.unit.{test,spec}.*";

export const unitTestNoMocks = defineRule({
  name: "unit-test-no-mocks",
  description: "Keep mocks, spies and fake timers out of unit tests",
  type: "problem",
  options: {
    files: sourceGlobs("The unit tests."),
    allowTimers: flag("Whether fake timers and clocks are allowed."),
    mockPackages: packageGlobs("Packages to add to the built-in list."),
    allowPackages: packageGlobs("Packages to take off the list."),
  },
  strictness: {
    files: requires(UNIT_TESTS),
    allowTimers: ranked([true, false], false),
    mockPackages: requires(),
    allowPackages: permits(),
  },
  messages: {
    mock: `A unit test may not mock, and {{name}} does. ${ADVICE}`,
    timer:
      "A unit test may not fake time, and {{name}} does. Pass the time in as a value, or move the code to an .orchestration file.",
  },
  suggestions: { remove: "Remove this statement." },
  prepare({ files = UNIT_TESTS, allowTimers = false, mockPackages, allowPackages }: Options) {
    const [isUnitTest, isInMocksFolder] = [pathMatcher(files), pathMatcher("**/__mocks__")];
    const packages = new PackageBan(
      [
        new PackageList([...MOCKING_PACKAGES, ...(allowTimers ? [] : TIMER_PACKAGES)], "exact"),
        new PackageList(mockPackages),
      ],
      new PackageList(allowPackages),
    );

    return function* (file) {
      if (!isUnitTest(file.relativePath)) return;
      const mockModuleOf = (imported: FileImport): ListedImport | undefined =>
        [...listedDirectlyIn(file, imported, packages), ...listedBehindBarrelsIn(file, imported, packages)][0] ??
        modulesBehind(file, imported).flatMap((target) =>
          file.project.matches(isInMocksFolder, target) ? { target } : [],
        )[0];

      const reported = new Set<FileImport | undefined>();
      for (const imported of file.imports) {
        const source = imported.record.typeOnly ? undefined : mockModuleOf(imported);
        if (!source) continue;
        reported.add(imported);
        const suggest = imported.record.bindings.length === 0 ? removalOf(file, imported.node) : [];
        const name = file.project.nameOf(source.target) + exportSuffixOf(source.exportName);
        yield { ...about(file, imported), id: "mock", data: { name }, suggest };
      }
      const mockedModules = new Set<string | undefined>();
      const mockingCalls = new Set<Node | undefined>();
      for (const match of mocks().matchesIn(file)) {
        const { tag, via } = match;
        if (
          (tag === "timer" && allowTimers) ||
          reported.has(via?.imported) ||
          (via && packages.allows(via.origin, match.steps[0]))
        )
          continue;
        for (const at of usageNodesOf(file, match)) {
          // Spies inside a module mock's factory are covered by the report on that mock.
          if ([...ancestorsOf(at)].some((above) => mockingCalls.has(above))) continue;
          const name = displayNameOf(match);
          const mocksModule = /\.(?:\w*[mM]ock\w*|module)$/.test(name);
          if (mocksModule) mockingCalls.add(at.parent);
          const module = mocksModule ? moduleMockedAt(file, at) : undefined;
          mockedModules.add(module);
          const subject = `${name}: ${module ?? enclosingNamesOf(at)}`;
          yield { at, subject, id: tag, data: { name }, suggest: removalOf(file, at) };
        }
      }
      // A mock that this file makes has been reported above. Any other comes from a setup file or from the config.
      for (const { at, name, imported } of programmedImportsIn(file)) {
        if (reported.has(imported) || mockedModules.has(file.project.nameOf(imported.target))) continue;
        yield { at, subject: `${name}: ${enclosingNamesOf(at)}`, id: "mock", data: { name } };
      }
    };
  },
  demandsOn: ({ files = UNIT_TESTS }, { relativePath }) => ({
    bans: pathMatcher(files)(relativePath) ? ["May not use mocks, as it is a unit test."] : [],
  }),
});

/** The imported module, and those that its names are re-exported from. */
function modulesBehind(file: LintedFile, imported: FileImport): Target[] {
  const { target } = imported;
  const names = usedValueNamesOf(file, imported);
  return [target, ...names.flatMap((name) => file.project.importMap.definitionOf({ target, name })?.target ?? [])];
}

function moduleMockedAt(file: LintedFile, { parent }: Node): string | undefined {
  const [first] = parent?.type === "CallExpression" ? parent.arguments : [];
  const specifier = literalTextOf(first?.type === "ImportExpression" ? first.source : first);
  return specifier === undefined ? undefined : file.project.nameOf(file.resolve(specifier)) || specifier;
}

/** Suggests removing the statement, if it does nothing but mock. */
function removalOf(file: LintedFile, mock: Node): Suggestion<"remove">[] {
  let node = mock;
  const startsParent = ({ parent }: Node): boolean =>
    parent !== undefined &&
    (isWrapper(parent) ||
      parent.type === "AwaitExpression" ||
      (parent.type === "MemberExpression" && parent.object === node) ||
      (parent.type === "CallExpression" && parent.callee === node));
  while (node.parent && startsParent(node)) node = node.parent;
  const statement =
    node.type === "ImportDeclaration" ? node : node.parent?.type === "ExpressionStatement" ? node.parent : undefined;
  return statement ? [{ id: "remove", edits: [removeStatement(file, statement)] }] : [];
}
