// The comments that change the rules for a whole file.
import { isSource } from "../../lib/disk/file-types.js";
import type { ProjectFile } from "../analysis/files.js";
import { mentionsAny } from "../runtime/rule-ids.js";
import { savedTextOf } from "../../lib/modules/script-text.js";

const INLINE_CONFIG = /(?:\/\*|<!--)\s*eslint\s([^]*?)(?:\*\/|-->)/g;
const BLOCK_DISABLE = /(?:\/\*|<!--)\s*eslint-disable(?:\s([^]*?))?(?:\*\/|-->)/g;
/** What may come before a comment that covers all of a file's code. */
const NO_CODE = /^(?:#!.*)?(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|<!--.*?-->|<script[^>]*>|["']use \w+["'];?)*$/;

const withoutReason = (list = ""): string =>
  list
    .split(/(?:^|\s)-{2,}\s/, 1)
    .join("")
    .replaceAll(/\s+/g, " ")
    .trim();

/** Whether a comment such as `eslint keel/no-cycle: off` sets one of keel's rules. */
export const hasInlineConfig = ({ path, setup }: ProjectFile): boolean =>
  [...savedTextOf(path).matchAll(INLINE_CONFIG)].some(([, list = ""]) => mentionsAny(setup.ruleIds, list));

/** How the file's comments set a rule for all of its code: "off", the text of an inline config, or not at all. */
export function fileWideSettingOf(text: string, path: string, ruleId: string): string | undefined {
  if (!text.includes("eslint")) return undefined;
  const isOff = [...text.matchAll(BLOCK_DISABLE)].some(({ 1: list, index }) => {
    const ids = withoutReason(list).match(/[^\s,"']+/g);
    return (
      (ids?.includes(ruleId) ?? true) &&
      (!isSource(path) || NO_CODE.test(text.slice(0, index))) &&
      !text.includes("eslint-enable", index)
    );
  });
  if (isOff) return "off";
  const configs = [...text.matchAll(INLINE_CONFIG)]
    .map(([, list]) => withoutReason(list))
    .filter((list) => list.includes(ruleId));
  return configs.length > 0 ? configs.join() : undefined;
}
