// Computes a cache key from everything that keel's rules report for a saved file, including fixes and suggestions.
import type { Linter } from "eslint";
import { memoByObject, memoByText } from "../../lib/base/memo.js";
import { liveStore, perEpoch } from "../../lib/disk/cells.js";
import { eslintDisk } from "../../lib/disk/freshness.js";
import { toPath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import { QuickLinter, toReplay, type Replayed } from "../quick/quick-linter.js";
import { customRulesOf, setupOf } from "../quick/setups.js";
import { messagesOn } from "./parsed-messages.js";
import type { Host } from "./result-caches.js";

// Uses the global `crypto`, because importing node:crypto would slow the plugin's start.
export const uniqueKey = (): string => crypto.randomUUID();

export function resultsKeyOf(filePath: string, config: Linter.Config, host: Host): string {
  refreshOncePerTick();
  try {
    const results = eslintDisk.read(() => quickReportsOn(filePath, config, host) ?? messagesOn(filePath, host));
    return results ? JSON.stringify(results) : uniqueKey();
  } catch {
    // A unique key makes ESLint lint the file, which shows the error to the user.
    return uniqueKey();
  }
}

function quickReportsOn(filePath: string, config: Linter.Config, { configs }: Host): Replayed[] | undefined {
  const [linter, path, { all, errors }] = [lintersByFolder()(configs.basePath), toPath(filePath), setupsOf(config)];
  const result = linter.lint(path, all, customRulesOf(config));
  if (!result?.mayHaveMessages) return result && [];
  const quiet = errors.rules.length === 0 ? result : linter.lint(path, errors, customRulesOf(config));
  return quiet && [result, quiet].map(toReplay);
}

/** `--quiet` runs only error-level rules, and these may then report problems that they would leave to other rules. */
const setupsOf = memoByObject((config: Linter.Config) => {
  const all = setupOf(config);
  return { all, errors: { ...all, rules: all.rules.filter(({ isError }) => isError) } };
});

const lintersByFolder = perEpoch(() =>
  memoByText((cwd) => new QuickLinter({ cwd: toPath(cwd), allowInlineConfig: true })),
);

let hasRefreshedThisTick = false;

/** ESLint looks up all the files of a run in one tick, so one refresh per tick gives each run the current disk. */
function refreshOncePerTick(): void {
  if (hasRefreshedThisTick || eslintDisk !== DiskView.live) return;
  liveStore.nextEpoch();
  hasRefreshedThisTick = true;
  process.nextTick(() => (hasRefreshedThisTick = false));
}
