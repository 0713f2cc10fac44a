// Ways to tell whether a new value of an option or a setting permits more than the old one.
import { isDeepStrictEqual } from "node:util";
import { objectOrEmpty } from "../disk/json-files.js";
import { inclusionsOf, isExclusion, pathMatcher, toList, type Globs } from "../globs/globs.js";
import { samplesOf } from "../globs/samples.js";

/** Gives a phrase, starting with `key`, for each way in which `after` is looser than `before`. */
export type Comparison = (key: string, before: unknown, after: unknown) => string[];

export type Comparisons<Options = Record<string, unknown>> = Readonly<Record<keyof Options, Comparison>>;

const MAX_SHOWN_LENGTH = 80;

function shown(value: unknown): string {
  const text = value === undefined ? "unset" : JSON.stringify(value);
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
}

const change = (key: string, before: unknown, after: unknown): string =>
  `${key} changed from ${shown(before)} to ${shown(after)}`;

/** For a key that affects only messages and fixes. */
export const neutral: Comparison = () => [];

/** For a key whose changes keel cannot judge. */
export const unjudged: Comparison = (key, before, after) =>
  isDeepStrictEqual(before, after) ? [] : [change(key, before, after)];

/** For a key that adds a check when it is set. */
export const onceSet: Comparison = (key, before, after) => (before === undefined ? [] : unjudged(key, before, after));

/** For an object in which each key adds a check. */
export const eachOnceSet: Comparison = (key, before, after) =>
  Object.entries(objectOrEmpty(before)).flatMap(([name, value]) =>
    onceSet(`${key}.${name}`, value, objectOrEmpty(after)[name]),
  );

/** For a choice among values, from the loosest to the strictest. */
export function ranked<Value>(values: readonly Value[], byDefault: Value): Comparison {
  return (key, before = byDefault, after = byDefault) =>
    values.indexOf(after as Value) < values.indexOf(before as Value) ? [change(key, before, after)] : [];
}

export const atMost: Comparison = (key, before, after) =>
  Number(after ?? Infinity) > Number(before ?? Infinity) ? [change(key, before, after)] : [];

export const atLeast: Comparison = (key, before, after) =>
  Number(after ?? -Infinity) < Number(before ?? -Infinity) ? [change(key, before, after)] : [];

/** For a list of globs in which more is looser. A default of `null` is one that no list can be compared with. */
export function permits(byDefault: Globs | null = []): Comparison {
  return (key, before = byDefault, after = byDefault) =>
    before === null || after === null
      ? unjudged(key, before ?? undefined, after ?? undefined)
      : extraIn(after as Globs, before as Globs).map((glob) => `${key} now also covers ${shown(glob)}`);
}

/** For a list of globs in which less is looser. */
export function requires(byDefault: Globs | null = []): Comparison {
  return (key, before = byDefault, after = byDefault) =>
    before === null || after === null
      ? unjudged(key, before ?? undefined, after ?? undefined)
      : extraIn(before as Globs, after as Globs).map((glob) => `${key} no longer covers ${shown(glob)}`);
}

/** Like `requires`, for a list that adds to a built-in one, and whose exclusions also apply to that. */
export const extendsBuiltIn: Comparison = (key, before, after) => {
  const additions = (globs: unknown): string[] => inclusionsOf(globs as Globs | undefined);
  const remainder = (globs: unknown): string[] => ["**", ...toList(globs as Globs | undefined).filter(isExclusion)];
  return [additions, remainder].flatMap((part) => requires()(key, part(before), part(after)));
};

/** The globs, of either list, that stand for something which `wider` matches and `narrower` does not. */
function extraIn(wider: Globs, narrower: Globs): string[] {
  // One export of a package is a part of it, like a file in a folder.
  const asPath = (glob: string): string => glob.replace("#", "/#");
  const [own, others] = [toList(wider), toList(narrower)];
  const [isInWider, isInNarrower] = [pathMatcher(own.map(asPath)), pathMatcher(others.map(asPath))];
  const isExtra = (glob: string): boolean => {
    const samples = samplesOf(asPath(glob));
    if (samples.length === 0) return !(isExclusion(glob) ? own : others).includes(glob);
    return samples.some((sample) => isInWider(sample) && !isInNarrower(sample));
  };
  // A list of exclusions alone takes them off a built-in list, or else matches all the rest.
  const suspects = [...own.filter((glob) => !isExclusion(glob)), ...others.filter(isExclusion)];
  const lone = own.every(isExclusion) && own.length > 0 && !isDeepStrictEqual(own, others) ? ["**"] : [];
  return [...new Set([...suspects, ...lone].filter(isExtra).map((glob) => glob.replace(/^!/, "")))];
}

/** For an object. A key that `comparisons` lacks is unjudged. */
export function byKeys(comparisons: Partial<Comparisons>): Comparison {
  return (key, given, other) => {
    const [before, after] = [objectOrEmpty(given), objectOrEmpty(other)];
    return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((name) =>
      name === "because"
        ? []
        : (comparisons[name] ?? unjudged)(key === "" ? name : `${key}.${name}`, before[name], after[name]),
    );
  };
}

const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** For a list of objects that each add a check. The value of `identity` says which item became which. */
export function eachRequires(comparisons: Partial<Comparisons>, identity: string): Comparison {
  const compare = byKeys(comparisons);
  return (key, before, after) =>
    itemsOf(before).flatMap((item, index) => {
      if (itemsOf(after).some((other) => compare("", item, other).length === 0)) return [];
      const name = objectOrEmpty(item)[identity];
      const successor = itemsOf(after).find(
        (other) =>
          isDeepStrictEqual(objectOrEmpty(other)[identity], name) &&
          !itemsOf(before).some((one) => isDeepStrictEqual(one, other)),
      );
      return successor === undefined
        ? `${key} no longer has ${shown(item)}`
        : compare(`${key}[${index}]`, item, successor);
    });
}

/** For a list of objects that each make an exception. */
export function eachPermits(comparisons: Partial<Comparisons>): Comparison {
  const compare = (before: unknown, after: unknown): string[] =>
    Object.entries(comparisons).flatMap(
      ([key, one]) => one?.(key, objectOrEmpty(before)[key], objectOrEmpty(after)[key]) ?? [],
    );
  return (key, before, after) =>
    itemsOf(after).flatMap((item) =>
      itemsOf(before).some((other) => compare(other, item).length === 0) ? [] : `${key} now also has ${shown(item)}`,
    );
}
