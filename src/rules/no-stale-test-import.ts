import type { TSESTree } from "@typescript-eslint/utils";
import { objectionTo, plannedImport } from "../../lib/advice/objections.js";
import { once } from "../../lib/base/memo.js";
import { manualMockOf } from "../../lib/conventions/mocked-modules.js";
import { isSource, isTest, isTypeScript, withoutPlatform, withoutSourceExtension } from "../../lib/disk/file-types.js";
import { listingOf } from "../../lib/disk/folders.js";
import { childOf, folderOf, nameOf } from "../../lib/disk/paths.js";
import { isGitIgnored } from "../../lib/disk/project-files.js";
import { pathMatcher, type Globs } from "../../lib/globs/globs.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import { usedBindingsOf } from "../../lib/origins/module-values.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { textOf } from "../../lib/origins/source.js";
import { possiblePathsOf, sourcePathOf, type FileTarget } from "../../lib/resolution/target.js";
import { nearestSpelling } from "../../lib/text/spelling.js";
import { requires } from "../../lib/strictness/comparisons.js";
import { replace, replaceString } from "../edits/edits.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { sourceGlobs } from "../runtime/option-schemas.js";
import type { Edit, Problem } from "../runtime/problems.js";

type StaleImport = Problem<"goneFile" | "goneName", "useNearest">;

export const noStaleTestImport = defineRule({
  name: "no-stale-test-import",
  description: "Disallow tests that import a file or a name that is gone",
  type: "problem",
  options: { files: sourceGlobs("The test files.") },
  strictness: { files: requires(null) },
  messages: {
    goneFile:
      "This test imports {{path}}, which does not exist.{{hint}} Point the test at the code's new place, or delete it with the code.",
    goneName:
      "{{path}} does not export `{{name}}`.{{hint}} Point the test at the code's new name, or delete it with the code.",
  },
  suggestions: { useNearest: "Import `{{nearest}}` instead." },
  prepare({ files }: { files?: Globs }) {
    const isTestFile = files === undefined ? isTest : pathMatcher(files);
    return function* (file) {
      for (const imported of isTestFile(file.relativePath) ? file.imports : []) {
        const { target } = imported;
        if (target.kind === "file")
          yield* target.exists ? missingNameProblems(file, imported) : missingFileProblems(file, imported, target);
      }
    };
  },
});

function missingFileProblems(file: LintedFile, { source, record }: FileImport, target: FileTarget): StaleImport[] {
  // Files that git ignores are generated, and a package's build may not have run yet.
  if (target.packageSpecifier !== undefined || possiblePathsOf(target).some(isGitIgnored)) return [];
  const [folder, stem] = [folderOf(target.path), withoutSourceExtension(nameOf(target.path))];
  const names = [...listingOf(folder).keys()];
  // Routers generate `$types` and `+types`, and a bundler may pick between `log.browser.ts` and `log.node.ts`.
  const isForPlatform = (name: string): boolean =>
    withoutPlatform(name) === stem && withoutSourceExtension(name) !== stem;
  if (/[$+]types\b/.test(record.specifier) || names.some(isForPlatform)) return [];
  const neighbours = names.filter((name) => isSource(name) && !isTest(name) && childOf(folder, name) !== file.path);
  const nearest = nearestSpelling(stem, neighbours.map(withoutSourceExtension));
  const at = record.specifier.lastIndexOf(stem);
  const respelled = record.specifier.slice(0, at) + (nearest ?? "") + record.specifier.slice(at + stem.length);
  const isUsable = at >= 0 && nearest !== undefined && !objectionTo(file, { record, target: file.resolve(respelled) });
  const repair = nearestSuggestion(isUsable ? respelled : undefined, replaceString(file, source, respelled));
  return [
    {
      at: source,
      subject: file.project.nameOf(target),
      id: "goneFile",
      data: { path: file.project.nameOf(target), hint: repair.hint },
      suggest: repair.suggest,
    },
  ];
}

function missingNameProblems(file: LintedFile, imported: FileImport): StaleImport[] {
  const { importMap } = file.project;
  const { node, source, target } = imported;
  const path = sourcePathOf(target);
  // With a query in the specifier, the bundler provides different exports than the file has.
  if (path === undefined || imported.record.specifier.includes("?") || imported.record.wrappedAs) return [];
  const versions = [path, ...sourcePathsOf(target)];
  if (!versions.every((version) => importMap.knowsAllExportsOf(version))) return [];
  if (manualMockOf(path) !== undefined) return [];
  const isExported = (name: string): boolean => versions.some((version) => importMap.isKnownExportOf(version, name));
  const exported = once(() => versions.flatMap((version) => importMap.knownExportsOf(version)));
  const isDeclaration = node.type === "ImportDeclaration" || node.type === "ExportNamedDeclaration";

  return usedBindingsOf(file, imported).flatMap((binding): StaleImport[] => {
    const name = binding.imported;
    if (name === EVERYTHING || isExported(name) || (!isDeclaration && /^(?:then|catch|finally)$/.test(name))) return [];
    // JavaScript may declare a type in a comment.
    if (binding.typeOnly && !isTypeScript(path)) return [];
    const specifier = isDeclaration ? node.specifiers[imported.record.bindings.indexOf(binding)] : undefined;
    const nearest = nearestSpelling(
      name,
      exported().filter((one) => one !== "default"),
    );
    const isUsable = nearest !== undefined && !objectionTo(file, plannedImport(target, [nearest]), imported);
    const repair = nearestSuggestion(
      nearest,
      specifier && isUsable ? replaceImportedName(file, specifier, nearest) : undefined,
    );
    return [
      {
        at: specifier ?? source,
        subject: `${name} from ${file.project.nameOf(target)}`,
        id: "goneName",
        data: { path: file.project.nameOf(target), name, hint: repair.hint },
        suggest: repair.suggest,
      },
    ];
  });
}

function nearestSuggestion(
  nearest: string | undefined,
  edit: Edit | undefined,
): { hint: string; suggest: StaleImport["suggest"] } {
  if (nearest === undefined) return { hint: "", suggest: [] };
  return {
    hint: ` Did you mean \`${nearest}\`?`,
    suggest: edit && [{ id: "useNearest", data: { nearest }, edits: [edit] }],
  };
}

/** Changes the imported name but keeps the local one, so that nothing else in the test has to change. */
function replaceImportedName(
  { source }: LintedFile,
  specifier: TSESTree.ImportClause | TSESTree.ExportSpecifier,
  name: string,
): Edit | undefined {
  if (specifier.type !== "ImportSpecifier" && specifier.type !== "ExportSpecifier") return undefined;
  const [taken, kept] =
    specifier.type === "ImportSpecifier"
      ? [specifier.imported, specifier.local]
      : [specifier.local, specifier.exported];
  return replace(taken, taken.range[0] === kept.range[0] ? `${name} as ${textOf(source, kept)}` : name);
}
