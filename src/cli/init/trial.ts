// Runs a proposed config on the project, and relaxes the rules of style that the existing code fails.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { KEEL_CONFIG_NAME } from "../../../lib/architecture/config-files.js";
import { groupBy } from "../../../lib/base/memo.js";
import { pluginUrl } from "../../../lib/base/own-package.js";
import { ENV_FILES } from "../../../lib/capabilities/catalog.js";
import { isScript, isTypeScript, sourceExtensionOf } from "../../../lib/disk/file-types.js";
import { relativePath, toPath } from "../../../lib/disk/paths.js";
import type { DiskView } from "../../../lib/disk/views.js";
import { pathMatcher } from "../../../lib/globs/globs.js";
import { escapeGlob } from "../../../lib/proposal/paths.js";
import { countOf } from "../../../lib/text/phrases.js";
import { openAnalysis } from "../opening.js";
import { wholeConfig } from "./config-text.js";
import type { Proposal, RuleSetting } from "./proposal.js";

export interface Trial {
  proposal: Proposal;
  /** The imports that the layers reject. */
  violations: number;
  /** The number of reports of each other rule that stays on. */
  otherReports: Map<string, number>;
  /** `eslint-disable` comments that name rules of other plugins. */
  unknownRules: number;
  /** The files that do not parse. A baseline cannot store parse errors, so the config ignores these files. */
  unparsed: string[];
}

/** Any ESLint message. Keel's findings are not enough, because the trial also needs comment and syntax errors. */
interface TrialMessage {
  path: string;
  ruleId: string | null;
  message: string;
}

const LAYER_RULES = /^keel\/no-(?:cross-layer|private)-import$/;
/** Their reports are faults of the architecture, which belong in the baseline. */
const ALWAYS_ERRORS = ["no-cycle", "no-server-leak", "file-placement"];
const MAX_ENV_FILES_LISTED = 10;
/** More would drown the errors. */
const MAX_WARNINGS = 10;

/** `parserPath` is undefined if the TypeScript parser is not installed. TypeScript files are then skipped. */
export async function tryOut(
  disk: DiskView,
  root: string,
  files: readonly string[],
  proposal: Proposal,
  parserPath: string | undefined,
): Promise<Trial> {
  const lacksParser = proposal.parser !== undefined && parserPath === undefined;
  const reports = await reportsOf(
    disk,
    root,
    !proposal.isSeparateConfig,
    files.filter((path) =>
      isScript(path) ? (parserPath ?? !isTypeScript(path)) : proposal.isSeparateConfig && !lacksParser,
    ),
    wholeConfig({ ...proposal, parser: parserPath }, pluginUrl(), root),
  );

  const byRule = groupBy(
    reports.filter(({ ruleId }) => ruleId?.startsWith("keel/") === true && !LAYER_RULES.test(ruleId)),
    ({ ruleId }) => ruleId?.slice("keel/".length) ?? "",
  );
  const [rules, paths] = [{ ...proposal.rules }, files.map((path) => relativePath(root, path))];
  for (const [name, found] of byRule)
    if (!ALWAYS_ERRORS.includes(name)) rules[name] = relaxed(name, rules[name], found, paths);
  const isKept = ([name, { isOptional, severity, options }]: [string, RuleSetting]): boolean =>
    // A rule that does nothing without options need not be turned off.
    !(severity === "off" && options) && (isOptional !== true || (!byRule.has(name) && !lacksParser));
  const isReported = (name: string): boolean =>
    ALWAYS_ERRORS.includes(name) || (rules[name]?.severity === "warn" && rules[name].isOptional !== true);
  const crossings = reports.filter(({ ruleId }) => LAYER_RULES.test(ruleId ?? ""));
  const exempt = proposal.depConstraints && [...new Set(crossings.flatMap(({ path }) => toolingGlobFor(path) ?? []))];
  const unparsed = reports.filter(({ message }) => message.startsWith("Parsing error")).map(({ path }) => path);
  return {
    unparsed,
    proposal: {
      ...proposal,
      ignores: [...proposal.ignores, ...unparsed.map((path) => path.replaceAll(/[*?[\]{}()\\]|^[!#]/g, "\\$&"))],
      rules: Object.fromEntries(Object.entries(rules).filter(isKept)),
      exempt,
      hasForeignDirectives: reports.some(({ message }) => message.startsWith("Unused eslint-")),
    },
    violations: crossings.filter(({ path }) => !pathMatcher(exempt)(path)).length,
    otherReports: new Map([...byRule].flatMap(([name, { length }]) => (isReported(name) ? [[name, length]] : []))),
    unknownRules: reports.filter(({ message }) => message.startsWith("Definition for rule")).length,
  };
}

/** Nx lints each project's sources, and seldom its configs or the files at the top. */
function toolingGlobFor(path: string): string | undefined {
  const extension = sourceExtensionOf(path);
  return !path.includes("/")
    ? `*${extension}`
    : path.endsWith(`.config${extension}`)
      ? `**/*.config${extension}`
      : undefined;
}

function relaxed(
  name: string,
  setting: RuleSetting | undefined,
  found: readonly TrialMessage[],
  all: readonly string[],
): RuleSetting {
  const paths = [...new Set(found.map(({ path }) => path))];
  if (name === "env-access-allowlist" && paths.length <= MAX_ENV_FILES_LISTED)
    return {
      severity: "error",
      options: { allow: [...ENV_FILES.filter((glob) => all.some(pathMatcher(glob))), ...paths.map(escapeGlob)] },
      comment: "The files for configuration, and those that read environment variables today.",
    };
  const reports = countOf(found.length, "report");
  return found.length > MAX_WARNINGS
    ? {
        ...setting,
        severity: "off",
        comment: `${reports} today. To adopt it, set it to "error" and run "npx keel freeze --add".`,
      }
    : { ...setting, severity: "warn", comment: `${reports} to fix. Then set this to "error".` };
}

/** The config is loaded from a temporary folder, so nothing is written into the project. */
async function reportsOf(
  disk: DiskView,
  root: string,
  reportsAllComments: boolean,
  files: readonly string[],
  configText: string,
): Promise<TrialMessage[]> {
  if (files.length === 0) return [];
  const folder = mkdtempSync(join(tmpdir(), "keel-init-"));
  try {
    const configFile = join(folder, KEEL_CONFIG_NAME);
    writeFileSync(configFile, configText);
    const { results } = await openAnalysis({
      disk,
      cwd: root,
      configFile,
      patterns: [...files],
      reportsAllComments,
      errorOnUnmatchedPattern: false,
    }).check();
    return results.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, message }) => ({ path: relativePath(root, toPath(filePath)), ruleId, message })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
