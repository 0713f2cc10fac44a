// Chains of run-time imports that start at one import of the linted file.
import type { Chain, Reach } from "../../lib/import-graph/reach.js";
import { usedValueExportsOf } from "../../lib/origins/module-values.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { listedBehindBarrelsIn } from "../../lib/origins/listed-imports.js";
import { exportSuffixOf } from "../../lib/resolution/package-lists.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { chainOf } from "../../lib/text/phrases.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { AnyProblem } from "../runtime/problems.js";

export const UNREAD_MESSAGE =
  "What this import loads cannot be checked, as {{last}} {{cause}}: {{chain}}. Import a smaller or readable module, or disable the rule on this line.";

/** The problem of the shortest chain behind an import. It can also search for chains with other ends. */
export function chainProblem<Found extends AnyProblem>(
  file: LintedFile,
  imported: FileImport,
  reach: Reach,
  describe: (chain: Chain) => Found,
  record = imported.record,
): Found | undefined {
  function beyond(known: readonly string[]): Found | undefined {
    const chain = chainBehind(file, imported, reach.beyond(known), { record, target: imported.target });
    const end = chain && reach.endOf(chain);
    if (!chain || end === undefined || known.includes(end)) return undefined;
    return { ...describe(chain), ...(imported.target.kind === "file" && { chain: { end, beyond } }) };
  }
  return beyond([]);
}

/**
 * Passes the search the imported names from ESLint's scopes, which can follow a namespace through aliases and `then`
 * when the search itself cannot.
 */
function chainBehind(file: LintedFile, imported: FileImport, reach: Reach, edge: Edge): Chain | undefined {
  return (
    reach.chainBehind(file.asImporter, edge, () => usedValueExportsOf(file, imported)) ??
    chainToMember(file, imported, reach, edge)
  );
}

/** A quick test that parses none of the imported files. False if there is surely no chain. */
export const mayHaveChainBehind = (file: LintedFile, imported: FileImport, reach: Reach): boolean =>
  reach.mayHaveChainBehind(file.asImporter, imported, () => usedValueExportsOf(file, imported)) ||
  chainToMember(file, imported, reach, imported) !== undefined;

/** The search follows names, and not the members of a namespace that a barrel passes on, as `export * as` does. */
function chainToMember(file: LintedFile, imported: FileImport, reach: Reach, edge: Edge): Chain | undefined {
  const { packages } = reach.query;
  const path = packages?.listsExports === true ? sourcePathOf(edge.target) : undefined;
  if (
    !packages ||
    path === undefined ||
    !edge.record.bindings.some(({ imported: name }) => file.project.importMap.forwardsOf(path, name).length > 0)
  )
    return undefined;
  const found = listedBehindBarrelsIn(file, imported, packages).find(
    ({ route }) =>
      route.at(-1)?.isMember === true &&
      !route.some(({ target }) => target.kind === "file" && reach.stopsAt(target.path)),
  );
  return (
    found &&
    reach.loadOf(file.asImporter, edge) && { targets: found.route.map(({ target }) => target), name: found.exportName }
  );
}

export function describeChain(
  { project, relativePath }: LintedFile,
  { targets, name, unread = "" }: Chain,
): Record<"chain" | "last" | "cause", string> {
  const names = targets.map(
    (target, index) => project.nameOf(target) + exportSuffixOf(index === targets.length - 1 ? name : undefined),
  );
  return { chain: chainOf([relativePath, ...names]), last: names.at(-1) ?? "", cause: unread };
}
