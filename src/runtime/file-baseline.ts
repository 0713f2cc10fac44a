// The part of the baseline that concerns the linted file.
import { once } from "../../lib/base/memo.js";
import { Baseline, baselineIn } from "../../lib/baseline/baseline.js";
import type { Source } from "../../lib/origins/source.js";
import { subjectsOf, withHidden, type AnyProblem, type Edit } from "./problems.js";

export class FileBaseline {
  readonly hasEntries: boolean;
  private readonly baseline: Baseline | undefined;
  private readonly rules: { name: () => string; problems: () => readonly AnyProblem[] }[] = [];

  constructor(
    root: string,
    private readonly file: string,
    private readonly source: Source,
  ) {
    this.baseline = baselineIn(root);
    this.hasEntries = this.baseline?.hasAnyIn(file) === true;
  }

  /** Every rule that runs on the file must be registered before any rule's problems are computed. */
  register(name: () => string, problems: () => readonly AnyProblem[]): void {
    this.rules.push({ name, problems });
  }

  isFrozen(rule: string, subject: string): boolean {
    return this.hasEntries && this.baseline?.has({ file: this.file, rule, subject }) === true;
  }

  /**
   * Whether an edit touches the line or a name of a frozen violation. Such a fix could change the violation's subject,
   * and so turn it into a new violation.
   */
  isAffectedBy({ range: [start, end] }: Edit): boolean {
    if (!this.hasEntries) return false;
    const { lines, words } = this.frozenCode();
    return words.has(this.source.text.slice(start, end)) || lines.some(([from, to]) => start <= to && end > from);
  }

  private readonly frozenCode = once(() => {
    const { text } = this.source;
    const [lines, words] = [new Array<[number, number]>(), new Set<string>()];
    for (const { name, problems } of this.rules) {
      for (const problem of problems().flatMap((first) => [...withHidden(first)])) {
        const [{ at }, frozen] = [problem, subjectsOf(problem).filter((one) => this.isFrozen(name(), one))];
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
}
