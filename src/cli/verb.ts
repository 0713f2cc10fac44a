import { ConfigError } from "../../lib/base/config-error.js";
import { didYouMean } from "../../lib/text/spelling.js";

export interface Flag {
  help: string;
  short?: string;
  /** The name of the flag's value in the help. Undefined for a boolean flag. */
  value?: string;
  /** The flag may be repeated. Its values are then joined with newlines. */
  isRepeatable?: boolean;
}

/** A boolean flag that is set has the value "true". */
export type Flags = Readonly<Partial<Record<string, string>>>;

export interface Verb {
  summary: string;
  /** `<required>`, `[optional]` or `[many...]`, with spaces between several. */
  argument?: string;
  flags: Record<string, Flag>;
  /** Returns what to print. */
  run(flags: Flags, args: readonly string[]): Promise<string | VerbResult>;
}

export interface VerbResult {
  text: string;
  /** Printed to standard error, so that they do not mix with a formatter's output. */
  notes: readonly string[];
  exitCode: number;
}

export const JSON_FLAG: Flag = { help: "Print JSON" };
export const CONFIG_FLAG: Flag = { short: "c", value: "file", help: "Use this config file" };

export const CACHE_FLAGS: Record<string, Flag> = {
  cache: { help: "Keep results for the next run, which then checks only what has changed" },
  "cache-location": { value: "path", help: "The file or folder of the cache (default: node_modules/.cache)" },
};

export const asJson = (data: unknown): string => JSON.stringify(data, (_, value: unknown) => value ?? null, 2);

/** The first choice is the default. */
export function choiceOf<Choice extends string>(
  flags: Flags,
  flag: string,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  const given = flags[flag] ?? choices[0];
  const choice = choices.find((one) => one === given);
  if (choice === undefined) throw new ConfigError(`--${flag} cannot be "${given}".${didYouMean(given, choices)}`);
  return choice;
}
