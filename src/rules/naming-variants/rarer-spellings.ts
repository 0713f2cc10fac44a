// The declared names that lose a vote between rival spellings, in their file or in their package.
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
  witness?: string;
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
    // Properties have no vote in the package, so words that no variable has are left to the file.
    const proper = vote?.winnerOver(core) ?? commonest.get(core) ?? core;
    return proper === core ? [] : { declared, proper: prefix + proper + suffix, witness: vote?.witnessOf(proper) };
  });
}

/** A name that is destructured in shorthand, or required, was chosen elsewhere. */
function chosenAmong(file: LintedFile, all: readonly DeclaredName[]): DeclaredName[] {
  return all.filter((declared) => !isShorthand(declared.node) && !isRequired(file, declared));
}

function votersAndPropertiesAmong({ program, text }: LintedFile, all: readonly DeclaredName[]): DeclaredName[] {
  const voters = new Set<Node>(chosenNamesIn(program, text).map(({ identifier }) => identifier));
  return all.filter(({ node, variable }) => !variable || voters.has(node));
}
