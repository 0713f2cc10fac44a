// The docs' examples. A block that starts with a path is a file, under the config block before it.
import { folderWith, readFile, REPOSITORY } from "./folder.js";

const CONFIG = "eslint.config.mjs";
const PREAMBLE = 'import { defineConfig } from "eslint/config"; import keel from "eslint-plugin-keel";';

export function scenariosIn(page) {
  const scenarios = [[{ name: CONFIG, text: "export default [keel.configs.recommended];" }]];
  for (const [, text, name] of readFile(REPOSITORY, page).matchAll(/^```\w+\n(\/\/ (\S+\.\w+)[^]*?)^```/gm)) {
    if (name === CONFIG) scenarios.push([]);
    scenarios.at(-1).push({ name, text });
  }
  return scenarios.filter((blocks, index) => index > 0 || blocks.length > 1);
}

export const markedLines = ({ text }) =>
  text.split("\n").flatMap((line, index) => (line.includes("✗") ? index + 1 : []));

/** A folder with the block, beside the first block of every other name. */
export function folderFor(block, blocks) {
  const contentOf = ({ name, text }) => (name.endsWith(".json") ? text.replace(/.*/, "") : text);
  const files = Object.fromEntries([...blocks.toReversed(), block].map((one) => [one.name, contentOf(one)]));
  return folderWith({
    ...files,
    [CONFIG]: (files[CONFIG].includes("import keel") ? "" : PREAMBLE) + files[CONFIG],
    "node_modules/eslint-plugin-keel": { linkTo: REPOSITORY },
    "node_modules/eslint": { linkTo: `${REPOSITORY}/node_modules/eslint` },
    "node_modules/@typescript-eslint": { linkTo: `${REPOSITORY}/node_modules/@typescript-eslint` },
  });
}
