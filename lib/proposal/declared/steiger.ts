// Steiger, whose recommended config checks Feature-Sliced Design.
import { presets } from "../../architecture/presets.js";
import { readConfigText } from "../../disk/text-files.js";
import { foldersAbove, pathMatcher, toList } from "../../globs/globs.js";
import { escapeGlob, foldersIn, pathsIn } from "../paths.js";
import { itemsOf, type Tool } from "./tool.js";

export const steiger: Tool = {
  name: "Steiger",
  section: "steiger",
  configNames: /^steiger\.config\.[cm]?[jt]s$/,
  translate({ file, folder, paths }) {
    const own = pathsIn(folder, paths);
    const hasLayers = (one: string): boolean =>
      foldersIn(one, own).filter((name) => /^(?:shared|entities|features|widgets|pages)$/.test(name)).length > 1;
    const source = [folder, ...new Set(own.flatMap(foldersAbove))].sort((a, b) => a.length - b.length).find(hasLayers);
    const isRecommended = /^[^/\n]*\bconfigs\.recommended/m.test(readConfigText(file.path));
    const isOff = (...rules: string[]): boolean =>
      rules.some((rule) => file.valuesOf(`fsd/${rule}`).some((entry) => itemsOf(entry)[0] === "off"));
    if (source === undefined || !isRecommended || isOff("forbidden-imports"))
      return { left: ["its rules, which are not those of Feature-Sliced Design"] };
    const layers = presets.featureSliced(escapeGlob(source)).map(({ entry, except, dedicated, ...layer }) => ({
      ...layer,
      ...(entry &&
        !isOff("public-api", "no-public-api-sidestep") && {
          entry: toList(entry).filter(
            (glob) => glob.startsWith("index") || (glob === "@x" && own.some(pathMatcher("**/@x"))),
          ),
        }),
      ...(except && { except, dedicated }),
    }));
    return { layers, left: ["its rules on names and on the number of slices"] };
  },
};
