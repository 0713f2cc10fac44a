// What a rule yields for each violation that it finds.
import type { Node } from "../../lib/ast/nodes.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { FileImport, SourceFile } from "../../lib/origins/source-file.js";
import type { Target } from "../../lib/resolution/target.js";

export type Data = Readonly<Record<string, string | undefined>>;

export interface Edit {
  range: readonly [number, number];
  text: string;
}

export interface Suggestion<Id extends string> {
  id: Id;
  data?: Data;
  edits: readonly Edit[];
}

/** A file or package that the layers forbid, and the dimensions that do. The main one may have no name. */
export interface DeniedTarget {
  target: Target;
  dimensions: readonly (string | undefined)[];
}

export interface Problem<MessageId extends string, SuggestionId extends string = never> {
  /** A node, or the file as a whole, which is marked on its first line. */
  at: Node | "file";
  /**
   * What sets it apart from the rule's other problems in the file, wherever its line moves.
   * Baselines store it, so it may never change. With several, each must be frozen.
   */
  subject: string | readonly string[];
  id: MessageId;
  data: Data;
  /** The import at fault, if one is. */
  imported?: Edge;
  /** For a layer violation, one for each subject. */
  denied?: readonly DeniedTarget[];
  /** Reasons from the settings or from a part of the options. The rule's own is added. */
  because?: readonly (string | undefined)[];
  fix?: readonly Edit[];
  suggest?: readonly Suggestion<SuggestionId>[];
  /** The next problem of the same code, which is reported only once this one is frozen. */
  hides?: () => Problem<MessageId, SuggestionId> | undefined;
}

export type AnyProblem = Problem<string, string>;

/** A problem with an import marks its specifier, and is named by what that resolves to. */
export function about({ project }: SourceFile, imported: FileImport): { at: Node; subject: string; imported: Edge } {
  return { at: imported.source, subject: project.nameOf(imported.target) || imported.record.specifier, imported };
}

export const subjectsOf = ({ subject }: AnyProblem): readonly string[] =>
  typeof subject === "string" ? [subject] : subject;

/** A problem, and then each that it hides. */
export function* withHidden(first: AnyProblem): Generator<AnyProblem> {
  for (let problem: AnyProblem | undefined = first; problem; problem = problem.hides?.()) yield problem;
}
