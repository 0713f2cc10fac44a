// Evaluates `eslint-disable` comments, because ESLint does not tell a rule which of its reports are disabled.
import { lineBreaksBetween, type Source } from "../../lib/origins/source.js";

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

export function isDisabledAt(source: Source, ruleId: string, offset: number): boolean {
  let isOff = false;
  for (const { type, value, range } of source.text.includes("eslint-disable") ? source.getAllComments() : []) {
    const [, kind, list = ""] = DIRECTIVE.exec(value.split(/\s-{2,}\s/, 1).join("")) ?? [];
    const ids = list.match(/[^\s,"']+/g);
    if (kind === undefined || ids?.includes(ruleId) === false) continue;
    const [start, end] = range;
    if (kind === "disable-next-line" && end <= offset && lineBreaksBetween(source, end, offset) === 1) return true;
    if (kind === "disable-line" && lineBreaksBetween(source, Math.min(start, offset), Math.max(end, offset)) === 0)
      return true;
    if (!kind.includes("-") && (type as string) === "Block" && start <= offset) isOff = kind === "disable";
  }
  return isOff;
}
