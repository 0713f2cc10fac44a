// A broken config stops the run only where its answer is needed, so its failure is cached like any other answer.
import { isDeepStrictEqual } from "node:util";
import { ConfigError } from "../base/config-error.js";
import { derived } from "../disk/cells.js";

export class BrokenConfig {
  constructor(readonly reason: string) {}
}

/** Like `derived`. A cell that threw would be followed by nobody, and would not be read again once it is mended. */
export function derivedOrBroken<Value>(compute: (key: string) => Value): (key: string) => Value | BrokenConfig {
  return derived((key): Value | BrokenConfig => {
    try {
      return compute(key);
    } catch (error) {
      if (error instanceof ConfigError) return new BrokenConfig(error.message.replace(/^keel: /, ""));
      throw error;
    }
  }, isDeepStrictEqual);
}

export function throwIfBroken<Value>(answer: Value | BrokenConfig): Value {
  if (answer instanceof BrokenConfig) throw new ConfigError(answer.reason);
  return answer;
}
