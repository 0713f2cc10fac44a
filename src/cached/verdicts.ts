// A stamp of all that keel's rules say of one saved file today, fixes and suggestions included.
import type { Linter } from "eslint";
import { memoByObject, memoByText } from "../../lib/base/memo.js";
import { isDiskHeldStill, nextEpoch, perEpoch } from "../../lib/disk/cells.js";
import { toPath } from "../../lib/disk/paths.js";
import { setupOf } from "../quick/setups.js";
import { Stages, type Outcome } from "../quick/stages.js";
import { messagesOn } from "./parsed-messages.js";
import type { Host } from "./result-caches.js";

// The global, as loading node:crypto would slow the plugin's start.
export const unmatchable = (): string => crypto.randomUUID();

export function verdictsOn(filePath: string, config: Linter.Config, host: Host): string {
  lookAtDiskAgain();
  try {
    const outcomes = quickOutcomesOf(filePath, config, host);
    const verdicts = outcomes.includes("eslint") ? messagesOn(filePath, host) : outcomes;
    return verdicts ? JSON.stringify(verdicts) : unmatchable();
  } catch {
    // The file is then linted, and that tells the user what is wrong.
    return unmatchable();
  }
}

function quickOutcomesOf(filePath: string, config: Linter.Config, { configs }: Host): Outcome[] {
  const [stages, path, { all, errors }] = [stagesIn()(configs.basePath), toPath(filePath), setupsOf(config)];
  const outcome = stages.outcomeOf(path, all);
  return typeof outcome === "string" ? [outcome] : [outcome, stages.outcomeOf(path, errors)];
}

/** `--quiet` runs only the rules that are errors, and one rule may then say what it would have left to another. */
const setupsOf = memoByObject((config: Linter.Config) => {
  const all = setupOf(config);
  const isError = ({ id }: { id: string }): boolean => (config.rules?.[id] as [number])[0] === 2;
  return { all, errors: { ...all, rules: all.rules.filter(isError) } };
});

const stagesIn = perEpoch(() => memoByText((cwd) => new Stages({ cwd: toPath(cwd), allowInlineConfig: true }, false)));

let hasLookedThisTick = false;

/** ESLint looks up all the files of a run in one tick, and each run must see the disk as it is. */
function lookAtDiskAgain(): void {
  if (hasLookedThisTick || isDiskHeldStill()) return;
  nextEpoch();
  hasLookedThisTick = true;
  process.nextTick(() => (hasLookedThisTick = false));
}
