import { nameMatcher, type Globs } from "../../lib/globs/globs.js";
import { memoByText, once } from "../../lib/base/memo.js";
import { Vocabulary, type Concept } from "../../lib/naming/concepts.js";
import { mayHoldRivals, rivalSpellings } from "../../lib/naming/spellings.js";
import { splitAffixes } from "../../lib/text/words.js";
import {
  isRequired,
  isShorthand,
  propertiesDeclaredIn,
  variableNamesIn,
  variablesDeclaredIn,
  possibleNamesIn,
  type DeclaredName,
} from "../syntax/declared-names.js";
import { defineRule } from "../syntax/define-rule.js";
import type { LintedFile } from "../syntax/linted-file.js";
import { flag, globs, arrayOf, objectOf, oneOf, text } from "../syntax/option-schemas.js";
import { Renamer } from "./naming-variants/renamer.js";

interface Options {
  concepts?: readonly Concept[];
  properties?: boolean;
  ignore?: Globs;
}

interface Misnamed {
  declared: DeclaredName;
  proper: string;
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
    properties: flag("Whether to check members and object keys too."),
    ignore: globs("Names to leave alone."),
  },
  messages: {
    variant: "`{{name}}` is another way to write the concept `{{concept}}`. Name it `{{proper}}`.",
    spelling: "This file also writes `{{name}}` as `{{proper}}`. Use that spelling throughout.",
  },
  suggestions: { rename: "Rename it to `{{proper}}`, if {{doubt}}." },
  prepare({ concepts = [], properties = false, ignore }: Options) {
    const [vocabulary, isIgnored] = [new Vocabulary(concepts), nameMatcher(ignore)];
    const respellValue = memoByText((name) => vocabulary.respell(name));

    /** Each test is far cheaper than the tree, or the scopes, that it spares. */
    function mayHaveMisnamed(file: LintedFile): boolean {
      if (properties) return true;
      const isVariant = (name: string): boolean => (respellValue(name)?.name ?? name) !== name;
      if (concepts.length > 0)
        return file.source.isOnDemand !== true || mayHoldRivals(file.text) || possibleNamesIn(file).some(isVariant);
      return (
        (file.source.isOnDemand !== true || mayHoldRivals(file.text)) &&
        rivalSpellings(variableNamesIn(file)).length > 0
      );
    }

    function misnamedIn(file: LintedFile): Misnamed[] {
      const misnamed: Misnamed[] = [];
      const outsideVocabulary: DeclaredName[] = [];
      for (const declared of [...variablesDeclaredIn(file), ...(properties ? propertiesDeclaredIn(file) : [])]) {
        const { name } = declared;
        if (ignore !== undefined && isIgnored(name)) continue;
        const respelling =
          concepts.length === 0 ? undefined : namesType(declared) ? vocabulary.respell(name, true) : respellValue(name);
        if (!respelling) outsideVocabulary.push(declared);
        else if (respelling.name !== name && respellValue(name)?.name !== name)
          misnamed.push({ declared, proper: respelling.name, concept: respelling.concept });
      }
      return [
        ...misnamed.filter(({ declared }) => !isRequired(file, declared)),
        ...rarerSpellingsAmong(file, outsideVocabulary),
      ];
    }

    return function* (file) {
      if (!mayHaveMisnamed(file)) return;
      const misnamed = misnamedIn(file);
      const renamer = once(() => new Renamer(file, new Set(misnamed.map(({ declared }) => declared.name))));
      for (const { declared, proper, concept } of misnamed) {
        const { edits, doubt } = (declared.variable && renamer().rename(declared.variable, proper)) ?? {};
        yield {
          at: declared.node,
          subject: declared.name,
          id: concept ? "variant" : "spelling",
          data: { name: declared.name, proper, concept: concept?.name ?? "" },
          because: [concept?.because],
          fix: doubt === undefined ? edits : undefined,
          suggest: edits && doubt !== undefined ? [{ id: "rename", data: { proper, doubt }, edits }] : [],
        };
      }
    };
  },
});

function namesType({ variable }: DeclaredName): boolean {
  return /^(?:Type|ClassName|TSEnumName)$/.test(variable?.defs[0]?.type ?? "");
}

function rarerSpellingsAmong(file: LintedFile, all: readonly DeclaredName[]): Misnamed[] {
  const namesOf = (declared: readonly DeclaredName[]): string[] => declared.map(({ name }) => name);
  if (rivalSpellings(namesOf(all)).length === 0) return [];
  // A name that is destructured in shorthand, or required, was chosen elsewhere.
  const chosen = all.filter((declared) => !isShorthand(declared.node) && !isRequired(file, declared));
  const commonest = new Map(
    rivalSpellings(namesOf(chosen)).flatMap(([first, ...rarer]) => rarer.map(({ core }) => [core, first?.core])),
  );
  return chosen.flatMap((declared) => {
    const [prefix, core, suffix] = splitAffixes(declared.name);
    const proper = commonest.get(core);
    return proper === undefined ? [] : { declared, proper: prefix + proper + suffix };
  });
}
