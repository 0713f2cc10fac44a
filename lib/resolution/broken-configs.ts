// A broken config stops the run only where its answer is needed, so its failure is cached like any other answer.
import { isDeepStrictEqual } from "node:util";
import { ConfigError } from "../base/config-error.js";
import { derived } from "../disk/cells.js";

export class Broken {
  constructor(readonly reason: string) {}
}

/** Like `derived`. A cell that threw would be followed by nobody, and would not be read again once it is mended. */
export function fallible<Value>(compute: (key: string) => Value): (key: string) => Value | Broken {
  return derived((key): Value | Broken => {
    try {
      return compute(key);
    } catch (error) {
      if (error instanceof ConfigError) return new Broken(error.message.replace(/^keel: /, ""));
      throw error;
    }
  }, isDeepStrictEqual);
}

export function orStop<Value>(answer: Value | Broken): Value {
  if (answer instanceof Broken) throw new ConfigError(answer.reason);
  return answer;
}
