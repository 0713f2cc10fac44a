// Which declarations a `select` picks.
import { isInAny } from "../../../lib/architecture/architecture.js";
import { pathMatcher, toList } from "../../../lib/globs/globs.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { declarationsIn, type Declaration } from "./declarations.js";
import { interfacesIn, typeAliasesIn, variablesIn } from "./named-kinds.js";
import { allOf } from "./traits.js";
import type { Description, Kind } from "./description.js";

type Test = (file: LintedFile, declaration: Declaration) => boolean;

/**
 * Returns a function that lists a file's declarations. Interfaces, types and variables are collected only if one of `selects`
 * names their kind.
 */
export function candidatesFor(selects: readonly Description[]): (file: LintedFile) => Declaration[] {
  const isNamed = (kind: Kind): boolean => selects.some((select) => kindsNamedIn(select).includes(kind));
  const finders = [
    ...(selects.length > 0 ? [declarationsIn] : []),
    ...(isNamed("interface") ? [interfacesIn] : []),
    ...(isNamed("type") ? [typeAliasesIn] : []),
    ...(isNamed("variable") ? [variablesIn] : []),
  ];
  return (file) => finders.flatMap((find) => find(file));
}

const kindsNamedIn = ({ kind, memberOf, anyOf = [] }: Description): string[] => [
  ...toList(kind),
  ...[memberOf ?? [], anyOf].flat().flatMap(kindsNamedIn),
];

/** Interfaces, type aliases, their members and variables match only if the description names their `kind`. */
export function selectorOf(description: Description): Test {
  const { kind: kinds, memberOf, anyOf = [] } = description;
  const [trait, ofOwner, branches] = [allOf(description), memberOf && selectorOf(memberOf), anyOf.map(selectorOf)];
  const isSelectable: Test = (file, declaration) => {
    const { kind, owner } = declaration;
    const isSelectableHere =
      owner !== undefined && owner.kind !== "class"
        ? ofOwner?.(file, owner) === true
        : !["interface", "type", "variable"].includes(kind) || toList(kinds).includes(kind);
    return isSelectableHere || branches.some((selects) => selects(file, declaration));
  };
  return (file, declaration) => isSelectable(file, declaration) && trait.test(file, declaration, false).isMet === true;
}

/** False if the description is limited to other files or layers. */
export function maySelectIn(file: LintedFile, { files, layer, memberOf, anyOf }: Description): boolean {
  return (
    (files === undefined || pathMatcher(files)(file.relativePath)) &&
    (layer === undefined || isInAny(file.places, toList(layer))) &&
    (memberOf === undefined || maySelectIn(file, memberOf)) &&
    (anyOf?.some((branch) => maySelectIn(file, branch)) ?? true)
  );
}
