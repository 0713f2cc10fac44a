// Runs keel's rules on saved files without ESLint, and detects the files that only ESLint can lint.
import { getOrCreate, groupBy, memoByJson } from "../../lib/base/memo.js";
import { isScript } from "../../lib/disk/file-types.js";
import { OWN_LINT } from "../../lib/disk/journal.js";
import { isWellFormed, typeScriptGrammarOf } from "../../lib/modules/parsing.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { SavedSource, unlessUnparsable } from "../../lib/origins/saved-source.js";
import type { Comment } from "../../lib/origins/source.js";
import { ALL_RULES } from "../rule-sets.js";
import type { KeelRule } from "../runtime/define-rule.js";
import { CUSTOM, mentionsAny } from "../runtime/rule-ids.js";
import { LintedFile, type RunMode } from "../runtime/linted-file.js";
import type { Report } from "../runtime/reports.js";
import { reportsAmong, type RuleFinding } from "../runtime/rule-run.js";
import type { Setup } from "./setups.js";

/** The rules' findings in a file, and the directive comments that ESLint has to apply to them. */
export interface QuickResult {
  findings: RuleFinding[];
  comments: readonly Comment[];
  /** False if ESLint would certainly report no message for the file. */
  mayHaveMessages: boolean;
}

export interface QuickOptions extends RunMode {
  cwd: string;
  allowInlineConfig: boolean;
  errorsOnly?: boolean;
  /** Also have ESLint report on comments that name other plugins' rules. */
  reportsAllComments?: boolean;
}

export const CLEAN: QuickResult = { findings: [], comments: [], mayHaveMessages: false };
const DIRECTIVE = /^\s*eslint-(?:dis|en)able/;
const INLINE_CONFIG = /\/\*\s*eslint\s[^]*?\*\//g;

type CustomRules = ReadonlyMap<string, KeelRule>;

const NO_RULES: CustomRules = new Map();
const rulesByName = new Map(ALL_RULES.map((rule) => [rule.name, rule]));

/** Caches its results, so an instance is valid for only one state of the disk. */
export class QuickLinter {
  constructor(private readonly options: QuickOptions) {}

  /** Undefined for a file that ESLint has to lint itself, or that needs a custom rule that is not given. */
  lint(path: string, setup: Setup, customRules: CustomRules = NO_RULES): QuickResult | undefined {
    if (setup.rules.some(({ id, name }) => name === CUSTOM && !customRules.has(id))) return undefined;
    return getOrCreate(this.resultsFor(setup), path, () => this.lintUncached(path, setup, customRules));
  }

  /** Configs that differ only in other plugins' rules share their results. */
  private readonly resultsFor = memoByJson<Setup, Map<string, QuickResult | undefined>>(() => new Map());

  private lintUncached(path: string, setup: Setup, customRules: CustomRules): QuickResult | undefined {
    const { ruleIds, rules: configured, reader } = setup;
    const { allowInlineConfig, errorsOnly, reportsAllComments } = this.options;
    if (reader === "processor") return undefined;
    if (reader === "language" || ruleIds.length === 0) return CLEAN;
    const reading = reader === "eslint" || !isScript(path) ? undefined : sourceTextOf(path, OWN_LINT);
    if (reader === "eslint" || !reading || !("text" in reading) || !reading.isUtf8) return undefined;

    const { text } = reading;
    const namesKeel = (comment: string): boolean => mentionsAny(ruleIds, comment);
    const hasComments = allowInlineConfig && text.includes("eslint");
    if (hasComments && text.match(INLINE_CONFIG)?.some(namesKeel) === true) return undefined;
    if (configured.length > 0 && !isWellFormed(path, text, grammarOf(path, reader))) return undefined;

    const rules = errorsOnly === true ? configured.filter(({ isError }) => isError) : configured;
    const source = new SavedSource(path, text, reader.scopeOptions);
    const findings = runRules(this.options, path, source, { ...setup, rules }, customRules);
    if (!findings) return undefined;
    const hasReports = findings.some(({ report }) => report);
    const mayHaveDirectives =
      hasComments &&
      /eslint-(?:dis|en)able/.test(text) &&
      (hasReports || reportsAllComments === true || namesKeel(text));
    const comments = mayHaveDirectives ? source.getAllComments().filter(({ value }) => DIRECTIVE.test(value)) : [];
    if (comments.length === 0 && !hasReports) return { ...CLEAN, findings };
    if (rules.length === 0) return undefined;
    return { findings, comments, mayHaveMessages: true };
  }
}

/** Undefined if only the user's own parser can read the file. */
export function runRules(
  { cwd, ignoresBaseline, wantsLimits }: RunMode & { cwd: string },
  path: string,
  source: SavedSource,
  { settings, rules }: Pick<Setup, "settings" | "rules">,
  customRules: CustomRules = NO_RULES,
): RuleFinding[] | undefined {
  const file = new LintedFile({ cwd, filename: path, physicalFilename: path, settings: { keel: settings } }, source, {
    ignoresBaseline,
    wantsLimits,
  });
  const runs = rules.map(({ id, name, options }) =>
    (customRules.get(id) ?? rulesByName.get(name))?.runOn(file, options, id),
  );
  return unlessUnparsable(() => runs.flatMap((run) => run?.findings() ?? []));
}

/** The grammar that the user's parser accepts. A file that fails it goes to that parser, which reports the error. */
function grammarOf(
  path: string,
  { parser, hasJsx, scopeOptions }: Exclude<Setup["reader"], string>,
): Parameters<typeof isWellFormed>[2] {
  if (parser === "espree")
    return { lang: hasJsx ? "jsx" : "js", sourceType: scopeOptions.sourceType, showSemanticErrors: true };
  return typeScriptGrammarOf(path);
}

/** The data that ESLint needs to format and filter a file's reports without running the rules. */
export interface Replayed {
  /** Keyed by rule id. */
  reports: Record<string, Report[]>;
  comments: readonly Comment[];
}

export function toReplay({ findings, comments }: QuickResult): Replayed {
  const byRule = [...groupBy(findings, ({ ruleId }) => ruleId)].map(([id, own]) => [id, reportsAmong(own)] as const);
  return { reports: Object.fromEntries(byRule), comments };
}
