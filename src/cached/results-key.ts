// A stamp of all that keel's rules report for one saved file today, fixes and suggestions included.
import type { Linter } from "eslint";
import { memoByObject, memoByText } from "../../lib/base/memo.js";
import { liveStore, perEpoch } from "../../lib/disk/cells.js";
import { eslintDisk } from "../../lib/disk/freshness.js";
import { toPath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import { QuickLinter, toReplay, type Replayed } from "../quick/quick-linter.js";
import { setupOf } from "../quick/setups.js";
import { messagesOn } from "./parsed-messages.js";
import type { Host } from "./result-caches.js";

// The global, as loading node:crypto would slow the plugin's start.
export const uniqueKey = (): string => crypto.randomUUID();

export function resultsKeyOf(filePath: string, config: Linter.Config, host: Host): string {
  refreshOncePerTick();
  try {
    const verdicts = eslintDisk.read(() => quickReportsOn(filePath, config, host) ?? messagesOn(filePath, host));
    return verdicts ? JSON.stringify(verdicts) : uniqueKey();
  } catch {
    // The file is then linted, and that tells the user what is wrong.
    return uniqueKey();
  }
}

function quickReportsOn(filePath: string, config: Linter.Config, { configs }: Host): Replayed[] | undefined {
  const [linter, path, { all, errors }] = [lintersByFolder()(configs.basePath), toPath(filePath), setupsOf(config)];
  const result = linter.lint(path, all);
  if (!result?.mayHaveMessages) return result && [];
  const quiet = errors.rules.length === 0 ? result : linter.lint(path, errors);
  return quiet && [result, quiet].map(toReplay);
}

/** `--quiet` runs only the rules that are errors, and one rule may then report what it would have left to another. */
const setupsOf = memoByObject((config: Linter.Config) => {
  const all = setupOf(config);
  return { all, errors: { ...all, rules: all.rules.filter(({ isError }) => isError) } };
});

const lintersByFolder = perEpoch(() =>
  memoByText((cwd) => new QuickLinter({ cwd: toPath(cwd), allowInlineConfig: true })),
);

let hasRefreshedThisTick = false;

/** ESLint looks up all the files of a run in one tick, and each run must see the disk as it is. */
function refreshOncePerTick(): void {
  if (hasRefreshedThisTick || eslintDisk !== DiskView.live) return;
  liveStore.nextEpoch();
  hasRefreshedThisTick = true;
  process.nextTick(() => (hasRefreshedThisTick = false));
}
