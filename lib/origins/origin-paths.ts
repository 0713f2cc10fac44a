// The dotted paths used in origin tables, and step-by-step matching against them.

/**
 * Each key is a dotted path. Besides member names, a step is `()` for a call's result, `=>` for the first parameter
 * of a callback passed to a call, or `**` for any number of other steps. The empty path is the module itself.
 */
export type Paths<Tag> = Readonly<Record<string, Tag>>;

export interface PartialMatch<Tag> {
  tag: Tag;
  matched: readonly string[];
  remaining: readonly string[];
}

/** `pathsTo(tag, ["vi", "jest"], ["fn", "mock"])` lists `vi.fn`, `vi.mock`, `jest.fn` and `jest.mock`. */
export function pathsTo<Tag>(tag: Tag, starts: readonly string[], ends: readonly string[] = [""]): Paths<Tag> {
  return Object.fromEntries(
    starts.flatMap((start) => ends.map((end) => [[start, end].filter(Boolean).join("."), tag])),
  );
}

export function partialMatchesOf<Tag>(paths: Paths<Tag>): PartialMatch<Tag>[] {
  return Object.entries(paths).map(([path, tag]) => ({ tag, matched: [], remaining: path.split(".").filter(Boolean) }));
}

export const isComplete = ({ remaining }: PartialMatch<unknown>): boolean => remaining.length === 0;

export function wordsIn(partials: readonly PartialMatch<unknown>[]): string[] {
  return partials.flatMap(({ remaining }) => remaining).filter((step) => /^\w/.test(step));
}

/** The partial matches that accept `step`, each advanced by that step. */
export function advance<Tag>(partials: readonly PartialMatch<Tag>[], step: string): PartialMatch<Tag>[] {
  const advanced: PartialMatch<Tag>[] = [];
  for (const partial of partials) {
    const { tag, matched, remaining } = partial;
    // A module's default export is treated as the module itself, as in CommonJS interop.
    if (step === "default" && matched.length === 0) advanced.push(partial);
    else if (remaining[0] === step) advanced.push({ tag, matched: [...matched, step], remaining: remaining.slice(1) });
    else if (remaining[0] === "**" && step !== "()") {
      advanced.push(partial);
      if (remaining[1] === step) advanced.push({ tag, matched: [...matched, step], remaining: remaining.slice(2) });
    }
  }
  return advanced;
}
