// An index of which saved files of a package contain which spellings. It is built from their text, without parsing.
import { isDeepStrictEqual } from "node:util";
import { appendTo, getOrCreate } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { lettersOf } from "../text/words.js";
import { savedVoterAt, voterPathsIn, type Voter } from "./voters.js";

/** The index is split into shards, so that saving a file rebuilds only that file's shard. */
const SHARDS = 16;

interface Shard {
  coresByLetters: Map<string, string[]>;
  votersByCore: Map<string, Voter[]>;
}

export class WordIndex {
  constructor(private readonly shards: readonly Shard[]) {}

  coresWith(letters: string): string[] {
    // This runs for every name in the package, so it uses plain loops: `flatMap` takes several times as long.
    const cores: string[] = [];
    for (const { coresByLetters } of this.shards) {
      const found = coresByLetters.get(letters);
      if (found) for (const core of found) if (!cores.includes(core)) cores.push(core);
    }
    return cores;
  }

  filesContaining(core: string): Voter[] {
    return this.shards.flatMap(({ votersByCore }) => votersByCore.get(core) ?? []);
  }
}

/** Returns the same object until a file of the package changes. */
export const wordIndexOf = derived(
  (folder) => new WordIndex(Array.from({ length: SHARDS }, (_, number) => shardAt(`${number}\0${folder}`))),
);

const shardAt = derived((key): Shard => {
  const shard: Shard = { coresByLetters: new Map(), votersByCore: new Map() };
  const registerCore = (core: string): Voter[] => {
    appendTo(shard.coresByLetters, lettersOf(core), core);
    return [];
  };
  for (const voter of pathsInShard(key).map(savedVoterAt)) {
    for (const core of voter.cores()) getOrCreate(shard.votersByCore, core, registerCore).push(voter);
  }
  return shard;
});

const pathsInShard = derived((key) => {
  const [number, folder = ""] = key.split("\0");
  return voterPathsIn(folder).filter((path) => path.length % SHARDS === Number(number));
}, isDeepStrictEqual);
