// Holds each problem against the baseline, for every rule and in every host.
import { baselineIn, type Baseline } from "../../lib/baseline/baseline.js";
import type { Debt, Ledger } from "./ledger.js";

export class FileDebt {
  private readonly baseline: Baseline | undefined;

  constructor(
    private readonly root: string,
    private readonly file: string,
    private readonly ledger: Ledger | undefined,
  ) {
    this.baseline = baselineIn(root);
  }

  isFrozen(rule: string, subject: string): boolean {
    const debt = this.debtOf(rule, subject);
    if (this.baseline?.has(debt) !== true) return false;
    this.ledger?.noteFrozen(debt);
    return true;
  }

  labelOf(rule: string, subjects: readonly string[]): string {
    return this.ledger?.labelOf?.(subjects.map((subject) => this.debtOf(rule, subject))) ?? "";
  }

  private debtOf(rule: string, subject: string): Debt {
    return { root: this.root, file: this.file, rule, subject };
  }
}
