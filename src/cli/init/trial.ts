// Runs a proposed config on the project, and relaxes the rules that the existing code fails.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { KEEL_CONFIG_NAME } from "../../../lib/architecture/config-files.js";
import { groupBy } from "../../../lib/base/memo.js";
import { pluginUrl } from "../../../lib/base/own-package.js";
import { ENV_FILES } from "../../../lib/capabilities/catalog.js";
import { isScript, isTypeScript } from "../../../lib/disk/file-types.js";
import { relativePath, toPath } from "../../../lib/disk/paths.js";
import { DiskView } from "../../../lib/disk/views.js";
import { countOf } from "../../../lib/text/phrases.js";
import { openAnalysis } from "../opening.js";
import { wholeConfig, type Proposal } from "./config-text.js";

export interface Trial {
  proposal: Proposal;
  /** The imports that the layers reject. */
  violations: number;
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
const MAX_ENV_FILES_LISTED = 5;

/** `parserUrl` is undefined if the TypeScript parser is not installed. TypeScript files are then skipped. */
export async function tryOut(
  disk: DiskView,
  root: string,
  files: readonly string[],
  proposal: Proposal,
  parserUrl: string | undefined,
): Promise<Trial> {
  const parser = proposal.parser && parserUrl !== undefined ? { ...proposal.parser, specifier: parserUrl } : undefined;
  const reports = await reportsOf(
    disk,
    root,
    !proposal.isSeparateConfig,
    files.filter((path) =>
      isScript(path) ? (parser ?? !isTypeScript(path)) : proposal.isSeparateConfig && !parser === !proposal.parser,
    ),
    wholeConfig({ ...proposal, parser }, pluginUrl(), root),
  );

  const rules = { ...proposal.rules };
  for (const [id, found] of groupBy(reports, ({ ruleId }) => ruleId ?? "")) {
    if (!id.startsWith("keel/") || LAYER_RULES.test(id)) continue;
    const name = id.slice("keel/".length);
    const paths = [...new Set(found.map(({ path }) => path))];
    rules[name] =
      name === "env-access-allowlist" && paths.length <= MAX_ENV_FILES_LISTED
        ? {
            severity: "error",
            options: { allow: [...ENV_FILES, ...paths] },
            comment: "The default files, and those that currently read environment variables.",
          }
        : {
            ...rules[name],
            severity: "warn",
            comment: `${countOf(found.length, "report")} to fix. Then set this to "error".`,
          };
  }
  const unparsed = reports.filter(({ message }) => message.startsWith("Parsing error")).map(({ path }) => path);
  return {
    unparsed,
    proposal: {
      ...proposal,
      ignores: [...proposal.ignores, ...unparsed.map((path) => path.replaceAll(/[*?[\]{}()\\]|^[!#]/g, "\\$&"))],
      rules,
      hasForeignDirectives: reports.some(({ message }) => message.startsWith("Unused eslint-")),
    },
    violations: reports.filter(({ ruleId }) => LAYER_RULES.test(ruleId ?? "")).length,
    unknownRules: reports.filter(({ message }) => message.startsWith("Definition for rule")).length,
  };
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
