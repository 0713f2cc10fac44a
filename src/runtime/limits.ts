// The limit (`only`) that a baseline entry needs to cover a problem, and no more than that problem.
import { TYPES } from "../../lib/baseline/entries.js";
import type { ImportMap } from "../../lib/import-map/import-map.js";
import type { Binding } from "../../lib/modules/summary.js";
import type { AnyProblem } from "./problems.js";

export type Limited = Pick<AnyProblem, "imported" | "namesOf" | "chain">;

export function limitOf(importMap: ImportMap, problem: Limited, subject: string): string[] | undefined {
  if (!problem.chain) return takesOnlyTypes(importMap, problem, subject, false) ? [TYPES] : undefined;
  const ends: string[] = [];
  for (let chain: Limited["chain"] = problem.chain; chain; chain = chain.beyond(ends)?.chain) ends.push(chain.end);
  return ends.sort();
}

export function isWithinLimit(
  importMap: ImportMap,
  problem: Limited,
  subject: string,
  only: readonly string[],
): boolean {
  if (problem.chain) return only.includes(problem.chain.end) && !problem.chain.beyond(only);
  return only.includes(TYPES) && takesOnlyTypes(importMap, problem, subject, true);
}

/** With `trustsMissing`, a name from a file that is not generated yet may be a type. */
function takesOnlyTypes(
  importMap: ImportMap,
  { imported, namesOf }: Limited,
  subject: string,
  trustsMissing: boolean,
): boolean {
  if (!imported || imported.record.typeOnly) return imported !== undefined;
  const { record, target } = imported;
  const names = namesOf?.(subject) ?? [undefined];
  const bindings = record.bindings.filter(({ imported: name }) => names.includes(undefined) || names.includes(name));
  const isType = ({ typeOnly, imported: name }: Binding): boolean =>
    typeOnly ||
    importMap.isType(target, name) ||
    (trustsMissing &&
      importMap
        .routesOf({ target, name })
        .flat()
        .some((hop) => hop.target.kind === "file" && !hop.target.exists));
  return record.erased === "if unused" && bindings.length > 0 && bindings.every(isType);
}
