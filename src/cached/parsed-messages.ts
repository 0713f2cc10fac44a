// Gets keel's messages through ESLint's `Linter`, for files that need the user's parser or processor.
import type { Linter } from "eslint";
import { memoByObject } from "../../lib/base/memo.js";
import { toPath } from "../../lib/disk/paths.js";
import { readConfigText } from "../../lib/disk/text-files.js";
import { ruleIdsOf, WITHOUT_TYPES } from "../quick/setups.js";
import { isAmong, mentionsAny } from "../runtime/rule-ids.js";
import type { Host } from "./result-caches.js";

/** One list for each combination of `--no-inline-config` and `--quiet` that matters. Undefined on a parse error. */
export function messagesOn(filePath: string, host: Host): Linter.LintMessage[][] | undefined {
  const { linter, configs, ruleIds } = keelOnlyLinterFor(host);
  const text = readConfigText(toPath(filePath));
  const severities = new Set<number>();

  function lint(allowInlineConfig: boolean, leastSeverity: number): Linter.LintMessage[] {
    const options = {
      filename: filePath,
      allowInlineConfig,
      filterCodeBlock: (name: string) => configs.getConfig(name) !== undefined,
      ruleFilter({ ruleId, severity }: { ruleId: string; severity: number }): boolean {
        const isKeelRule = isAmong(ruleIds, ruleId);
        if (isKeelRule) severities.add(severity);
        return isKeelRule && severity >= leastSeverity;
      },
    };
    return [...linter.verify(text, configs, options), ...linter.getSuppressedMessages()];
  }

  const inlineModes = mentionsAny(ruleIds, text) ? [false, true] : [false];
  const lists = inlineModes.flatMap((allowInlineConfig) => {
    const messages = lint(allowInlineConfig, 1);
    return messages.length > 0 && severities.size > 1 ? [messages, lint(allowInlineConfig, 2)] : [messages];
  });
  return lists.flat().some(({ fatal }) => fatal) ? undefined : lists;
}

const keelOnlyLinterFor = memoByObject((host: Host) => ({
  linter: new host.Linter({ cwd: host.configs.basePath }) as Linter & {
    getSuppressedMessages(): Linter.LintMessage[];
  },
  configs: host.configsWith({ languageOptions: WITHOUT_TYPES }),
  ruleIds: [...new Set(host.configs.flatMap(ruleIdsOf))],
}));
