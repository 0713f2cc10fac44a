// The part of the baseline that concerns the linted file.
import type { Project } from "../../lib/architecture/project.js";
import { once } from "../../lib/base/memo.js";
import { type Baseline, baselineIn } from "../../lib/baseline/baseline.js";
import type { BaselineEntry } from "../../lib/baseline/entries.js";
import type { Source } from "../../lib/origins/source.js";
import { isWithinLimit, type Limited } from "./limits.js";
import { subjectsOf, withHidden, type AnyProblem, type Edit } from "./problems.js";

interface RuleOnFile {
  storedName(): string;
  problems(): readonly AnyProblem[];
}

export class FileBaseline {
  readonly hasEntries: boolean;
  private readonly baseline: Baseline | undefined;
  private readonly rules: RuleOnFile[] = [];

  constructor(
    private readonly project: Project,
    private readonly file: string,
    private readonly source: Source,
    isIgnored: boolean,
  ) {
    this.baseline = isIgnored ? undefined : baselineIn(project.root);
    this.hasEntries = this.baseline?.hasAnyIn(file) === true;
  }

  /** Every rule that runs on the file must be registered before any rule's problems are computed. */
  register(rule: RuleOnFile): void {
    if (this.hasEntries) this.rules.push(rule);
  }

  entryFor(rule: string, subject: string): BaselineEntry | undefined {
    return this.hasEntries ? this.baseline?.entryFor({ file: this.file, rule, subject }) : undefined;
  }

  covers(rule: string, subject: string, problem: Limited): boolean {
    const entry = this.entryFor(rule, subject);
    return entry !== undefined && (!entry.only || isWithinLimit(this.project.importMap, problem, subject, entry.only));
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
    for (const rule of this.rules) {
      for (const problem of rule.problems().flatMap((first) => [...withHidden(first)])) {
        const [{ at }, frozen] = [problem, subjectsOf(problem).filter((one) => this.entryFor(rule.storedName(), one))];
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
