// What every rule has in common: `because`, the baseline, the docs link, and running once on each JavaScript file.
import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import { memoByJson, once } from "../../lib/base/memo.js";
import { docsUrlOf } from "../../lib/base/own-package.js";
import { findingOf, report, type Data, type Finding, type Problem } from "./findings.js";
import { closeToNewRules, lintedFileOf, type Context, type LintedFile } from "./linted-file.js";
import { text } from "./option-schemas.js";

export interface RuleDefinition<Options, MessageId extends string, SuggestionId extends string> {
  name: string;
  description: string;
  type: "problem" | "suggestion";
  fixable?: boolean;
  options: Record<keyof Options, JSONSchema.JSONSchema4>;
  /** Schemas that the options refer to as `#/definitions/<name>`. */
  definitions?: Record<string, JSONSchema.JSONSchema4>;
  messages: Record<MessageId, string>;
  suggestions?: Record<SuggestionId, string>;
  /** Runs once for each distinct set of options, and returns the check of one file. */
  prepare(options: Options): (file: LintedFile) => Iterable<Problem<NoInfer<MessageId>, NoInfer<SuggestionId>>>;
}

export interface KeelRule {
  name: string;
  module: Rule.RuleModule;
  /** The rule's whole decision, for ESLint and for the command alike. Set all of a file's rules on it before asking any. */
  setOn(file: LintedFile, options: object, ruleId: string): () => Finding[];
}

/** What the command's stand-in parser hands over: the findings that it has already, by the rule's id. */
export interface Replay {
  keelFindings?: Readonly<Record<string, readonly Finding[]>>;
}

const NO_OPTIONS = {};

export function defineRule<Options extends object, MessageId extends string, SuggestionId extends string = never>(
  definition: RuleDefinition<Options, MessageId, SuggestionId>,
): KeelRule {
  const checkFor = memoByJson((options: Options) => definition.prepare(options));

  function setOn(file: LintedFile, options: Options & { because?: string }, ruleId: string): () => Finding[] {
    const inspection = { rule: definition.name, ruleId, problems: once(() => [...checkFor(options)(file)]) };
    file.activeRules.set(definition.name, options);
    file.debt.enlist(inspection);
    return () => {
      const findings: Finding[] = [];
      for (const found of inspection.problems()) {
        const problem = file.debt.unfrozen(inspection, found);
        if (problem) findings.push(findingOf(problem, options.because, file.debt.labelOf(definition.name, problem)));
      }
      return findings;
    };
  }

  function create(context: Context): TSESLint.RuleListener {
    const { sourceCode } = context;
    // JSON, CSS and Markdown languages in the same config have other trees.
    if ((sourceCode.ast.type as string) !== "Program" || !("scopeManager" in sourceCode)) return {};
    const reporting = (find: () => readonly Finding[]): TSESLint.RuleListener => ({
      Program(): void {
        closeToNewRules();
        for (const finding of find()) report(context, finding);
      },
    });
    const known = (sourceCode.parserServices as Replay | undefined)?.keelFindings;
    if (known) return reporting(() => known[context.id] ?? []);

    return reporting(setOn(lintedFileOf(context), (context.options[0] ?? NO_OPTIONS) as Options, context.id));
  }

  const module = { meta: metaOf(definition), create } as unknown as Rule.RuleModule;
  return { name: definition.name, module, setOn };
}

function metaOf(definition: Omit<RuleDefinition<object, string, never>, "prepare">): object {
  const { name, description, type, fixable, options, definitions, messages, suggestions } = definition;
  const properties = { ...options, because: text("The team's reason, added to every message.") };
  const items = [{ type: "object", properties, additionalProperties: false }];
  const reasoned = Object.entries(messages).map(([id, message]) => [id, `${message}{{why}}`]);
  return {
    type,
    docs: { description, url: docsUrlOf(`rules/${name}`) },
    ...(fixable === true && { fixable: "code" }),
    ...(suggestions && { hasSuggestions: true }),
    schema: definitions ? { type: "array", items, maxItems: 1, definitions } : items,
    messages: { ...(Object.fromEntries(reasoned) as Data), ...suggestions },
  };
}
