// What a rule yields for each violation that it finds.
import type { Node } from "../../lib/ast/nodes.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import type { FileImport, SourceFile } from "../../lib/origins/source-file.js";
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

/** A file or package that the layers forbid, and the dimensions that forbid it. The main one may have no name. */
export interface DeniedTarget {
  target: Target;
  dimensions: readonly (string | undefined)[];
}

export interface Problem<MessageId extends string, SuggestionId extends string = never> {
  /** A node, or the file as a whole, which is marked on its first line. */
  at: Node | "file";
  /**
   * Identifies the problem among the rule's problems in the file, independently of its line. Baselines store it, so it
   * must never change. A problem with several subjects is frozen only if all of them are.
   */
  subject: string | readonly string[];
  id: MessageId;
  data: Data;
  /** The offending import, if there is one. */
  imported?: Edge;
  /** The imported names that a subject is about. Undefined among them, or no function, stands for all. */
  namesOf?: (subject: string) => readonly (string | undefined)[];
  /** For a chain of imports: the name of its end, and a search for the same problem with an end that is not `known`. */
  chain?: { end: string; beyond: (known: readonly string[]) => Problem<MessageId, SuggestionId> | undefined };
  /** For a layer violation, the forbidden target of each subject. */
  denied?: readonly DeniedTarget[];
  /** Reasons from the settings or from a nested option. The rule's own `because` option is appended. */
  because?: readonly (string | undefined)[];
  fix?: readonly Edit[];
  suggest?: readonly Suggestion<SuggestionId>[];
  /** The next problem on the same code, which is reported only if this one is frozen. */
  hides?: () => Problem<MessageId, SuggestionId> | undefined;
}

export type AnyProblem = Problem<string, string>;

/** The fields of a problem with an import: it is reported on the specifier, and its subject is the target's name. */
export function about({ project }: SourceFile, imported: FileImport): { at: Node; subject: string; imported: Edge } {
  return { at: imported.source, subject: project.nameOf(imported.target) || imported.record.specifier, imported };
}

export const subjectsOf = ({ subject }: AnyProblem): readonly string[] =>
  typeof subject === "string" ? [subject] : subject;

/** Yields a problem, and then the chain of problems that it hides. */
export function* withHidden(first: AnyProblem): Generator<AnyProblem> {
  for (let problem: AnyProblem | undefined = first; problem; problem = problem.hides?.()) yield problem;
}
