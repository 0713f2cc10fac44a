// One rule's work on one file, as reports for ESLint or as findings for an analysis.
import { memoByObject } from "../../lib/base/memo.js";
import { locatorFor } from "../../lib/text/positions.js";
import { isDisabledAt } from "./disable-comments.js";
import { limitOf } from "./limits.js";
import type { LintedFile } from "./linted-file.js";
import { subjectsOf, withHidden, type AnyProblem, type Data } from "./problems.js";
import { reportFor, type Report } from "./reports.js";

/** One violation found by a rule, as plain data. Disable comments and suppressions are applied later. */
export interface RuleFinding extends Pick<AnyProblem, "imported" | "denied"> {
  /** The rule's name in the baseline. See `storedNameOf`. */
  rule: string;
  /** The name with the prefix, as written in configs and comments. */
  ruleId: string;
  messageId: string;
  message: string;
  /** `line` and `column` start at 1. In a processor's code block, they are relative to the block. */
  line: number;
  column: number;
  /** The name of the processor's code block, if the finding is in one. */
  block?: string;
  /** The keys under which a baseline stores the finding. */
  subjects: readonly string[];
  frozenSubjects: readonly string[];
  /** For each subject, the `only` of a baseline entry that covers just this. Set if the run's mode wants it. */
  limits?: readonly (readonly string[] | undefined)[];
  /** Undefined if the finding is frozen, or if another finding on the same code is reported instead. */
  report: Report | undefined;
}

interface RunningRule {
  name: string;
  id: string;
  /** The templates, by message id. */
  messages: Data;
  because: string | undefined;
}

export class RuleRun {
  private cachedProblems: readonly AnyProblem[] | undefined;
  private cachedName: string | undefined;

  /** Create the runs for all of a file's rules before getting the result of any run. */
  constructor(
    private readonly file: LintedFile,
    private readonly rule: RunningRule,
    private readonly check: () => Iterable<AnyProblem>,
  ) {
    file.baseline.register(this);
  }

  problems(): readonly AnyProblem[] {
    return (this.cachedProblems ??= [...this.check()]);
  }

  storedName(): string {
    return (this.cachedName ??= this.file.storedNameOf(this.rule));
  }

  reports(): Report[] {
    return this.problems().flatMap((first) => {
      const shown = this.ignoresBaseline(first) ? first : this.firstUnfrozenOf(withHidden(first));
      return shown ? this.reportOf(shown) : [];
    });
  }

  /** Each reported finding comes right before the findings that it hides. */
  findings(): RuleFinding[] {
    return this.problems().flatMap((first) => {
      const problems = [...withHidden(first)];
      if (this.ignoresBaseline(first)) return problems.map((problem) => this.findingOf(problem, [], problem === first));
      const shown = this.firstUnfrozenOf(problems);
      return problems.map((problem) => this.findingOf(problem, this.frozenSubjectsOf(problem), problem === shown));
    });
  }

  /** A problem under a disable comment is reported even if frozen, or ESLint would remove the comment as unused. */
  private ignoresBaseline({ at }: AnyProblem): boolean {
    const { baseline, source } = this.file;
    return baseline.hasEntries && isDisabledAt(source, this.rule.id, at === "file" ? 0 : at.range[0]);
  }

  private frozenSubjectsOf(problem: AnyProblem): string[] {
    return subjectsOf(problem).filter((subject) => this.file.baseline.covers(this.storedName(), subject, problem));
  }

  private firstUnfrozenOf(problems: Iterable<AnyProblem>): AnyProblem | undefined {
    for (const problem of problems)
      if (this.frozenSubjectsOf(problem).length < subjectsOf(problem).length) return problem;
    return undefined;
  }

  private reportOf(problem: AnyProblem): Report {
    // If a frozen chain has gained an end, the message is about that one.
    const known = problem.chain && this.file.baseline.entryFor(this.storedName(), subjectsOf(problem).join())?.only;
    const report = reportFor((known && problem.chain?.beyond(known)) ?? problem, this.rule.because);
    return report.fix?.some((edit) => this.file.baseline.isAffectedBy(edit)) ? { ...report, fix: undefined } : report;
  }

  private findingOf(problem: AnyProblem, frozenSubjects: readonly string[], isShown: boolean): RuleFinding {
    const { file, rule } = this;
    const report = isShown ? this.reportOf(problem) : reportFor(problem, rule.because);
    const { line, column } = locatorOf(file)(report.mark?.range[0] ?? 0);
    const { imported, denied } = problem;
    return {
      rule: this.storedName(),
      ruleId: rule.id,
      messageId: report.id,
      message: (rule.messages[report.id] ?? "").replaceAll(
        /\{\{(\w+)\}\}/g,
        (_, key: string) => report.data[key] ?? "",
      ),
      line,
      column: column + 1,
      block: file.isCodeBlock ? file.name : undefined,
      subjects: subjectsOf(problem),
      frozenSubjects,
      ...(file.mode.wantsLimits === true && {
        limits: subjectsOf(problem).map((one) => limitOf(file.project.importMap, problem, one)),
      }),
      imported: imported && { record: imported.record, target: imported.target },
      denied,
      report: isShown ? report : undefined,
    };
  }
}

const locatorOf = memoByObject(({ text }: LintedFile) => locatorFor(text));

export const reportsAmong = (findings: readonly RuleFinding[]): Report[] =>
  findings.flatMap(({ report }) => report ?? []);
