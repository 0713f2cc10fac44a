// The options that the config file gives a rule in any of its entries. ESLint tells a rule only those for one file.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { isJsonObject } from "../disk/json-files.js";
import { folderOf } from "../disk/paths.js";
import type { ConfigFile } from "../frameworks/framework.js";
import { configFileAt } from "../resolution/config-reader.js";
import { isFullyKnown } from "../resolution/static-values.js";
import { nearestEslintConfig, nearestKeelConfig } from "./config-files.js";

/** One object for each entry that turns the rule on. A part that the text does not spell out is a symbol. */
export function optionsWrittenIn(config: ConfigFile, rule: string): object[] {
  return config.valuesOf(`keel/${rule}`).flatMap((entry): object[] => {
    const [severity, options = {}] = Array.isArray(entry) ? (entry as unknown[]) : [entry];
    return severity === "off" || severity === 0 || !isJsonObject(options) ? [] : [options];
  });
}

/** The same for the saved config of a project, without the options that are only partly known. */
export const knownOptionsIn = (root: string, rule: string): readonly object[] => knownOptions(`${rule}\0${root}`);

const knownOptions = derived((key) => {
  const [rule = "", root = ""] = key.split("\0");
  const path = nearestKeelConfig(root) ?? nearestEslintConfig(root);
  return path === undefined ? [] : optionsWrittenIn(configFileAt(path, folderOf(path)), rule).filter(isFullyKnown);
}, isDeepStrictEqual);
