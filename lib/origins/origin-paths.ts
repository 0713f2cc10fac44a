// The paths that origin tables are written in, and progress along them.

/**
 * Each key is a dotted path. Besides member names, a step is `()` for a call's result, `=>` for the first parameter
 * of a callback passed to a call, or `**` for any number of other steps. The empty path is the module itself.
 */
export type Paths<Tag> = Readonly<Record<string, Tag>>;

export interface PartialMatch<Tag> {
  tag: Tag;
  behind: readonly string[];
  ahead: readonly string[];
}

/** `pathsTo(tag, ["vi", "jest"], ["fn", "mock"])` lists `vi.fn`, `vi.mock`, `jest.fn` and `jest.mock`. */
export function pathsTo<Tag>(tag: Tag, starts: readonly string[], ends: readonly string[] = [""]): Paths<Tag> {
  return Object.fromEntries(
    starts.flatMap((start) => ends.map((end) => [[start, end].filter(Boolean).join("."), tag])),
  );
}

export function partialMatchesOf<Tag>(paths: Paths<Tag>): PartialMatch<Tag>[] {
  return Object.entries(paths).map(([path, tag]) => ({ tag, behind: [], ahead: path.split(".").filter(Boolean) }));
}

export const isComplete = ({ ahead }: PartialMatch<unknown>): boolean => ahead.length === 0;

export function wordsIn(trails: readonly PartialMatch<unknown>[]): string[] {
  return trails.flatMap(({ ahead }) => ahead).filter((step) => /^\w/.test(step));
}

/** The trails that can take `step`, each one step further. */
export function advance<Tag>(trails: readonly PartialMatch<Tag>[], step: string): PartialMatch<Tag>[] {
  const advanced: PartialMatch<Tag>[] = [];
  for (const trail of trails) {
    const { tag, behind, ahead } = trail;
    // A module's default export stands for the module, as it does for CommonJS.
    if (step === "default" && behind.length === 0) advanced.push(trail);
    else if (ahead[0] === step) advanced.push({ tag, behind: [...behind, step], ahead: ahead.slice(1) });
    else if (ahead[0] === "**" && step !== "()") {
      advanced.push(trail);
      if (ahead[1] === step) advanced.push({ tag, behind: [...behind, step], ahead: ahead.slice(2) });
    }
  }
  return advanced;
}
