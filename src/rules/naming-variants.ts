import { nameMatcher, type Globs } from "../../lib/globs/globs.js";
import { memoByText, once } from "../../lib/base/memo.js";
import { Vocabulary, type Concept } from "../../lib/naming/concepts.js";
import { packageVotes, type PackageVote } from "../../lib/naming/package-vote.js";
import { mayContainConflicts, conflictingSpellings } from "../../lib/naming/spellings.js";
import { eachRequires, permits, ranked, requires } from "../../lib/strictness/comparisons.js";
import {
  identifierNamesIn,
  isRequired,
  propertiesDeclaredIn,
  variableNamesIn,
  variablesDeclaredIn,
  possibleNamesIn,
  type DeclaredName,
} from "../syntax/declared-names.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { arrayOf, flag, nameGlobs, objectOf, oneOf, text } from "../runtime/option-schemas.js";
import { rarerSpellingsAmong, type RarerSpelling } from "./naming-variants/rarer-spellings.js";
import { Renamer } from "./naming-variants/renamer.js";

interface Options {
  concepts?: readonly Concept[];
  scope?: "file" | "package";
  properties?: boolean;
  ignore?: Globs;
}

interface Misnamed extends RarerSpelling {
  concept?: Concept;
}

export const namingVariants = defineRule({
  name: "naming-variants",
  description: "Require one spelling for each concept",
  type: "suggestion",
  fixable: true,
  options: {
    concepts: arrayOf(
      objectOf(
        {
          name: text("The proper spelling."),
          variants: arrayOf(text("A name to replace."), "Other names for the same thing."),
          match: oneOf(["name", "words"], "Whether to match whole names only, or also words inside longer names."),
          because: text("The reason for this concept."),
        },
        ["name"],
      ),
      "The team's vocabulary.",
    ),
    scope: oneOf(["file", "package"], "Whether spellings are compared within a file or across the package."),
    properties: flag("Whether to check members and object keys too."),
    ignore: nameGlobs("Names to leave alone."),
  },
  strictness: {
    concepts: eachRequires({ variants: requires(), match: ranked(["name", "words"], "name") }, "name"),
    scope: ranked(["file", "package"], "file"),
    properties: ranked([false, true], false),
    ignore: permits(),
  },
  messages: {
    variant: "`{{name}}` is another way to write the concept `{{concept}}`. Name it `{{proper}}`.",
    spelling: "This file also writes `{{name}}` as `{{proper}}`. Use that spelling throughout.",
    packageSpelling:
      "This package prefers `{{proper}}` to `{{name}}`, as in {{exampleFile}}. Use that spelling throughout.",
  },
  suggestions: { rename: "Rename it to `{{proper}}`, if {{condition}}." },
  readsWholeProject: ({ scope }: Options) => scope === "package",
  prepare({ concepts = [], scope = "file", properties = false, ignore }: Options) {
    const [vocabulary, isIgnored] = [new Vocabulary(concepts), nameMatcher(ignore)];
    const respellValue = memoByText((name) => vocabulary.respell(name));
    const voteFor = packageVotes(isIgnored);

    /** A quick filter. Each check costs far less than building the tree or the scopes, which it often avoids. */
    function mayHaveMisnamed(file: LintedFile, vote: PackageVote | undefined): boolean {
      if (properties || vote?.mayHaveOutvotedNames() === true) return true;
      const isVariant = (name: string): boolean => (respellValue(name)?.name ?? name) !== name;
      if (concepts.length > 0)
        return file.source.isSaved !== true || mayContainConflicts(file.text) || possibleNamesIn(file).some(isVariant);
      const hasConflict = (names: readonly string[]): boolean => conflictingSpellings(names).length > 0;
      if (file.source.isSaved === true) return mayContainConflicts(file.text) && hasConflict(identifierNamesIn(file));
      return hasConflict(variableNamesIn(file));
    }

    function misnamedIn(file: LintedFile, vote: PackageVote | undefined): Misnamed[] {
      const misnamed: Misnamed[] = [];
      const outsideVocabulary: DeclaredName[] = [];
      for (const declared of [...variablesDeclaredIn(file), ...(properties ? propertiesDeclaredIn(file) : [])]) {
        const { name } = declared;
        if (ignore !== undefined && isIgnored(name)) continue;
        const respelling =
          concepts.length === 0
            ? undefined
            : isTypeName(declared)
              ? vocabulary.respell(name, true)
              : respellValue(name);
        if (!respelling) outsideVocabulary.push(declared);
        else if (respelling.name !== name && respellValue(name)?.name !== name)
          misnamed.push({ declared, proper: respelling.name, concept: respelling.concept });
      }
      return [
        ...misnamed.filter(({ declared }) => !isRequired(file, declared)),
        ...rarerSpellingsAmong(file, outsideVocabulary, vote),
      ];
    }

    return function* (file) {
      const vote =
        scope === "package" && !file.isCodeBlock ? voteFor(file.project.root, file.path, file.text) : undefined;
      if (!mayHaveMisnamed(file, vote)) return;
      const misnamed = misnamedIn(file, vote);
      const renamer = once(() => new Renamer(file, new Set(misnamed.map(({ declared }) => declared.name))));
      for (const { declared, proper, concept, exampleFile } of misnamed) {
        const { edits, condition } = (declared.variable && renamer().rename(declared.variable, proper)) ?? {};
        yield {
          at: declared.node,
          subject: declared.name,
          id: concept ? "variant" : exampleFile === undefined ? "spelling" : "packageSpelling",
          data: {
            name: declared.name,
            proper,
            concept: concept?.name ?? "",
            exampleFile: exampleFile && file.project.relative(exampleFile),
          },
          because: [concept?.because],
          fix: condition === undefined ? edits : undefined,
          suggest: edits && condition !== undefined ? [{ id: "rename", data: { proper, condition }, edits }] : [],
        };
      }
    };
  },
});

function isTypeName({ variable }: DeclaredName): boolean {
  return /^(?:Type|ClassName|TSEnumName)$/.test(variable?.defs[0]?.type ?? "");
}
