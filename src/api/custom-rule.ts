// Turns a user's `check` function into one of keel's rules.
import type { JSONSchema } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import type { Project as EngineProject } from "../../lib/architecture/project.js";
import type { Node } from "../../lib/ast/nodes.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { getOrCreate, memoByObject } from "../../lib/base/memo.js";
import { perEpoch } from "../../lib/disk/cells.js";
import { isScript } from "../../lib/disk/file-types.js";
import { exportSitesIn } from "../../lib/modules/export-sites.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { NeedsUserParser } from "../../lib/origins/source.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { about, type Problem as RuleProblem } from "../runtime/problems.js";
import { CUSTOM } from "../runtime/rule-ids.js";
import { enclosingNamesOf } from "../syntax/enclosing-names.js";
import { ExportView, FileView, ImportView } from "./file-view.js";
import { pathOfTree, ProjectView } from "./project-view.js";
import type { CustomRule, Problem } from "./types.js";

export function customRule<Options extends object>(rule: CustomRule<Options>): Rule.RuleModule {
  const { description, url, options = {}, check, ...others } = rule as Partial<Record<keyof CustomRule, unknown>>;
  const [unknown] = Object.keys(others);
  if (typeof check !== "function")
    throw new ConfigError('defineRule needs "check", a function of a file and the project.');
  if (unknown !== undefined)
    throw new ConfigError(`defineRule takes "description", "url", "options" and "check", and not "${unknown}".`);
  return defineRule({
    name: CUSTOM,
    description: typeof description === "string" ? description : "",
    url: typeof url === "string" ? url : undefined,
    type: "problem",
    options: options as Record<string, JSONSchema.JSONSchema4>,
    strictness: {},
    messages: { custom: "{{message}}" },
    prepare: (given: object) => (file, id) => problemsIn(file, id, rule, given),
  }).module;
}

function problemsIn<Options extends object>(
  file: LintedFile,
  id: string,
  rule: CustomRule<Options>,
  options: object,
): RuleProblem<"custom">[] {
  const view = viewFor(file);
  try {
    return view.withOpenFile(file, () => {
      const result: unknown = rule.check(view.fileAt(file.path), view.project, options);
      if (result instanceof Promise) result.catch(() => undefined);
      if (result !== undefined && !(typeof result === "object" && result !== null && Symbol.iterator in result))
        throw new Error("check must yield problems or return a list of them, and may not be async.");
      return [...((result ?? []) as Iterable<Problem>)].map((problem) => ruleProblemOf(file, problem));
    });
  } catch (error) {
    if (error instanceof NeedsUserParser) throw error;
    const cause = error instanceof Error ? error.message.replace(/^keel: /, "") : String(error);
    throw new Error(`keel: the rule "${id}" failed on ${file.relativePath}: ${cause}`, { cause: error });
  }
}

const sharedViews = memoByObject<EngineProject, () => Map<string, ProjectView>>(() => perEpoch(() => new Map()));

/** All files that are as they were saved share one view, and so what it has worked out, until the disk changes. */
function viewFor(file: LintedFile): ProjectView {
  const { project, path, text, source, isCodeBlock } = file;
  const saved = source.isSaved ? { text } : isScript(path) && !isCodeBlock ? sourceTextOf(path) : undefined;
  const isSaved = saved !== undefined && "text" in saved && saved.text === text;
  const create = (): ProjectView => new ProjectView(project, () => project, isSaved ? undefined : file);
  return isSaved ? getOrCreate(sharedViews(project)(), "", create) : create();
}

function ruleProblemOf(file: LintedFile, problem: Problem): RuleProblem<"custom"> {
  const { message, at, subject, ...others } = Object(problem) as Partial<Problem>;
  if (typeof message !== "string" || message === "") throw new Error('a problem needs a "message".');
  if (subject !== undefined && typeof subject !== "string") throw new Error('a problem\'s "subject" must be a string.');
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new Error(`a problem takes "message", "at" and "subject", and not "${unknown}".`);
  const place = placeOf(file, at);
  return { ...place, subject: subject ?? place.subject, id: "custom", data: { message } };
}

function placeOf(file: LintedFile, at: Problem["at"]): Pick<RuleProblem<never>, "at" | "subject" | "imported"> {
  if (at === undefined) return { at: "file", subject: "(file)" };
  const isOwn = (owner: FileView): boolean => FileView.internalsOf(owner).path === file.path;
  const imported =
    at instanceof ImportView && isOwn(at.from) ? file.imports[ImportView.internalsOf(at).index] : undefined;
  if (imported) return about(file, imported);
  if (at instanceof ExportView && isOwn(ExportView.siteOf(at).file))
    return {
      at: exportSitesIn(file.program).get(ExportView.siteOf(at).key)?.node ?? "file",
      subject: `export ${at.name}`,
    };
  const node = at instanceof ImportView || at instanceof ExportView ? undefined : nodeAt(file, at);
  if (!node)
    throw new Error(
      'a problem\'s "at" must be an import, an export, a node or a line of the file that is being checked.',
    );
  return { at: node, subject: `${enclosingNamesOf(node)}: ${nameOfNode(file, node)}` };
}

/** The node may be a comment, or come from a tree that was read for this file while another one was being checked. */
function nodeAt(file: LintedFile, at: object): Node | undefined {
  const node = at as Partial<Node> & { line?: number };
  if (!node.range) {
    const line = [...file.text.matchAll(/^.*$/gm)].filter(
      ({ index }) => !file.text.startsWith("\r\n", index - 1) || index === 0,
    )[(node.line ?? 0) - 1];
    return line && ({ type: "Line", range: [line.index, line.index + line[0].length] } as unknown as Node);
  }
  let root: Partial<Node> = node;
  while (root.parent) root = root.parent;
  return (pathOfTree(root) ?? file.path) === file.path && node.range[1] <= file.text.length
    ? (node as Node)
    : undefined;
}

const MAX_QUOTED_LENGTH = 60;

/** A declaration is named by its name, so that an edit of its body keeps it frozen. */
function nameOfNode({ text }: LintedFile, node: Node): string {
  const named = ("id" in node ? node.id : "key" in node ? node.key : undefined) ?? node;
  return (
    text
      .slice(...named.range)
      .split(/[\n{]/, 1)
      .join("")
      .trim()
      .slice(0, MAX_QUOTED_LENGTH) || node.type
  );
}
