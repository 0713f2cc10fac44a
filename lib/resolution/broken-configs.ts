// A broken config stops the run only if it is needed, so its error is cached as a value.
import { isDeepStrictEqual } from "node:util";
import { ConfigError } from "../base/config-error.js";
import { derived } from "../disk/cells.js";

export class BrokenConfig {
  constructor(readonly reason: string) {}
}

/** Like `derived`, but caches a ConfigError as a `BrokenConfig` value, which is recomputed once the config is fixed. */
export function derivedOrBroken<Value>(compute: (key: string) => Value): (key: string) => Value | BrokenConfig {
  return derived((key): Value | BrokenConfig => {
    try {
      return compute(key);
    } catch (error) {
      if (error instanceof ConfigError) return new BrokenConfig(error.reason);
      throw error;
    }
  }, isDeepStrictEqual);
}

export function throwIfBroken<Value>(answer: Value | BrokenConfig): Value {
  if (answer instanceof BrokenConfig) throw new ConfigError(answer.reason);
  return answer;
}
