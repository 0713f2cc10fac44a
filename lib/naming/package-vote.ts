// Decides which of a name's rival spellings its package prefers.
import { getOrCreate, groupBy, memoByObject, once } from "../base/memo.js";
import { isGitIgnored } from "../disk/project-files.js";
import { isInNodeModules } from "../disk/paths.js";
import type { Matcher } from "../globs/globs.js";
import { packageFolderOf } from "../resolution/manifests.js";
import { lettersOf } from "../text/words.js";
import { byPreference, conflictingSpellings } from "./spellings.js";
import { mayVoteIn, savedVoterAt, Voter, type Vote } from "./voters.js";
import { wordIndexOf, type WordIndex } from "./word-index.js";

/** The vote as one linted file sees it: its own text, saved or not, and every other file as it is on disk. */
export interface PackageVote {
  /** Whether the file may declare a spelling that has lost. */
  hasLosers(): boolean;
  /** The spelling that stands, which may be `core` itself. Undefined where it has no rival, or no file votes. */
  winnerOver(core: string): string | undefined;
  /** The first other file that votes for a spelling. */
  witnessOf(core: string): string | undefined;
}

/** Undefined for a file that has no vote. */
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
    const winnerOver = own === saved ? (core: string) => poll().winnerOver(core) : editedVote(poll, saved, own);
    return {
      hasLosers: () =>
        own
          .cores()
          .some((core) => (winnerOver(core) ?? core) !== core && (own.votesFor(core).length > 0 || own.isUnparsed)),
      winnerOver,
      witnessOf: (core) => poll().tallyOf(core).firstBesides(path),
    };
  };
}

function editedVote(poll: () => Poll, before: Voter, after: Voter): PackageVote["winnerOver"] {
  const [written, known] = [groupBy(after.cores(), lettersOf), new Map<string, string | undefined>()];
  const decide = (core: string): string | undefined =>
    poll().decide(core, written.get(lettersOf(core)), { before, after });
  return (core) => getOrCreate(known, core, decide);
}

type Weigh = (votes: readonly Vote[]) => number;

/** The saved votes for one spelling. Files are parsed only until the question is answered. */
class Tally {
  private readonly votes: Vote[] = [];
  private readonly voters: string[] = [];
  private asked = 0;

  constructor(
    readonly holders: readonly Voter[],
    readonly votesOf: (voter: Voter) => Vote[],
  ) {}

  /** All of them, or at least `enough`. */
  upTo(enough: number): readonly Vote[] {
    this.askUntil(() => this.votes.length >= enough);
    return this.votes;
  }

  firstBesides(path: string): string | undefined {
    const find = (): string | undefined => this.voters.find((other) => other !== path);
    this.askUntil(() => find() !== undefined);
    return find();
  }

  private askUntil(isAnswered: () => boolean): void {
    for (let next = this.holders[this.asked]; next && !isAnswered(); next = this.holders[++this.asked]) {
      const votes = this.votesOf(next);
      if (votes.length > 0) this.voters.push(next.path);
      for (const vote of votes) this.votes.push(vote);
    }
  }
}

/** With `core` itself, if there are any. */
function rivalsOf(core: string, sameLetters: readonly string[]): string[] {
  if (sameLetters.every((other) => other === core)) return [];
  const groups = conflictingSpellings([...new Set([core, ...sameLetters])]).map((group) =>
    group.map((one) => one.core),
  );
  return groups.find((group) => group.includes(core)) ?? [];
}

const all: Weigh = (votes) => votes.length;
const apartFromKeys: Weigh = (votes) => votes.filter(({ servesKey }) => !servesKey).length;

/** One state of a package's saved files. A fix only moves votes to the winner, so the winner stays and `--fix` settles. */
class Poll {
  private readonly tallies = new Map<string, Tally>();
  private readonly winners = new Map<string, string | undefined>();

  constructor(
    private readonly index: WordIndex,
    private readonly isIgnored: Matcher,
  ) {}

  winnerOver(core: string): string | undefined {
    return getOrCreate(this.winners, core, () => this.decide(core));
  }

  tallyOf(core: string): Tally {
    return getOrCreate(this.tallies, core, () => {
      const holders = this.index.holdersOf(core).sort((a, b) => (a.path < b.path ? -1 : 1));
      return new Tally(holders, (voter) => voter.votesFor(core).filter(({ name }) => !this.isIgnored(name)));
    });
  }

  decide(core: string, unsaved: readonly string[] = [], edit?: { before: Voter; after: Voter }): string | undefined {
    const rivals = rivalsOf(core, this.index.coresWith(lettersOf(core)).concat(unsaved));
    if (rivals.length === 0) return undefined;
    const countOf = (rival: string, weigh: Weigh, enough = Infinity): number => {
      const tally = this.tallyOf(rival);
      const change = edit ? weigh(tally.votesOf(edit.after)) - weigh(tally.votesOf(edit.before)) : 0;
      return weigh(tally.upTo(enough - change)) + change;
    };
    const holdersOf = (rival: string): number => this.tallyOf(rival).holders.length;

    // The favourite is in the most files, and is counted only until it is ahead.
    const [favourite = core, ...others] = rivals.sort((a, b) => holdersOf(b) - holdersOf(a));
    const counted = others.map((rival) => ({ core: rival, count: countOf(rival, all) }));
    const toBeat = Math.max(...counted.map(({ count }) => count));
    counted.push({ core: favourite, count: countOf(favourite, all, toBeat + 1) });
    const [first, second] = counted.sort(byPreference);
    if (!first || !second || first.count === 0) return undefined;
    if (!first.core.includes("_") || first.core === core) return first.core;

    // `{ user_id }` is written for the key's sake, which is no reason to rename a `userId` elsewhere.
    const free = { core: first.core, count: countOf(first.core, apartFromKeys) };
    return free.count > 0 && byPreference(free, { ...second, count: countOf(second.core, all) }) < 0
      ? first.core
      : core;
  }
}
