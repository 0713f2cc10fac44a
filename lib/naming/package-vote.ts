// Decides by vote which of a name's conflicting spellings its package prefers. Each declaration is one vote.
import { getOrCreate, groupBy, memoByObject, once } from "../base/memo.js";
import { isGitIgnored } from "../disk/project-files.js";
import { isInNodeModules } from "../disk/paths.js";
import type { Matcher } from "../globs/globs.js";
import { packageFolderOf } from "../resolution/manifests.js";
import { lettersOf } from "../text/words.js";
import { byPreference, conflictingSpellings } from "./spellings.js";
import { mayVoteIn, savedVoterAt, Voter, type Vote } from "./voters.js";
import { wordIndexOf, type WordIndex } from "./word-index.js";

/** The vote for one linted file. It counts that file's current text, saved or not, and all other files as saved. */
export interface PackageVote {
  /** Whether the file might declare a spelling that lost the vote. */
  mayHaveOutvotedNames(): boolean;
  /** The winning spelling, which may be `core` itself. Undefined if no spelling conflicts with it, or no file votes. */
  winnerOver(core: string): string | undefined;
  /** The first other file that votes for a spelling. */
  exampleFileOf(core: string): string | undefined;
}

/** Returns undefined for a file that does not take part in the vote. */
type VoteFinder = (root: string, path: string, text: string) => PackageVote | undefined;

export function packageVotes(isIgnored: Matcher): VoteFinder {
  const pollOf = memoByObject((index: WordIndex) => new Poll(index, isIgnored));
  return (root, path, text) => {
    const folder = packageFolderOf(root, path);
    if (!mayVoteIn(folder, path) || isInNodeModules(path.slice(folder.length)) || isGitIgnored(path)) return undefined;
    const saved = savedVoterAt(path);
    const own = saved.text === text ? saved : new Voter(path, text);
    if (!own.isHandWritten()) return undefined;

    const poll = once(() => pollOf(wordIndexOf(folder)));
    const preferredSpellingOf =
      own === saved ? (core: string) => poll().winnerOver(core) : editedVote(poll, saved, own);
    return {
      mayHaveOutvotedNames: () =>
        own
          .cores()
          .some(
            (core) => (preferredSpellingOf(core) ?? core) !== core && (own.votesFor(core).length > 0 || own.isUnparsed),
          ),
      winnerOver: preferredSpellingOf,
      exampleFileOf: (core) => poll().tallyOf(core).firstBesides(path),
    };
  };
}

function editedVote(poll: () => Poll, before: Voter, after: Voter): PackageVote["winnerOver"] {
  const [written, known] = [groupBy(after.cores(), lettersOf), new Map<string, string | undefined>()];
  const decide = (core: string): string | undefined =>
    poll().decide(core, written.get(lettersOf(core)), { before, after });
  return (core) => getOrCreate(known, core, decide);
}

type VoteCounter = (votes: readonly Vote[]) => number;

/** The votes of the saved files for one spelling. Files are parsed lazily, only as far as a query needs. */
class SpellingVotes {
  private readonly votes: Vote[] = [];
  private readonly voters: string[] = [];
  private filesRead = 0;

  constructor(
    readonly candidateFiles: readonly Voter[],
    readonly votesOf: (voter: Voter) => Vote[],
  ) {}

  /** At least `enough` votes, or all of them if there are fewer. */
  upTo(enough: number): readonly Vote[] {
    this.readUntil(() => this.votes.length >= enough);
    return this.votes;
  }

  firstBesides(path: string): string | undefined {
    const find = (): string | undefined => this.voters.find((other) => other !== path);
    this.readUntil(() => find() !== undefined);
    return find();
  }

  private readUntil(isDone: () => boolean): void {
    for (
      let next = this.candidateFiles[this.filesRead];
      next && !isDone();
      next = this.candidateFiles[++this.filesRead]
    ) {
      const votes = this.votesOf(next);
      if (votes.length > 0) this.voters.push(next.path);
      for (const vote of votes) this.votes.push(vote);
    }
  }
}

/** The spellings that conflict with `core`, plus `core` itself. Empty if there is no conflict. */
function conflictGroupOf(core: string, sameLetters: readonly string[]): string[] {
  if (sameLetters.every((other) => other === core)) return [];
  const groups = conflictingSpellings([...new Set([core, ...sameLetters])]).map((group) =>
    group.map((one) => one.core),
  );
  return groups.find((group) => group.includes(core)) ?? [];
}

const countAll: VoteCounter = (votes) => votes.length;
const countNonKeys: VoteCounter = (votes) => votes.filter(({ servesKey }) => !servesKey).length;

/**
 * The vote for one state of a package's saved files. A fix only moves votes to the winner, so the winner does not
 * change and `--fix` converges.
 */
class Poll {
  private readonly tallies = new Map<string, SpellingVotes>();
  private readonly winners = new Map<string, string | undefined>();

  constructor(
    private readonly index: WordIndex,
    private readonly isIgnored: Matcher,
  ) {}

  winnerOver(core: string): string | undefined {
    return getOrCreate(this.winners, core, () => this.decide(core));
  }

  tallyOf(core: string): SpellingVotes {
    return getOrCreate(this.tallies, core, () => {
      const candidateFiles = this.index.filesContaining(core).sort((a, b) => (a.path < b.path ? -1 : 1));
      return new SpellingVotes(candidateFiles, (voter) =>
        voter.votesFor(core).filter(({ name }) => !this.isIgnored(name)),
      );
    });
  }

  decide(core: string, unsaved: readonly string[] = [], edit?: { before: Voter; after: Voter }): string | undefined {
    const spellings = conflictGroupOf(core, this.index.coresWith(lettersOf(core)).concat(unsaved));
    if (spellings.length === 0) return undefined;
    const countOf = (spelling: string, countVotes: VoteCounter, enough = Infinity): number => {
      const tally = this.tallyOf(spelling);
      const change = edit ? countVotes(tally.votesOf(edit.after)) - countVotes(tally.votesOf(edit.before)) : 0;
      return countVotes(tally.upTo(enough - change)) + change;
    };
    const fileCountOf = (spelling: string): number => this.tallyOf(spelling).candidateFiles.length;

    // The spelling that occurs in the most files probably wins, so its votes are counted only until it is ahead.
    const [likelyWinner = core, ...others] = spellings.sort((a, b) => fileCountOf(b) - fileCountOf(a));
    const counted = others.map((spelling) => ({ core: spelling, count: countOf(spelling, countAll) }));
    const toBeat = Math.max(...counted.map(({ count }) => count));
    counted.push({ core: likelyWinner, count: countOf(likelyWinner, countAll, toBeat + 1) });
    const [first, second] = counted.sort(byPreference);
    if (!first || !second || first.count === 0) return undefined;
    if (!first.core.includes("_") || first.core === core) return first.core;

    // In `{ user_id }` the key dictates the spelling, so such votes are no reason to rename a `userId` elsewhere.
    const withoutKeys = { core: first.core, count: countOf(first.core, countNonKeys) };
    return withoutKeys.count > 0 && byPreference(withoutKeys, { ...second, count: countOf(second.core, countAll) }) < 0
      ? first.core
      : core;
  }
}
