// Takes each file only as far as it has to go: keel's rules on the lexer and oxc, and ESLint for what is left.
import { getOrCreate, memoByJson, memoByObject } from "../../lib/base/memo.js";
import { isDeclaration, isScript, isTypeScript } from "../../lib/disk/file-types.js";
import { expectMuchParsing, isWellFormed } from "../../lib/modules/parsing.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { ALL_RULES } from "../rule-sets.js";
import type { Finding } from "../syntax/findings.js";
import { LEDGER, ledgerInto, type Debt, type Ledger } from "../syntax/ledger.js";
import type { Comment } from "../syntax/source.js";
import { quickLint, type ActiveRule } from "./quick-lint.js";
import { QuickSource } from "./quick-source.js";
import type { Setup } from "./setups.js";

export interface Known {
  /** By the rule's id. */
  findings: Record<string, Finding[]>;
  comments: readonly Comment[];
}

/** A file is `clean`, or has findings for ESLint to word, or is ESLint's from the start. */
export type Outcome = "clean" | "eslint" | Known;

interface Visit {
  outcome: Outcome;
  frozen: Debt[];
}

const DIRECTIVE = /^\s*eslint-(?:dis|en)able/;
const INLINE_CONFIG = /\/\*\s*eslint\s[^]*?\*\//g;

export const activeRulesOf = memoByObject(
  (rules: readonly { id: string; name: string; options: object }[]): ActiveRule[] =>
    rules.flatMap(({ id, name, options }) =>
      ALL_RULES.filter((rule) => rule.name === name).map((rule) => ({ rule, id, options })),
    ),
);

const errorsAmong = memoByObject((rules: Setup["rules"]) => rules.filter(({ isError }) => isError));

export class Stages {
  /** `reportsAllComments` sends a file to ESLint for its comments on other plugins' rules, too. */
  constructor(
    private readonly job: { cwd: string; allowInlineConfig: boolean; errorsOnly?: boolean; labelsReports?: boolean },
    private readonly reportsAllComments: boolean,
  ) {
    expectMuchParsing();
  }

  outcomeOf(path: string, setup: Setup): Outcome {
    return this.visitOf(path, setup).outcome;
  }

  /** The frozen violations in a file that has not gone to ESLint whole. */
  frozenIn(path: string, setup: Setup): Debt[] {
    const { outcome, frozen } = this.visitOf(path, setup);
    return outcome === "eslint" ? [] : frozen;
  }

  private visitOf(path: string, setup: Setup): Visit {
    const { visits, shared } = this.stateOf(setup);
    return getOrCreate(visits, path, () => {
      const frozen: Debt[] = [];
      return { outcome: this.lint(path, shared, ledgerInto(frozen, this.job.labelsReports)), frozen };
    });
  }

  /** Configs that differ only in other plugins' rules share their outcomes. */
  private readonly stateOf = memoByJson((shared: Setup) => ({ shared, visits: new Map<string, Visit>() }));

  private lint(path: string, { prefixes, settings, rules: configured, reader }: Setup, ledger: Ledger): Outcome {
    if (reader === "processor") return "eslint";
    if (reader === "language" || prefixes.length === 0) return "clean";
    const reading = reader === "eslint" || !isScript(path) ? undefined : sourceTextOf(path);
    if (reader === "eslint" || !reading || !("text" in reading) || !reading.isUtf8) return "eslint";

    const { text } = reading;
    const namesKeel = (comment: string): boolean => prefixes.some((prefix) => comment.includes(prefix));
    const hasComments = this.job.allowInlineConfig && text.includes("eslint");
    if (hasComments && text.match(INLINE_CONFIG)?.some(namesKeel) === true) return "eslint";
    if (configured.length > 0 && !isWellFormed(path, text, grammarOf(path, reader))) return "eslint";

    const rules = this.job.errorsOnly === true ? errorsAmong(configured) : configured;
    const source = new QuickSource(path, text, reader.dialect);
    const whereabouts = {
      cwd: this.job.cwd,
      filename: path,
      physicalFilename: path,
      settings: { keel: settings, [LEDGER]: ledger },
    };
    const found = quickLint(whereabouts, source, activeRulesOf(rules));
    if (!found) return "eslint";
    const hasDirectives = hasComments && (this.reportsAllComments || namesKeel(text));
    if (!hasDirectives && found.every((findings) => findings.length === 0)) return "clean";
    if (rules.length === 0) return "eslint";
    return {
      findings: Object.fromEntries(rules.map(({ id }, index) => [id, found[index] ?? []])),
      comments: hasComments ? source.getAllComments().filter(({ value }) => DIRECTIVE.test(value)) : [],
    };
  }
}

/** What the user's parser would accept. A file with a fault goes to that parser, which words the error. */
function grammarOf(
  path: string,
  { parser, hasJsx, dialect }: Exclude<Setup["reader"], string>,
): Parameters<typeof isWellFormed>[2] {
  if (parser === "espree")
    return { lang: hasJsx ? "jsx" : "js", sourceType: dialect.sourceType, showSemanticErrors: true };
  const lang = isDeclaration(path) ? "dts" : isTypeScript(path) && !path.endsWith("x") ? "ts" : "tsx";
  return { lang, sourceType: "unambiguous" };
}
