// Finds the declared names that have a more common spelling in their file or package.
import { chosenNamesIn } from "../../../lib/naming/chosen-names.js";
import type { PackageVote } from "../../../lib/naming/package-vote.js";
import { conflictingSpellings } from "../../../lib/naming/spellings.js";
import type { Node } from "../../../lib/ast/nodes.js";
import { splitAffixes } from "../../../lib/text/words.js";
import { isRequired, isShorthand, type DeclaredName } from "../../syntax/declared-names.js";
import type { LintedFile } from "../../runtime/linted-file.js";

export interface RarerSpelling {
  declared: DeclaredName;
  proper: string;
  /** Another file that has the proper spelling. */
  exampleFile?: string;
}

const namesOf = (declared: readonly DeclaredName[]): string[] => declared.map(({ name }) => name);

export function rarerSpellingsAmong(
  file: LintedFile,
  all: readonly DeclaredName[],
  vote?: PackageVote,
): RarerSpelling[] {
  if (!vote && conflictingSpellings(namesOf(all)).length === 0) return [];
  const chosen = vote ? votersAndPropertiesAmong(file, all) : chosenAmong(file, all);
  const commonest = new Map(
    conflictingSpellings(namesOf(chosen)).flatMap(([first, ...rarer]) => rarer.map(({ core }) => [core, first?.core])),
  );
  return chosen.flatMap((declared) => {
    const [prefix, core, suffix] = splitAffixes(declared.name);
    // The package vote counts only variables, so a name that only properties use is decided within the file.
    const proper = vote?.winnerOver(core) ?? commonest.get(core) ?? core;
    return proper === core
      ? []
      : { declared, proper: prefix + proper + suffix, exampleFile: vote?.exampleFileOf(proper) };
  });
}

/** Leaves out names that come from shorthand destructuring or `require()`, because another file chose them. */
function chosenAmong(file: LintedFile, all: readonly DeclaredName[]): DeclaredName[] {
  return all.filter((declared) => !isShorthand(declared.node) && !isRequired(file, declared));
}

function votersAndPropertiesAmong({ program, text }: LintedFile, all: readonly DeclaredName[]): DeclaredName[] {
  const voters = new Set<Node>(chosenNamesIn(program, text).map(({ identifier }) => identifier));
  return all.filter(({ node, variable }) => !variable || voters.has(node));
}
