// The naming entropy and test feedback scores. Each goes from 0 (best) to 10.
import { splitAffixes, styleOf } from "../text/words.js";

export interface Score {
  value: number;
  base: number;
  /** Descriptions of the signals that are present. */
  signals: string[];
}

export interface NamingFacts {
  mostSpellings: number;
  duplicateExports: number;
  missingRequiredFiles: number;
  names: readonly string[];
}

export interface TestFacts {
  /** The number of test files per source file. */
  testRatio: number;
  staleImports: number;
  unitTestsReachingIo: number;
  hasCiTestStep: boolean;
}

const PER_SIGNAL = 0.75;

function scoreOf(base: number, signals: Record<string, boolean>): Score {
  const present = Object.keys(signals).filter((signal) => signals[signal]);
  return { value: Math.min(10, base + PER_SIGNAL * present.length), base, signals: present };
}

export function namingEntropyOf({ mostSpellings, duplicateExports, missingRequiredFiles, names }: NamingFacts): Score {
  // A one-word name counts as neither snake_case nor camelCase.
  const cores = [...new Set(names.map((name) => splitAffixes(name)[1]))];
  const snake = cores.filter((core) => styleOf(core) === "snake").length;
  const camel = cores.filter((core) => styleOf(core) === "camel" && /\p{Lu}/u.test(core)).length;
  return scoreOf([0, 0, 2, 5][mostSpellings] ?? 8, {
    "duplicate exported functions": duplicateExports > 0,
    "two or more required files missing": missingRequiredFiles >= 2,
    "snake_case names over 0.3 of camelCase ones": snake > 0.3 * camel,
  });
}

export function testFeedbackOf({ testRatio, staleImports, unitTestsReachingIo, hasCiTestStep }: TestFacts): Score {
  return scoreOf(testRatio >= 0.5 ? 0 : testRatio >= 0.3 ? 3 : testRatio >= 0.1 ? 6 : 9, {
    "stale test imports": staleImports > 0,
    "unit tests that reach I/O": unitTestsReachingIo > 0,
    "no CI test step": !hasCiTestStep,
  });
}
