// Holds each problem against the baseline, for every rule and in every host.
import type { Node } from "../../lib/ast/nodes.js";
import { once } from "../../lib/base/memo.js";
import { baselineIn, type Baseline } from "../../lib/baseline/baseline.js";
import { isDisabledAt } from "./disable-comments.js";
import type { Debt, Ledger } from "./ledger.js";
import type { Source } from "./source.js";

interface Span {
  range: readonly [number, number];
}

/** What is needed here of a rule's problem. */
interface Freezable<Hidden> {
  at: Node | "file";
  subject: string | readonly string[];
  fix?: readonly Span[];
  hides?: () => Hidden | undefined;
}

type AnyProblem = Omit<Freezable<never>, "hides"> & { hides?: () => AnyProblem | undefined };

/** One rule's work on the file. */
export interface Inspection {
  rule: string;
  /** With the plugin's prefix, as comments spell it. */
  ruleId: string;
  problems: () => readonly AnyProblem[];
}

const subjectsOf = ({ subject }: AnyProblem): readonly string[] => (typeof subject === "string" ? [subject] : subject);

/** A problem, and then each that it hides. */
function* withHidden<Problem extends Freezable<Problem>>(first: Problem): Generator<Problem> {
  for (let problem: Problem | undefined = first; problem; problem = problem.hides?.()) yield problem;
}

export class FileDebt {
  private readonly baseline: Baseline | undefined;
  private readonly inspections: Inspection[] = [];

  constructor(
    private readonly root: string,
    private readonly file: string,
    private readonly source: Source,
    private readonly ledger: Ledger | undefined,
  ) {
    this.baseline = baselineIn(root);
  }

  /** Every rule does so before any is asked for its problems. */
  enlist(inspection: Inspection): void {
    this.inspections.push(inspection);
  }

  isFrozen(rule: string, subject: string): boolean {
    return this.baseline?.has(this.debtOf(rule, subject)) === true;
  }

  /** What is to be reported of a problem: itself, one that it hid, or nothing. */
  unfrozen<Problem extends Freezable<Problem>>({ rule, ruleId }: Inspection, first: Problem): Problem | undefined {
    if (this.baseline?.hasAnyIn(this.file) !== true) return first;
    // Were it dropped here, ESLint would take the comment for unused, and `--fix` would delete it.
    if (isDisabledAt(this.source, ruleId, first.at === "file" ? 0 : first.at.range[0])) return first;
    let fresh: Problem | undefined;
    for (const problem of withHidden(first)) {
      const frozen = subjectsOf(problem).filter((subject) => this.isFrozen(rule, subject));
      for (const subject of frozen) this.ledger?.noteFrozen(this.debtOf(rule, subject));
      if (frozen.length < subjectsOf(problem).length) fresh ??= problem;
    }
    return fresh?.fix?.some((edit) => this.disturbsFrozen(edit)) === true ? { ...fresh, fix: undefined } : fresh;
  }

  labelOf(rule: string, problem: AnyProblem): string {
    if (!this.ledger?.labelOf) return "";
    const subjects = [...withHidden(problem)].flatMap(subjectsOf).filter((subject) => !this.isFrozen(rule, subject));
    return this.ledger.labelOf(subjects.map((subject) => this.debtOf(rule, subject)));
  }

  /** Another rule's fix could change what a frozen violation is named by, and so turn it into a new one. */
  private disturbsFrozen({ range: [start, end] }: Span): boolean {
    const { lines, words } = this.frozenParts();
    return words.has(this.source.text.slice(start, end)) || lines.some(([from, to]) => start <= to && end > from);
  }

  private readonly frozenParts = once(() => {
    const { text } = this.source;
    const [lines, words] = [new Array<[number, number]>(), new Set<string>()];
    for (const { rule, problems } of this.inspections) {
      for (const { at, subject } of problems().flatMap((problem) => [...withHidden(problem)])) {
        const frozen = [subject].flat().filter((one) => this.isFrozen(rule, one));
        if (at === "file" || frozen.length === 0) continue;
        const lineEnd = text.indexOf("\n", at.range[1]);
        lines.push([text.lastIndexOf("\n", at.range[0]) + 1, lineEnd < 0 ? text.length : lineEnd]);
        const names = frozen.flatMap(
          (one) => one.replaceAll(/"[^"]*"|\S*\/\S*/g, "").match(/[\p{ID_Continue}$]+/gu) ?? [],
        );
        for (const name of names) words.add(name);
      }
    }
    return { lines, words };
  });

  private debtOf(rule: string, subject: string): Debt {
    return { root: this.root, file: this.file, rule, subject };
  }
}
