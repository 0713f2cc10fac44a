import { objectionTo, plannedImport } from "../../lib/advice/objections.js";
import { existingFile } from "../../lib/resolution/target.js";
import { comparedFolderOf, duplicateSearch } from "../../lib/conventions/duplicate-exports.js";
import { fromFrameworks } from "../../lib/frameworks/frameworks.js";
import { nameMatcher, type Globs } from "../../lib/globs/globs.js";
import { exportedFunctionsIn } from "../../lib/modules/exported-functions.js";
import { listOf } from "../../lib/text/phrases.js";
import { defineRule } from "../runtime/define-rule.js";
import { nameGlobs } from "../runtime/option-schemas.js";
import { wordList } from "../../lib/text/words.js";
import { permits } from "../../lib/strictness/comparisons.js";

/** Names that a framework looks for in many files. */
const REQUIRED_BY_FRAMEWORKS = new Set([
  ...wordList(
    "GET HEAD POST PUT PATCH DELETE OPTIONS Head getServerData onBeforeRender handler up down seed setup teardown",
  ),
  ...fromFrameworks(({ conventionalExports = [], serverExports = [] }) => [...conventionalExports, ...serverExports]),
]);
const REQUEST_HANDLER = /^on(?:Request|(?:Request)?(?:Get|Head|Post|Put|Patch|Delete|Options))$/;
const MAX_LISTED = 4;

export const noDuplicateExport = defineRule({
  name: "no-duplicate-export",
  description: "Disallow exporting a function that another file of the package also defines",
  type: "suggestion",
  options: { ignore: nameGlobs("More names that many files may export.") },
  strictness: { ignore: permits() },
  messages: {
    duplicate: "`{{name}}` is also defined in {{others}}. {{remedy}}, or give them distinct names.",
  },
  readsWholeProject: () => true,
  prepare({ ignore }: { ignore?: Globs }) {
    const isIgnored = nameMatcher(ignore);
    const isChecked = ({ name }: { name: string }): boolean =>
      !REQUIRED_BY_FRAMEWORKS.has(name) && !REQUEST_HANDLER.test(name) && !isIgnored(name);
    const duplicatesOf = duplicateSearch(isChecked, MAX_LISTED);

    return function* (file) {
      const { project, path, program, isCodeBlock } = file;
      const folder = isCodeBlock ? undefined : comparedFolderOf(project.root, path);
      if (folder === undefined) return;
      for (const { name, node } of exportedFunctionsIn(program).filter(isChecked)) {
        const { first, count } = duplicatesOf(project.importMap, folder, path, name);
        const others = first.map(
          (other) => project.relative(other.path) + (other.name === name ? "" : ` (as \`${other.name}\`)`),
        );
        const listed = count > MAX_LISTED ? [...others.slice(0, -1), `${count - MAX_LISTED + 1} more`] : others;
        if (others.length === 0) continue;
        const isImportable = first.some(
          (other) => !objectionTo(file, plannedImport(existingFile(other.path), [other.name])),
        );
        const remedy = isImportable ? "Keep one and import it" : "Keep one, in a place that all its users may import";
        yield { at: node, subject: name, id: "duplicate", data: { name, others: listOf(listed, "and"), remedy } };
      }
    };
  },
});
