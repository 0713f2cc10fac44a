// The text of the config that `init` proposes.
import type { LayerProposal } from "./layer-proposal.js";

export interface RuleSetting {
  severity: "error" | "warn";
  options?: object;
  comment?: string;
}

export interface Proposal extends LayerProposal {
  ignores: string[];
  /** The module that parses TypeScript. Left out where there is none to parse. */
  parser?: { specifier: string; isUmbrella: boolean };
  hasJsx: boolean;
  /** The code has `eslint-disable` comments for rules that this config does not turn on. */
  hasForeignDirectives?: boolean;
  rules: Record<string, RuleSetting>;
}

const MAX_WIDTH = 116;

/** `plugin` and `root` differ from their defaults only for a trial outside the project. */
export function wholeConfig(proposal: Proposal, plugin = "eslint-plugin-keel", root?: string): string {
  const { ignores, parser, hasJsx, hasForeignDirectives } = proposal;
  const parserName = parser?.isUmbrella === true ? "tseslint" : "parser";
  const parserOption = parser?.isUmbrella === true ? "parser: tseslint.parser" : "parser";
  return lines(
    parser && `import ${parserName} from ${JSON.stringify(parser.specifier)};`,
    `import keel from ${JSON.stringify(plugin)};`,
    "",
    "export default [",
    ignores.length > 0 && `  { ignores: ${literal(ignores, 2)} },`,
    parser && `  { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { ${parserOption} } },`,
    hasJsx && `  { files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },`,
    hasForeignDirectives === true && `  { linterOptions: { reportUnusedDisableDirectives: "off" } },`,
    keelEntries(proposal, root),
    "];",
    "",
  );
}

/** For a project that has a config already. */
export function additions(proposal: Proposal): string {
  return lines('import keel from "eslint-plugin-keel";', "", "// In the exported list:", keelEntries(proposal));
}

function keelEntries(proposal: Proposal, root?: string): string {
  const layers = layerLines(proposal);
  const rules = Object.entries(proposal.rules).flatMap(([name, { severity, options, comment }]) => [
    comment !== undefined && `      // ${comment}`,
    `      "keel/${name}": ${options ? `["${severity}", ${literal(options, 6, 30 + name.length)}]` : `"${severity}"`},`,
  ]);
  const settings = [
    root !== undefined && `        root: ${JSON.stringify(root)},`,
    ...(layers.length > 0 ? ["        layers: [", ...layers, "        ],"] : []),
  ].filter(Boolean);
  const body = [
    ...(settings.length > 0 ? ["    settings: {", "      keel: {", ...settings, "      },", "    },"] : []),
    ...(rules.length > 0 ? ["    rules: {", ...rules, "    },"] : []),
  ];
  return lines("  keel.configs.recommended,", ...(body.length > 0 ? ["  {", ...body, "  },"] : []));
}

function layerLines({ shape, source, layers, dropsEntries }: LayerProposal): string[] {
  const written = layers.map((layer) => `${literal(layer, 10)},`);
  const preset = `...keel.presets.${shape}(${JSON.stringify(source)})`;
  const withoutEntries = [
    "// Remove the map() once each slice has an index file to be imported through.",
    `${preset}.map((layer) => ({ ...layer, entry: undefined })),`,
  ];
  const added =
    shape === "workspace" || shape === "folders" ? [] : dropsEntries === true ? withoutEntries : [`${preset},`];
  return [...written, ...added].map((line) => " ".repeat(10) + line);
}

const lines = (...all: (string | false | undefined)[]): string =>
  all.filter((line) => typeof line === "string").join("\n");

/** JSON as JavaScript, on one line where it fits. */
function literal(value: unknown, indent: number, column = indent): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, item]) => (isList ? "" : `${key}: `) + literal(item, indent + 2, indent + 4 + key.length),
  );
  const flat = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  if (column + flat.length <= MAX_WIDTH && !flat.includes("\n")) return flat;
  return `${isList ? "[" : "{"}\n${parts.map((part) => `${" ".repeat(indent + 2)}${part},\n`).join("")}${" ".repeat(indent)}${isList ? "]" : "}"}`;
}
