// How the command learns which frozen violations the rules have met, and what would freeze the others.
import type { Entry } from "../../lib/baseline/format.js";

/** The key in ESLint's settings, by which it reaches the rules of any install of keel. */
export const LEDGER = "keel/ledger";

/** An entry, and the root whose baseline it belongs in. */
export interface Debt extends Entry {
  root: string;
}

export interface Ledger {
  noteFrozen: (debt: Debt) => void;
  /** Text to end a report with. It stays with the report through processors and disable comments. */
  labelOf?: (debts: readonly Debt[]) => string;
}

const START = "\0keel\0";

export function ledgerInto(frozen: Debt[], labelsReports = false): Ledger {
  return {
    noteFrozen: (debt) => void frozen.push(debt),
    ...(labelsReports && { labelOf: (debts) => START + JSON.stringify(debts) }),
  };
}

export function debtsLabelledIn({ message }: { message: string }): Debt[] {
  const [, label] = message.split(START);
  return label === undefined ? [] : (JSON.parse(label) as Debt[]);
}
