// Which saved files of a package hold which spellings, by their text alone.
import { isDeepStrictEqual } from "node:util";
import { appendTo, getOrCreate } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { lettersOf } from "../text/words.js";
import { savedVoterAt, voterPathsIn, type Voter } from "./voters.js";

/** A saved edit has only its own shard built again. */
const SHARDS = 16;

interface Shard {
  coresByLetters: Map<string, string[]>;
  holdersByCore: Map<string, Voter[]>;
}

export class WordIndex {
  constructor(private readonly shards: readonly Shard[]) {}

  coresWith(letters: string): string[] {
    // It is asked for every name in the package, and `flatMap` takes several times as long.
    const cores: string[] = [];
    for (const { coresByLetters } of this.shards) {
      const found = coresByLetters.get(letters);
      if (found) for (const core of found) if (!cores.includes(core)) cores.push(core);
    }
    return cores;
  }

  holdersOf(core: string): Voter[] {
    return this.shards.flatMap(({ holdersByCore }) => holdersByCore.get(core) ?? []);
  }
}

/** The same object for as long as no file of the package changes. */
export const wordIndexOf = derived(
  (folder) => new WordIndex(Array.from({ length: SHARDS }, (_, number) => shardAt(`${number}\0${folder}`))),
);

const shardAt = derived((key): Shard => {
  const shard: Shard = { coresByLetters: new Map(), holdersByCore: new Map() };
  const begin = (core: string): Voter[] => {
    appendTo(shard.coresByLetters, lettersOf(core), core);
    return [];
  };
  for (const voter of pathsInShard(key).map(savedVoterAt)) {
    for (const core of voter.cores()) getOrCreate(shard.holdersByCore, core, begin).push(voter);
  }
  return shard;
});

const pathsInShard = derived((key) => {
  const [number, folder = ""] = key.split("\0");
  return voterPathsIn(folder).filter((path) => path.length % SHARDS === Number(number));
}, isDeepStrictEqual);
