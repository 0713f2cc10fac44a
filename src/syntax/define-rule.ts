// What every rule has in common: `because`, the docs link, and running once on each JavaScript file.
import type { JSONSchema, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import type { Node } from "../../lib/ast/nodes.js";
import { memoByJson } from "../../lib/base/memo.js";
import { docsUrlOf } from "../../lib/base/own-package.js";
import { reasonsOf } from "../../lib/text/phrases.js";
import type { Edit } from "./edits.js";
import { closeToNewRules, lintedFileOf, type Context, type LintedFile } from "./linted-file.js";
import { text } from "./option-schemas.js";

type Data = Readonly<Record<string, string | undefined>>;

export interface Suggestion<Id extends string> {
  id: Id;
  data?: Data;
  edits: readonly Edit[];
}

export interface Problem<MessageId extends string, SuggestionId extends string = never> {
  /** A node, or the file as a whole, which is marked on its first line. */
  at: Node | "file";
  id: MessageId;
  data: Data;
  /** Reasons from the settings or from a part of the options. The rule's own is added. */
  because?: readonly (string | undefined)[];
  fix?: readonly Edit[];
  suggest?: readonly Suggestion<SuggestionId>[];
}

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
}

const NO_OPTIONS = {};

export function defineRule<Options extends object, MessageId extends string, SuggestionId extends string = never>(
  definition: RuleDefinition<Options, MessageId, SuggestionId>,
): KeelRule {
  const checkFor = memoByJson((options: Options) => definition.prepare(options));

  function create(context: Context): TSESLint.RuleListener {
    // JSON, CSS and Markdown languages in the same config have other trees.
    if ((context.sourceCode.ast.type as string) !== "Program" || !("scopeManager" in context.sourceCode)) return {};
    const options = (context.options[0] ?? NO_OPTIONS) as Options & { because?: string };
    const [check, file] = [checkFor(options), lintedFileOf(context)];
    file.activeRules.set(definition.name, options);
    return {
      Program(): void {
        closeToNewRules();
        for (const problem of check(file)) context.report(describe(problem, context.sourceCode, options.because));
      },
    };
  }

  return { name: definition.name, module: { meta: metaOf(definition), create } as unknown as Rule.RuleModule };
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

function describe(
  { at, id, data, because = [], fix, suggest = [] }: Problem<string, string>,
  sourceCode: Context["sourceCode"],
  ruleReason: string | undefined,
): TSESLint.ReportDescriptor<string> {
  return {
    ...(at === "file" ? { loc: firstLineOf(sourceCode) } : placeOf(sourceCode, at)),
    messageId: id,
    data: { ...data, why: reasonsOf([...because, ruleReason]) },
    fix: fix ? () => fix : undefined,
    suggest: suggest.map((one) => ({ messageId: one.id, data: one.data, fix: () => one.edits })),
  };
}

function firstLineOf(sourceCode: Context["sourceCode"]): TSESTree.SourceLocation {
  return { start: { line: 1, column: 0 }, end: { line: 1, column: sourceCode.lines[0]?.length ?? 0 } };
}

function placeOf(sourceCode: Context["sourceCode"], node: Node): { node?: Node; loc: TSESTree.SourceLocation } {
  const [start, end] = node.range;
  // A specifier in a comment is in no tree.
  if (!("loc" in (node as object)))
    return { loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) } };
  if (node.type !== "Identifier" || (!node.typeAnnotation && !node.optional)) return { node, loc: node.loc };
  // An identifier's node takes in its type annotation, which is not at fault.
  const { line, column } = node.loc.start;
  return { node, loc: { start: { line, column }, end: { line, column: column + node.name.length } } };
}
