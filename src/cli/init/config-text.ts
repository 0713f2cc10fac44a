// The text of the config that `init` proposes.
import { groupBy } from "../../../lib/base/memo.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { nameOf } from "../../../lib/disk/paths.js";
import type { Draft } from "../../../lib/proposal/drafts.js";
import { changesTo, type PresetName } from "../../../lib/proposal/preset-fit.js";
import type { LayerProposal } from "../../../lib/proposal/proposal.js";
import { shortListOf } from "../../../lib/text/phrases.js";
import { literal } from "./literal.js";
import type { Proposal } from "./proposal.js";

/** `plugin` and `root` are passed only for the trial run, whose config file is outside the project. */
export function wholeConfig(proposal: Proposal, plugin = "eslint-plugin-keel", root?: string): string {
  const { ignores, parser, hasJsx, hasForeignDirectives, isSeparateConfig, depConstraints } = proposal;
  const tests = sharedTestGlobsIn(proposal.drafts);
  const layers = layerLines(proposal, tests);
  const hasOwnIgnores = isSeparateConfig && ignores.length > 0;
  return lines(
    `import keel from ${JSON.stringify(plugin)};`,
    "",
    parser && `const parser = keel.lazyParser(${JSON.stringify(parser)}, import.meta.url);\n`,
    proposal.declarations.length > 0 && lines(...declarationLines(proposal).map((line) => `// ${line}`), ""),
    tests && `const tests = ${literal(tests, 0, 14)};\n`,
    layers.length > 0 &&
      lines('/** @type {import("eslint-plugin-keel").Layer[]} */', "const layers = [", ...layers, "];", ""),
    depConstraints &&
      lines(
        '/** @type {import("eslint-plugin-keel").KeelSettings["depConstraints"]} */',
        `const depConstraints = ${literal(depConstraints, 0, 23)};`,
        "",
      ),
    hasOwnIgnores &&
      lines(
        "// Set on each entry, so that they do not affect a config that includes this one.",
        `const ignores = ${literal(mergeGlobs(ignores.map(withFolderContents)), 0, 16)};`,
        "",
      ),
    "export default [",
    !isSeparateConfig && ignores.length > 0 && `  { ignores: ${literal(mergeGlobs(ignores), 2)} },`,
    parser && `  { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser } },`,
    hasJsx && `  { files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },`,
    !isSeparateConfig &&
      hasForeignDirectives === true &&
      `  { linterOptions: { reportUnusedDisableDirectives: "off" } },`,
    keelEntries(proposal, layers.length > 0, root),
    hasOwnIgnores ? "].map((entry) => ({ ...entry, ignores }));" : "];",
    "",
  );
}

/** What became of the rules of other tools. */
export function declarationLines({ declarations }: LayerProposal): string[] {
  return declarations.flatMap(({ tool, section, config, left, depConstraints, layers = [], bans = [] }) => {
    const isTranslated = depConstraints !== undefined || layers.length + bans.length > 0;
    const guide = `node_modules/eslint-plugin-keel/docs/guides/migrating.md#${section}`;
    return [
      `${isTranslated ? "Translated" : "Found"} the rules of ${tool} in ${config}.`,
      ...(left.length > 0 ? [`  Not translated: ${shortListOf(left, "and")}.`, `  See ${guide}`] : []),
    ].map(printable);
  });
}

/** Only a global ignore treats a folder name as everything in the folder. An entry's `ignores` need `/**`. */
const withFolderContents = (glob: string): string =>
  isSource(glob) && nameOf(glob) !== ".astro" ? glob : `${glob}/**`;

/** Merges globs that differ only in their last name, as in `docs/{dist,out}`. */
function mergeGlobs(globs: readonly string[]): string[] {
  const parts = globs.map((glob) => /^(.*\/|)([\w.-]+)(\/\*\*|)$/.exec(glob)?.slice(1) ?? [glob]);
  return [...groupBy(parts, ([before, , after]) => [before, after].join("\0")).values()].map((alike) => {
    const [[before = "", name = "", after = ""] = []] = alike;
    return before + (alike.length > 1 ? `{${alike.map(([, one]) => one).join(",")}}` : name) + after;
  });
}

function keelEntries({ rules, depConstraints, exempt = [] }: Proposal, hasLayers: boolean, root?: string): string {
  const settings = [
    root !== undefined && `root: ${JSON.stringify(root)}`,
    hasLayers && "layers",
    depConstraints && "depConstraints",
  ].filter(Boolean);
  const entries = Object.entries(rules).flatMap(([name, { severity, options, comment }]) => [
    comment !== undefined && `      // ${comment}`,
    `      "keel/${name}": ${options ? `["${severity}", ${literal(options, 6, 30 + name.length)}]` : `"${severity}"`},`,
  ]);
  return lines(
    "  keel.configs.recommended,",
    settings.length > 0 && `  { settings: { keel: { ${settings.join(", ")} } } },`,
    entries.length > 0 && lines("  {", "    rules: {", ...entries, "    },", "  },"),
    exempt.length > 0 && `  { files: ${literal(exempt, 2)}, rules: { "keel/no-cross-layer-import": "off" } },`,
  );
}

/** Returns the test globs if several dimensions have a layer for them, so that the config declares them once. */
function sharedTestGlobsIn([first, ...others]: readonly Draft[]): object | undefined {
  const files = first?.layer.files;
  return typeof files === "object" && others.some(({ layer }) => layer.files === files) ? files : undefined;
}

function layerLines({ drafts, preset }: LayerProposal, tests: object | undefined): string[] {
  const headingOf = (dimension: string | undefined, before: Draft | undefined): string[] =>
    dimension === before?.layer.dimension || before === undefined
      ? []
      : [
          "",
          `  // The dimension "${printable(dimension ?? "")}" divides the same files again. An import must be allowed in every dimension.`,
          "",
        ];
  const written = drafts.flatMap(({ layer, note }, index) => [
    ...headingOf(layer.dimension, drafts[index - 1]),
    ...(note === undefined ? [] : [`  // ${printable(note)}`]),
    `  ${literal(layer.files === tests ? { ...layer, files: Symbol("tests") } : layer, 2)},`,
  ]);
  if (!preset) return written;
  const call = `.${preset.name}(${JSON.stringify(preset.source)})`;
  const changes = Object.entries(changesTo(preset)).map(([key, value]) => `${key}: ${literal(value, 2)}`);
  return [
    ...written,
    ...headingOf(preset.dimension, drafts.at(-1)),
    `  // ${PRESET_DESCRIPTIONS[preset.name]}`,
    ...(preset.dropsEntries
      ? ["  // Remove `entry: undefined` once each slice has an index file to be imported through."]
      : []),
    changes.length > 0
      ? `  ...keel.presets\n    ${call}\n    .map((layer) => ({ ...layer, ${changes.join(", ")} })),`
      : `  ...keel.presets${call},`,
  ];
}

const PRESET_DESCRIPTIONS: Record<PresetName, string> = {
  featureSliced:
    "Feature-Sliced Design: a slice imports from the layers below it, and never from other slices in its layer.",
  hexagonal: "Ports and adapters: imports point inward, so the domain runs without any adapter.",
  features: "Features import only shared code, and the app combines them.",
  layered: "Each layer uses the one below it, and none imports the layers above.",
};

/** Replaces control characters, so that a name from the project cannot end a comment or send terminal escapes. */
export const printable = (text: string): string => text.replaceAll(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, "?");

const lines = (...all: (string | false | undefined)[]): string =>
  all.filter((line) => typeof line === "string").join("\n");
