// Finds the configs of other tools for architecture rules, and translates them without running them.
import { isSource, isTestSupport } from "../../disk/file-types.js";
import { folderOf, nameOf, relativePath } from "../../disk/paths.js";
import { filesUnder } from "../../disk/project-files.js";
import { pathMatcher } from "../../globs/globs.js";
import { configFileAt } from "../../resolution/config-reader.js";
import type { Evidence } from "../evidence.js";
import { isAuxiliaryFolder } from "../usual-names.js";
import { boundaries } from "./boundaries.js";
import { dependencyCruiser } from "./dependency-cruiser.js";
import { nxConstraints } from "./nx.js";
import { restrictedPaths } from "./restricted-paths.js";
import { sheriff } from "./sheriff.js";
import { steiger } from "./steiger.js";
import type { Tool, Translation } from "./tool.js";

export interface Declaration extends Translation {
  tool: string;
  section: string;
  /** From the root. */
  config: string;
}

const TOOLS: readonly Tool[] = [nxConstraints, boundaries, sheriff, steiger, dependencyCruiser, restrictedPaths];

/** Those at the top come first. */
export function declaredRulesIn({ root, uses }: Evidence): Declaration[] {
  const files = filesUnder(root).map((path) => ({ path, config: relativePath(root, path) }));
  const paths = files.map(({ config }) => config).filter(isSource);
  const isImported = (importers: readonly string[], targets: readonly string[]): boolean => {
    const [isImporter, isTarget] = [pathMatcher(importers), pathMatcher(targets)];
    return uses.some(({ from, to }) => isImporter(relativePath(root, from)) && isTarget(relativePath(root, to.path)));
  };
  const found = TOOLS.flatMap((tool) =>
    files
      .filter(({ config }) => tool.configNames.test(nameOf(config)) && !isTestSupport(config))
      .filter(
        ({ config }) =>
          !config
            .split("/")
            .slice(0, -1)
            .some((name) => isAuxiliaryFolder(name) || name === "templates"),
      )
      .sort((a, b) => a.config.split("/").length - b.config.split("/").length)
      .flatMap(({ path, config }) => {
        const folder = relativePath(root, folderOf(path)) || ".";
        const translation = tool.translate({ file: configFileAt(path, folderOf(path)), folder, paths, isImported });
        return translation ? { ...translation, tool: tool.name, section: tool.section, config } : [];
      }),
  );
  // A package's config often extends the one at the top.
  const keyOf = ({ depConstraints, layers, bans, left }: Declaration): string =>
    JSON.stringify([depConstraints, layers, bans, left]);
  return found.filter((one, index) => found.findIndex((other) => keyOf(other) === keyOf(one)) === index);
}
