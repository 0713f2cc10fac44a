// Runs files through the code path of `keel check`, in this process, and compares the outcome with ESLint's.
import fs from "node:fs";
import { expect } from "vitest";
import { toPath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import { summarizeByLexer } from "../../lib/modules/lexed-summary.js";
import { expectMuchParsing } from "../../lib/modules/parsing.js";
import { stubParser } from "../../src/analysis/eslint-thread/stub-parser.js";
import { withKeelMessagesOnly } from "../../src/analysis/results.js";
import keel from "../../src/index.js";
import { QuickLinter, toReplay } from "../../src/quick/quick-linter.js";
import { setupOf } from "../../src/quick/setups.js";

const keelsMessagesIn = (result) => withKeelMessagesOnly(result, ["keel/"]).messages;

/** Summarizes a file as the `keel` command does: with oxc's raw transfer, and with an outline for JSX. */
export function summarizeByFastPath(path, text) {
  expectMuchParsing();
  return DiskView.snapshot().read(() => summarizeByLexer(path, text));
}

/**
 * `results` come from `eslint`. `eslintWith` creates an equal instance with one more config entry.
 * A snapshot shares nothing with ESLint's run, so every file is read again, with raw transfer and outlines.
 */
export async function expectSameOnQuickPath(root, results, eslint, eslintWith) {
  const [disk, linter] = [DiskView.snapshot(), new QuickLinter({ cwd: toPath(root), allowInlineConfig: true })];
  let replayer, replayed;
  for (const result of results) {
    const { filePath } = result;
    const config = await eslint.calculateConfigForFile(filePath);
    if (!config?.plugins.keel) continue;
    // A config file loads the built plugin, but the quick path runs only its own copy, so substitute that one.
    const quick = disk.read(() => linter.lint(toPath(filePath), setupOf({ ...config, plugins: { keel } })));
    if (!quick) continue;

    let messages = [];
    if (quick.mayHaveMessages) {
      replayed = toReplay(quick);
      replayer ??= eslintWith({ languageOptions: { parser: stubParser(() => replayed) } });
      messages = keelsMessagesIn((await replayer.lintText(fs.readFileSync(filePath, "utf8"), { filePath }))[0]);
    }
    expect(messages, `keel check on ${filePath}`).toEqual(keelsMessagesIn(result));
    for (const { messageId, line, column, message } of messages.filter((one) => one.messageId))
      expect(quick.findings).toContainEqual(expect.objectContaining({ messageId, line, column, message }));
  }
}
