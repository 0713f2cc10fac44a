// The files that take part in the vote on how their package spells a name.
import { isDeepStrictEqual } from "node:util";
import { groupBy, once } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isComponent, isDeclaration, isSource } from "../disk/file-types.js";
import { buildFolderIn } from "../frameworks/output-folders.js";
import { relativePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { scriptsIn } from "../modules/components.js";
import { parse } from "../modules/parsing.js";
import { savedTextOf } from "../modules/script-text.js";
import { packageFolderOf } from "../resolution/manifests.js";
import { coreOf } from "../text/words.js";
import { chosenNamesIn, possiblyChosenNamesIn } from "./chosen-names.js";

export interface Vote {
  name: string;
  servesKey: boolean;
}

const GENERATED_PATH = /(?:^|[/.])(?:(?:__)?generated(?:__)?)[/.]|[.-](?:min|gen|bundle)\.[^/.]+$|_pb\.[^/.]+$/;
const HEADER = /^(?:\s|#!.*|\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->)*/;
const GENERATED_HEADER =
  /@generated\b|\bdo not (?:edit|modify)\b|\bauto-?generated\b|\b(?:file|code) (?:\w+ ){0,3}generated\b|^\W*generated (?:by|from|with)\b/im;
const MAX_LENGTH = 2 ** 20;
const MINIFIED = { length: 1000, lineLength: 250 };

/**
 * A file that votes. It keeps its text so that it is read only once, and is parsed only if it contains a name with
 * conflicting spellings.
 */
export class Voter {
  private readonly script: string;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.script = isComponent(path) ? scriptsIn(path, text) : text;
  }

  /** A superset of the spellings that the file votes for, computed without parsing. */
  readonly cores = once((): string[] =>
    this.isHandWritten() ? [...new Set(possiblyChosenNamesIn(this.script).map(coreOf))] : [],
  );

  readonly isHandWritten = once((): boolean => {
    const { script, text } = this;
    if (script.length > MAX_LENGTH || GENERATED_HEADER.test(HEADER.exec(text.slice(0, 4096))?.[0] ?? "")) return false;
    const fewestLines = Math.ceil(script.length / MINIFIED.lineLength);
    return script.length < MINIFIED.length || script.split("\n", fewestLines).length === fewestLines;
  });

  votesFor(core: string): readonly Vote[] {
    return this.cores().includes(core) ? (this.votes()?.get(core) ?? []) : [];
  }

  /** True for syntax that only the user's own parser can read, such as Flow. */
  get isUnparsed(): boolean {
    return this.votes() === undefined;
  }

  private readonly votes = once(() => {
    const program = parse(this.path, this.script);
    if (typeof program === "string") return undefined;
    const votes = chosenNamesIn(program, this.script).map(({ identifier: { name }, servesKey }) => ({
      name,
      servesKey,
    }));
    return groupBy(votes, ({ name }) => coreOf(name));
  });
}

export const savedVoterAt = derived(
  (path) => new Voter(path, savedTextOf(path)),
  (before, after) => before.text === after.text,
);

/** Whether a file may vote in the package at `folder`, based on its path alone. */
export function mayVoteIn(folder: string, path: string): boolean {
  if (!isSource(path) || isDeclaration(path)) return false;
  const inside = relativePath(folder, path);
  return (
    buildFolderIn(inside) === undefined && !GENERATED_PATH.test(inside) && packageFolderOf(folder, path) === folder
  );
}

export const voterPathsIn = derived(
  (folder) => filesUnder(folder).filter((path) => mayVoteIn(folder, path)),
  isDeepStrictEqual,
);
