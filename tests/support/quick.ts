// Takes files through the stages of `keel check`, in this process, and holds the outcome against ESLint's.
import fs from "node:fs";
import { expect } from "vitest";
import { nextEpoch } from "../../lib/disk/cells.js";
import { toPath } from "../../lib/disk/paths.js";
import { keelsPartOf } from "../../src/cli/engine/results.js";
import { Stages } from "../../src/quick/stages.js";
import { setupOf } from "../../src/quick/setups.js";
import { StandInParser } from "../../src/cli/eslint-thread/stand-in-parser.js";
import keel from "../../src/index.js";

const keelsMessagesIn = (result) => keelsPartOf(result, ["keel/"]).messages;

/** `eslint` gave the `results`. `eslintWith` makes another like it, with one more config entry. */
export async function expectSameOnQuickPath(root, results, eslint, eslintWith) {
  nextEpoch();
  const stages = new Stages({ cwd: toPath(root), allowInlineConfig: true }, false);
  const standIn = new StandInParser();
  let replayer;
  for (const result of results) {
    const { filePath } = result;
    const config = await eslint.calculateConfigForFile(filePath);
    if (!config?.plugins.keel) continue;
    // A config file holds the built plugin, and the stages stand aside for any copy but their own.
    const outcome = stages.outcomeOf(toPath(filePath), setupOf({ ...config, plugins: { keel } }));
    if (outcome === "eslint") continue;

    let messages = [];
    if (outcome !== "clean") {
      standIn.expect(filePath, outcome);
      replayer ??= eslintWith({ languageOptions: { parser: standIn.parser } });
      messages = keelsMessagesIn((await replayer.lintText(fs.readFileSync(filePath, "utf8"), { filePath }))[0]);
    }
    expect(messages, `keel check on ${filePath}`).toEqual(keelsMessagesIn(result));
  }
}
