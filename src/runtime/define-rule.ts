// What every rule has in common: `because`, the baseline, the docs link, and running once on each JavaScript file.
import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import type { Project } from "../../lib/architecture/project.js";
import type { DeadSetting } from "../../lib/conventions/unmatched-selectors.js";
import type { Comparisons } from "../../lib/strictness/comparisons.js";
import { memoByJson } from "../../lib/base/memo.js";
import { docsUrlOf } from "../../lib/base/own-package.js";
import { eslintDisk } from "../../lib/disk/freshness.js";
import { ANALYSIS_LINK, analysisLinkIn, asLinked, recordIn, snapshotWith } from "./analysis-link.js";
import { endRuleSetUp, lintedFileOf, type Context, type LintedFile } from "./linted-file.js";
import { text } from "./option-schemas.js";
import type { Data, Problem } from "./problems.js";
import { sendToEslint, type Report } from "./reports.js";
import { CUSTOM, KEEL_RULE } from "./rule-ids.js";
import { RuleRun } from "./rule-run.js";

export interface RuleDefinition<Options, MessageId extends string, SuggestionId extends string> {
  /** `CUSTOM` for a user's rule, which has no name of its own. */
  name: string;
  description: string;
  /** The docs of a custom rule. */
  url?: string;
  type: "problem" | "suggestion";
  fixable?: boolean;
  options: Record<keyof Options, JSONSchema.JSONSchema4>;
  /** Schemas that the options refer to as `#/definitions/<name>`. */
  definitions?: Record<string, JSONSchema.JSONSchema4>;
  /** For each option, how `keel diff` tells that a new value is looser. */
  strictness: Comparisons<Options>;
  messages: Record<MessageId, string>;
  suggestions?: Record<SuggestionId, string>;
  /** Runs once for each distinct set of options, and returns a function that checks one file. */
  prepare(
    options: Options,
  ): (file: LintedFile, ruleId: string) => Iterable<Problem<NoInfer<MessageId>, NoInfer<SuggestionId>>>;
  /** Whether a file can get or lose a problem through the text of a file that it does not import, at any depth. */
  readsWholeProject?(options: Options, file: Pick<LintedFile, "path" | "project">): boolean;
  /** The options that have no effect in the project, besides those that their schemas mark as selectors. */
  deadOptions?(options: Options, project: Project): Iterable<DeadSetting>;
  /** What the rule asks of a file, which need not exist, as sentences for `keel explain`. */
  demandsOn?(options: Options, file: LintedFile): Demands;
}

export type Demands = Partial<Record<"bans" | "conventions", readonly string[]>>;

export type RuleOptionsInfo = Pick<
  RuleDefinition<object, string, never>,
  "name" | "options" | "definitions" | "deadOptions" | "demandsOn" | "strictness" | "readsWholeProject"
>;

const defined: RuleOptionsInfo[] = [];

/** Every rule that has been defined. A rule may not import another, so no-dead-config finds them here. */
export const definedRules = (): readonly RuleOptionsInfo[] => defined;

/** A rule that this copy of keel does not know, such as a custom one, may read anything. */
export function readsWholeProject(
  { name, options }: { name: string; options: object },
  file: Pick<LintedFile, "path" | "project">,
): boolean {
  const rule = defined.find((one) => one.name === name);
  return !rule || rule.readsWholeProject?.(options, file) === true;
}

export interface KeelRule {
  name: string;
  module: Rule.RuleModule;
  /** Runs the rule on a file. Both ESLint and an analysis use this. */
  runOn(file: LintedFile, options: object, ruleId: string): RuleRun;
}

/** The parser services of the stub parser: reports that an analysis has already computed, keyed by rule id. */
export interface Replay {
  keelReports?: Readonly<Record<string, readonly Report[]>>;
}

const NO_OPTIONS = {};

export function defineRule<Options extends object, MessageId extends string, SuggestionId extends string = never>(
  definition: RuleDefinition<Options, MessageId, SuggestionId>,
): KeelRule {
  if (definition.name !== CUSTOM) defined.push(definition);
  const checkFor = memoByJson((options: Options) => definition.prepare(options));

  const messages: Data = Object.fromEntries(
    Object.entries<string>(definition.messages).map(([id, message]) => [id, `${message}{{why}}`]),
  );

  function runOn(file: LintedFile, options: Options & { because?: string }, id: string): RuleRun {
    const { name } = definition;
    file.addRule({ id, name, options });
    return new RuleRun(file, { name, id, messages, because: options.because }, () => checkFor(options)(file, id));
  }

  function create(context: Context): TSESLint.RuleListener {
    const { sourceCode } = context;
    // JSON, CSS and Markdown languages in the same config have other trees.
    if ((sourceCode.ast.type as string) !== "Program" || !("scopeManager" in sourceCode)) return {};
    const reporting = (find: () => readonly Report[]): TSESLint.RuleListener => ({
      Program(): void {
        endRuleSetUp();
        for (const report of find()) sendToEslint(context, report);
      },
    });
    const known = (sourceCode.parserServices as Replay | undefined)?.keelReports;
    if (known) return reporting(() => known[context.id] ?? []);

    const link = analysisLinkIn(context);
    const disk = link ? snapshotWith(link.changes) : eslintDisk;
    const { location, options = NO_OPTIONS } = asLinked(context, link);
    const run = disk.read(() => runOn(lintedFileOf(context, location, link?.mode), options as Options, context.id));
    return reporting(() => disk.read(() => (link ? recordIn(link, run.findings()) : run.reports())));
  }

  const module = {
    meta: metaOf(definition, messages),
    create,
    [ANALYSIS_LINK]: true,
    [KEEL_RULE]: definition.name,
  } as unknown as Rule.RuleModule;
  const rule = { name: definition.name, module, runOn };
  rulesByModule.set(module, rule);
  return rule;
}

const rulesByModule = new WeakMap<object, KeelRule>();

/** Undefined for a module that this copy of keel has not made. */
export const ruleOfModule = (module: object): KeelRule | undefined => rulesByModule.get(module);

function metaOf(definition: Omit<RuleDefinition<object, string, never>, "prepare">, messages: Data): object {
  const { name, description, url, type, fixable, options, definitions, suggestions } = definition;
  const properties = { ...options, because: text("The team's reason, added to every message.") };
  const items = [{ type: "object", properties, additionalProperties: false }];
  return {
    type,
    docs: { description, url: name === CUSTOM ? url : docsUrlOf(`rules/${name}`) },
    ...(fixable === true && { fixable: "code" }),
    ...(suggestions && { hasSuggestions: true }),
    schema: definitions ? { type: "array", items, maxItems: 1, definitions } : items,
    messages: { ...messages, ...suggestions },
  };
}
