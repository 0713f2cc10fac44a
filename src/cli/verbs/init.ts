import { writeFileSync } from "node:fs";
import { KEEL_CONFIG_NAME } from "../../../lib/architecture/config-files.js";
import { Project } from "../../../lib/architecture/project.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isComponent, isDeclaration, isTypeScript } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, isInside, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { causeOf, readConfigText } from "../../../lib/disk/text-files.js";
import { DiskView } from "../../../lib/disk/views.js";
import { hasTypedScript } from "../../../lib/modules/components.js";
import { mayContainJsx } from "../../../lib/modules/lexed-summary.js";
import { violationCountOf } from "../../../lib/proposal/preset-fit.js";
import { allLayersOf, proposeLayers } from "../../../lib/proposal/proposal.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import { declarationLines, printable, wholeConfig } from "../init/config-text.js";
import { destinationIn, type Destination } from "../init/destination.js";
import type { Proposal } from "../init/proposal.js";
import { rulesFor } from "../init/rules.js";
import { sourcesOf } from "../init/sources.js";
import { describeProposal, nextSteps, spreadingAdvice } from "../init/summary.js";
import { toolingOf, type Tooling } from "../init/tooling.js";
import { tryOut } from "../init/trial.js";
import { workingFolder } from "../opening.js";
import { asJson, JSON_FLAG, type Verb } from "../verb.js";

export const init: Verb = {
  summary: "Propose layers from the project's folders and imports, and write them to a new config",
  argument: "[source folder]",
  flags: { "dry-run": { help: "Print the config, and write nothing" }, json: JSON_FLAG },
  async run(flags, [folder]) {
    const root = workingFolder();
    const disk = DiskView.snapshot();
    const { files, draft, parserPath, install, name, existing, host } = disk.read(() => draftFor(root, folder));
    const { parser, isSeparateConfig } = draft;
    const { proposal, unknownRules, unparsed, ...trial } = await tryOut(disk, root, files, draft, parserPath);
    const [layers, { depConstraints }] = [allLayersOf(proposal), proposal];
    const violations =
      parser && parserPath === undefined
        ? disk.read(() => violationCountOf(new Project(root, { layers, depConstraints }), files))
        : trial.violations;

    const config = wholeConfig(proposal);
    const isDryRun = flags["dry-run"] !== undefined;
    const writes = existing === undefined && !isDryRun;
    if (writes) create(childOf(root, name), config);
    if (flags.json !== undefined)
      return asJson({
        shape: proposal.shape,
        layers,
        violations,
        config,
        written: writes ? name : undefined,
        install,
        declared: proposal.declarations.map(({ tool, config: file, left }) => ({ tool, file, left })),
      });
    if (existing !== undefined && !isDryRun)
      return `${describeProposal(proposal, layers)}\n\n${printable(existing)} already uses keel, so it was not changed. "npx keel init --dry-run" prints this proposal.`;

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
      declarationLines(proposal).join("\n"),
      notes.filter(Boolean).join("\n"),
      nextSteps(violations, trial.otherReports),
    ]
      .filter(Boolean)
      .join("\n\n");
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
  const layers = proposeLayers(root, files, folder === undefined ? undefined : sourceFolder(root, folder));
  const draft: Proposal = {
    ...layers,
    isSeparateConfig,
    ignores,
    parser: tooling.parser,
    hasJsx: files.some(
      (path) => path.endsWith(".jsx") || (path.endsWith(".js") && mayContainJsx(path, readConfigText(path))),
    ),
    rules: rulesFor(root, files, layers),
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
