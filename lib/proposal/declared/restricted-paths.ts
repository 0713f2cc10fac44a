// The zones of `no-restricted-paths`, in eslint-plugin-import and import-x.
import { posix } from "node:path";
import { isTextList, objectOrEmpty } from "../../disk/json-files.js";
import { folderOf, relativePath, resolvePath } from "../../disk/paths.js";
import { pathMatcher } from "../../globs/globs.js";
import { hasWildcard } from "../../globs/pattern.js";
import { under } from "../paths.js";
import { ESLINT_CONFIGS, itemsOf, optionsOfRule, type Ban, type Tool } from "./tool.js";

export const restrictedPaths: Tool = {
  name: "no-restricted-paths",
  section: "import-x",
  configNames: ESLINT_CONFIGS,
  translate({ file, folder, paths }) {
    const uses = optionsOfRule(file, "import/no-restricted-paths", "import-x/no-restricted-paths").map(objectOrEmpty);
    const bans: Ban[] = [];
    let computed = 0;
    for (const { zones, basePath } of uses) {
      const base = resolvePath(folderOf(file.path), typeof basePath === "string" ? basePath : ".");
      const globOf = (written: string): string =>
        posix
          .normalize(under(folder, relativePath(folderOf(file.path), resolvePath(base, written))))
          .replace(/\/(?:\*\*(?:\/\*)?)?$/, "");
      for (const zone of itemsOf(zones).map(objectOrEmpty)) {
        const [target, from, except] = [itemsOf(zone.target), itemsOf(zone.from), itemsOf(zone.except)];
        if (!isTextList(target) || !isTextList(from) || !isTextList(except) || target.length * from.length === 0) {
          computed++;
          continue;
        }
        // An exception is relative to `from`, unless that is a glob.
        const exceptions = from.flatMap((one) =>
          except.map((inner) =>
            hasWildcard(one) ? (inner.startsWith("**") ? inner : globOf(inner)) : globOf(posix.join(one, inner)),
          ),
        );
        const existing = (globs: readonly string[]): string[] => globs.filter((glob) => paths.some(pathMatcher(glob)));
        bans.push({
          name: posix.basename(globOf(target[0] ?? "")),
          from: existing(target.map(globOf)),
          to: [...existing(from.map(globOf)), ...existing(exceptions).map((glob) => `!${glob}`)],
          ...(typeof zone.message === "string" && { because: zone.message }),
        });
      }
    }
    return uses.length === 0 ? undefined : { bans, left: computed > 0 ? ["the zones that the config computes"] : [] };
  },
};
