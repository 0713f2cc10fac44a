// The wording of `keel explain --import`.
import type { ImportFacts, TargetFacts } from "./import-facts.js";
import { rowsOf } from "./rows.js";

const LOADS = {
  static: "the module, before this file runs",
  lazy: "the module, on demand",
  nothing: "nothing at run time",
};
const HIDDEN = {
  baseline: "Frozen in the baseline",
  suppressions: "Hidden by ESLint's bulk suppressions",
  comment: "Hidden by a disable comment",
  finding: "Hidden by another report on the same code",
};

export function describeImport(facts: ImportFacts): string {
  const { file, specifier, target, findings } = facts;
  const literal = JSON.stringify(specifier);
  return [
    `${describeTarget(file)} ${facts.isWritten ? `imports ${literal}` : `does not import ${literal}. If it did:`}`,
    ...rowsOf({
      "Resolves to": describeTarget(target),
      tsconfig: facts.tsconfig ?? "none",
      "Re-exported": facts.reExports.map(({ name, from }) => `${name} from ${describeTarget(from)}`),
      Loads: LOADS[facts.loads],
      Rules: facts.rules,
    }),
    ...findings.map(
      ({ ruleId, line, message, hiddenBy }) =>
        `${hiddenBy ? HIDDEN[hiddenBy] : "Reported"}: ${ruleId}${facts.isWritten ? `, line ${line}` : ""}\n  ${message}`,
    ),
    ...(findings.length === 0 ? ["None of these rules objects to it."] : []),
  ].join("\n");
}

function describeTarget({ kind, name, layers }: TargetFacts): string {
  if (kind === "unmapped") return "nothing: it looks like an alias, and no config maps it";
  if (kind === "package") return `the package ${name}`;
  const place = layers.length === 0 ? "in no layer" : `layer ${layers.join(" and ")}`;
  return `${name} (${kind === "missing" ? `does not exist, ${place}` : place})`;
}
