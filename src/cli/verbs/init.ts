import { writeFileSync } from "node:fs";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isComponent, isDeclaration, isTypeScript } from "../../../lib/disk/file-types.js";
import { kindOf, listingOf } from "../../../lib/disk/folders.js";
import { childOf, isInside, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { readConfigText } from "../../../lib/disk/text-files.js";
import { mayHoldJsx } from "../../../lib/modules/lexed-summary.js";
import { conceptsInUse } from "../../../lib/naming/concepts-in-use.js";
import { Vocabulary } from "../../../lib/naming/concepts.js";
import { Project } from "../../../lib/architecture/project.js";
import { censusOf } from "../../../lib/survey/census.js";
import { countOf } from "../../../lib/text/phrases.js";
import { styleOf } from "../../../lib/text/words.js";
import { additions, wholeConfig, type Proposal } from "../init/config-text.js";
import { allLayersOf, importsAgainst, proposeLayers } from "../init/layer-proposal.js";
import { sourcesOf } from "../init/sources.js";
import { toolingOf } from "../init/tooling.js";
import { tryOut } from "../init/trial.js";
import { nearestEslintConfig, workingFolder } from "../user-config.js";
import { asJson, JSON_FLAG, type Verb } from "../verb.js";

const CONFIG_NAME = "eslint.config.mjs";
const MAX_CONCEPTS = 5;

export const init: Verb = {
  summary: "Propose layers from the folders and today's imports, and write a config if there is none",
  argument: "[source folder]",
  flags: { "dry-run": { help: "Print the config, and write nothing" }, json: JSON_FLAG },
  async run(flags, [folder]) {
    const root = workingFolder();
    const { files, ignores } = sourcesOf(root);
    if (files.length === 0)
      throw new ConfigError(`${root} holds no JavaScript or TypeScript. Run "keel init" at the top of a project.`);

    const { parser, parserUrl, install } = toolingOf(
      root,
      files.some((path) => isTypeScript(path) && !isDeclaration(path)),
    );
    const draft: Proposal = {
      ...proposeLayers(root, files, folder === undefined ? undefined : sourceFolder(root, folder)),
      ignores,
      parser,
      hasJsx: files.some(
        (path) => path.endsWith(".jsx") || (path.endsWith(".js") && mayHoldJsx(path, readConfigText(path))),
      ),
      rules: conceptRulesOf(files),
    };
    const { proposal, unknownRules, ...trial } = await tryOut(root, files, draft, parserUrl);
    const layers = allLayersOf(proposal);
    const violations =
      parser && parserUrl === undefined ? importsAgainst(new Project(root, { layers }), files) : trial.violations;

    const existing = existingConfigOf(root);
    const config = existing === undefined ? wholeConfig(proposal) : additions(proposal);
    const writes = existing === undefined && flags["dry-run"] === undefined;
    if (writes) writeFileSync(childOf(root, CONFIG_NAME), config, { flag: "wx" });
    if (flags.json !== undefined)
      return asJson({
        shape: proposal.shape,
        layers,
        violations,
        config,
        written: writes ? CONFIG_NAME : undefined,
        install,
      });

    return [
      shapeInWords(proposal),
      existing === undefined
        ? writes
          ? `Wrote ${CONFIG_NAME}:`
          : `This would be ${CONFIG_NAME}:`
        : `${existing} is left as it is. Add this to it:`,
      config.trimEnd(),
      existing !== undefined && !existing.startsWith("eslint.config") && adviceOnOtherConfig(existing),
      existing === undefined &&
        files.some(isComponent) &&
        "Vue, Svelte and Astro files are checked only once you add their ESLint parser to the config.",
      install !== undefined && `Install what is missing: ${install}`,
      unknownRules > 0 &&
        existing === undefined &&
        `ESLint will also report ${countOf(unknownRules, "comment")} naming rules of other plugins. Add those plugins, or delete those comments.`,
      violations === 0
        ? 'No import goes against the layers. Run "npx eslint ." to keep it so.'
        : `${countOf(violations, "import")} against the layers. Run "npx eslint ." to list them, or "npx eslint . --suppress-all" to freeze them so that only new ones fail.`,
    ]
      .filter(Boolean)
      .join("\n\n");
  },
};

function sourceFolder(root: string, given: string): string {
  const path = resolvePath(root, given);
  if (kindOf(path) !== "folder" || !isInside(root, path))
    throw new ConfigError(`${given} is not a folder inside ${root}.`);
  return relativePath(root, path) || ".";
}

/** A new flat config would silently take the place of an `.eslintrc`, or of a config above. */
function existingConfigOf(root: string): string | undefined {
  const flat = nearestEslintConfig(root);
  return flat === undefined
    ? [...listingOf(root).keys()].find((name) => name.startsWith(".eslintrc"))
    : relativePath(root, flat);
}

function adviceOnOtherConfig(name: string): string {
  return name.startsWith(".eslintrc")
    ? "Keel needs the flat config format. Convert the file first: npx @eslint/migrate-config " + name
    : "The globs are relative to this folder, so set settings.keel.root to it.";
}

function conceptRulesOf(files: readonly string[]): Proposal["rules"] {
  const concepts = conceptsInUse(
    files.flatMap((path) => censusOf(path).names),
    new Vocabulary([]),
  )
    .filter(({ name }) => styleOf(name) !== "pascal")
    .slice(0, MAX_CONCEPTS)
    .map(({ name }) => ({ name }));
  return concepts.length > 0 ? { "naming-variants": { severity: "error", options: { concepts } } } : {};
}

function shapeInWords({ shape, source, layers }: Proposal): string {
  const where = source === "." ? "" : ` in ${source}`;
  if (shape === "workspace") return "This is a workspace. Its packages are ordered by today's imports, top first.";
  if (shape !== "folders") return `The folders${where} fit the "${shape}" preset.`;
  if (layers.length === 0)
    return `There are too few folders${where} to make layers of. The other rules work without them.`;
  return `The folders${where} are ordered by today's imports, top first.`;
}
