// One answer to "what may this file import", from the facts of all dimensions.
import { packageMatcher } from "../../../lib/globs/packages.js";
import { listOf } from "../../../lib/text/phrases.js";
import type { LayerFacts } from "./layer-facts.js";

export type CombinedFacts = Pick<
  LayerFacts,
  "mayImport" | "ownSliceOnly" | "mayImportTypes" | "mayNotImport" | "except" | "allowedPackages" | "deniedPackages"
>;

export function combinedFactsOf(dimensions: readonly LayerFacts[]): CombinedFacts {
  const all = (key: Exclude<keyof CombinedFacts, "allowedPackages">): string[] => [
    ...new Set(dimensions.flatMap((one) => one[key])),
  ];
  const allowLists = dimensions.flatMap(({ allowedPackages }) => (allowedPackages ? [allowedPackages] : []));
  const isAllowedByAll = (name: string): boolean =>
    allowLists.every((list) => list.includes(name) || packageMatcher(list)(name));
  return {
    mayImport: all("mayImport"),
    ownSliceOnly: all("ownSliceOnly"),
    mayImportTypes: all("mayImportTypes"),
    mayNotImport: all("mayNotImport"),
    except: all("except"),
    allowedPackages: allowLists.length > 0 ? [...new Set(allowLists.flat())].filter(isAllowedByAll) : undefined,
    deniedPackages: all("deniedPackages"),
  };
}

/** Says what is closed, because a file that is in several layers is open only if all of them are. */
export function describeCombined({
  ownSliceOnly,
  mayImportTypes,
  mayNotImport,
  except,
  allowedPackages,
  deniedPackages,
}: CombinedFacts): string {
  const withTypes = (name: string): string => (mayImportTypes.includes(name) ? `${name} (but for its types)` : name);
  const closed = [
    ...(mayNotImport.length > 0 ? [`in ${listOf(mayNotImport.map(withTypes), "or")}`] : []),
    ...(ownSliceOnly.length > 0 ? [`in another slice of ${listOf(ownSliceOnly.map(withTypes), "or")}`] : []),
  ];
  const files = `any file${closed.length > 0 ? ` that is not ${closed.join(", nor ")}` : ""}`;
  const allowed = allowedPackages
    ? allowedPackages.length > 0
      ? `the packages ${listOf(allowedPackages, "and")}`
      : "no package"
    : "any package";
  const packages = `${allowed}${deniedPackages.length > 0 ? ` but ${listOf(deniedPackages, "and")}` : ""}`;
  return `It may import ${[files, ...except].join("; ")}; and ${packages}.`;
}
