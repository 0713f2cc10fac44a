import { writeFileSync } from "node:fs";
import { KEEL_CONFIG_NAME } from "../../../lib/architecture/config-files.js";
import { Project } from "../../../lib/architecture/project.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isComponent, isDeclaration, isTestCode, isTypeScript } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, isInside, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { causeOf, readConfigText } from "../../../lib/disk/text-files.js";
import { DiskView } from "../../../lib/disk/views.js";
import { declarationCountsOf } from "../../../lib/metrics/declarations.js";
import { hasTypedScript } from "../../../lib/modules/components.js";
import { mayContainJsx } from "../../../lib/modules/lexed-summary.js";
import { conceptsInUse } from "../../../lib/naming/concepts-in-use.js";
import { Vocabulary } from "../../../lib/naming/concepts.js";
import { violationCountOf } from "../../../lib/proposal/preset-fit.js";
import { allLayersOf, proposeLayers } from "../../../lib/proposal/proposal.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import { styleOf } from "../../../lib/text/words.js";
import { printable, wholeConfig, type Proposal } from "../init/config-text.js";
import { destinationIn, type Destination } from "../init/destination.js";
import { sourcesOf } from "../init/sources.js";
import { describeProposal, nextSteps, spreadingAdvice } from "../init/summary.js";
import { toolingOf, type Tooling } from "../init/tooling.js";
import { tryOut } from "../init/trial.js";
import { workingFolder } from "../opening.js";
import { asJson, JSON_FLAG, type Verb } from "../verb.js";

const MAX_CONCEPTS = 5;

export const init: Verb = {
  summary: "Propose layers from the project's folders and imports, and write them to a new config",
  argument: "[source folder]",
  flags: { "dry-run": { help: "Print the config, and write nothing" }, json: JSON_FLAG },
  async run(flags, [folder]) {
    const root = workingFolder();
    const disk = DiskView.snapshot();
    const { files, draft, parserUrl, install, name, existing, host } = disk.read(() => draftFor(root, folder));
    const { parser, isSeparateConfig } = draft;
    const { proposal, unknownRules, unparsed, ...trial } = await tryOut(disk, root, files, draft, parserUrl);
    const layers = allLayersOf(proposal);
    const violations =
      parser && parserUrl === undefined
        ? disk.read(() => violationCountOf(new Project(root, { layers }), files))
        : trial.violations;

    const config = wholeConfig(proposal);
    const isDryRun = flags["dry-run"] !== undefined;
    const writes = existing === undefined && !isDryRun;
    if (writes) create(childOf(root, name), config);
    if (flags.json !== undefined)
      return asJson({ shape: proposal.shape, layers, violations, config, written: writes ? name : undefined, install });
    if (existing !== undefined && !isDryRun)
      return `${describeProposal(proposal, layers)}\n\n${printable(existing)} already uses keel, so it was not changed. "npx keel init --dry-run" prints this proposal.`;

    const hasWarnings = Object.values(proposal.rules).some(({ severity }) => severity === "warn");
    const notes = [
      writes ? `Wrote ${name}, and changed no other file.` : `This would be ${name}:\n\n${config}`,
      isSeparateConfig && host !== undefined && spreadingAdvice(root, name, host),
      files.some(isComponent) &&
        (isSeparateConfig
          ? "In Vue, Svelte and Astro files, keel checks the scripts, and not the markup."
          : "Vue, Svelte and Astro files are not checked until you add their ESLint parser to it."),
      unparsed.length > 0 &&
        printable(`The config ignores these files, which have syntax errors: ${shortListOf(unparsed, "and")}.`),
      unknownRules > 0 &&
        !isSeparateConfig &&
        `Plain "eslint" will also report ${countOf(unknownRules, "comment")} naming rules of other plugins.`,
      install !== undefined && `First install what is missing: ${install}`,
    ];
    return [
      describeProposal(proposal, layers),
      notes.filter(Boolean).join("\n"),
      nextSteps(violations, hasWarnings),
    ].join("\n\n");
  },
};

/** The proposal before it is tried on the code. */
function draftFor(
  root: string,
  folder: string | undefined,
): { files: string[]; draft: Proposal } & Tooling & Destination {
  const { files, ignores } = sourcesOf(root);
  if (files.length === 0)
    throw new ConfigError(
      `${root} contains no JavaScript or TypeScript files. Run "keel init" in the root of a project.`,
    );

  const destination = destinationIn(root);
  const isSeparateConfig = destination.name === KEEL_CONFIG_NAME;
  const tooling = toolingOf(
    root,
    files.some((path) => isTypeScript(path) && !isDeclaration(path)) ||
      (isSeparateConfig && files.some((path) => isComponent(path) && hasTypedScript(path, readConfigText(path)))),
  );
  const draft: Proposal = {
    ...proposeLayers(root, files, folder === undefined ? undefined : sourceFolder(root, folder)),
    isSeparateConfig,
    ignores,
    parser: tooling.parser,
    hasJsx: files.some(
      (path) => path.endsWith(".jsx") || (path.endsWith(".js") && mayContainJsx(path, readConfigText(path))),
    ),
    rules: conceptRulesOf(files.filter((path) => !isTestCode(relativePath(root, path)))),
  };
  return { files, draft, ...tooling, ...destination };
}

function create(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    throw new ConfigError(`${path} cannot be written (${causeOf(error)}). "npx keel init --dry-run" prints it.`);
  }
}

function sourceFolder(root: string, given: string): string {
  const path = resolvePath(root, given);
  if (kindOf(path) !== "folder" || !isInside(root, path))
    throw new ConfigError(`${given} is not a folder inside ${root}.`);
  return relativePath(root, path) || ".";
}

function conceptRulesOf(files: readonly string[]): Proposal["rules"] {
  const concepts = conceptsInUse(
    files.flatMap((path) => declarationCountsOf(path).names),
    new Vocabulary([]),
  )
    .filter(({ name }) => styleOf(name) !== "pascal")
    .slice(0, MAX_CONCEPTS)
    .map(({ name }) => ({ name }));
  return concepts.length > 0 ? { "naming-variants": { severity: "error", options: { concepts } } } : {};
}
