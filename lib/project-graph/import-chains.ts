// The shortest chain of imports between two parts of a project.
import type { Project } from "../architecture/project.js";
import type { Edge } from "../import-map/import-map.js";
import { loadOf } from "../import-map/loading.js";
import { platformVariantsOf } from "../import-map/platforms.js";
import { lineOf } from "../modules/import-lines.js";
import { parsedImporter } from "../modules/importing-file.js";
import { sourcePathOf, type Target } from "../resolution/target.js";

/**
 * The kinds of import, from the strongest dependency to the weakest. `data` imports only a file's text or URL, and
 * `stub` imports only stubs that call server actions.
 */
export const STEP_KINDS = ["static", "lazy", "types", "data", "stub"] as const;
export type StepKind = (typeof STEP_KINDS)[number];

export interface ChainStep {
  from: string;
  to: Target;
  line: number;
  specifier: string;
  kind: StepKind;
}

export interface ChainQuery {
  starts: readonly string[];
  isEnd: (target: Target) => boolean;
  kinds: readonly StepKind[];
  projectOf: (path: string) => Project;
}

interface SearchNode {
  from: string;
  edge: Edge;
  to: Target;
  previous: SearchNode | undefined;
}

/**
 * The shortest chain, or an empty list if there is none. Among equally short chains, one of run-time imports is
 * preferred.
 */
export function shortestChainOf(query: ChainQuery): ChainStep[] {
  const shortest = search(query, query.kinds);
  const hasWeakerStep = (kinds: readonly StepKind[]): boolean => shortest.some(({ kind }) => !kinds.includes(kind));
  for (const kinds of [STEP_KINDS.slice(0, 1), STEP_KINDS.slice(0, 2)].filter(hasWeakerStep)) {
    const stronger = search(query, kinds, shortest.length);
    if (stronger.length > 0) return stronger;
  }
  return shortest;
}

function search(
  { starts, isEnd, projectOf }: ChainQuery,
  kinds: readonly StepKind[],
  maxLength = Infinity,
): ChainStep[] {
  const kindOf = (from: string, edge: Edge): StepKind => {
    const load = loadOf(projectOf(from).importMap, parsedImporter(from), edge);
    if (load) return load.isLazy ? "lazy" : "static";
    if (edge.record.wrappedAs === "data") return "data";
    return loadOf(projectOf(from).importMap, { ...parsedImporter(from), side: undefined }, edge) ? "stub" : "types";
  };
  const stepsTo = (last: SearchNode): ChainStep[] => {
    const steps: ChainStep[] = [];
    for (let at: SearchNode | undefined = last; at; at = at.previous) {
      const { from, to, edge } = at;
      steps.push({
        from,
        to,
        line: lineOf(from, edge.record),
        specifier: edge.record.specifier,
        kind: kindOf(from, edge),
      });
    }
    return steps.reverse();
  };

  const seen = new Set(starts);
  let level = starts.map((path): [string, SearchNode | undefined] => [path, undefined]);
  for (let length = 1; level.length > 0 && length <= maxLength; length++) {
    const next: typeof level = [];
    for (const [from, previous] of level) {
      for (const edge of projectOf(from).importMap.edgesOf(from)) {
        for (const to of platformVariantsOf(edge.target)) {
          const path = sourcePathOf(to);
          const canContinue = path !== undefined && !seen.has(path);
          // Finding an import's kind may require parsing, so it is checked last.
          if (!(canContinue || isEnd(to)) || (kinds.length < STEP_KINDS.length && !kinds.includes(kindOf(from, edge))))
            continue;
          if (isEnd(to)) return stepsTo({ from, edge, to, previous });
          if (!canContinue || edge.record.wrappedAs === "data") continue;
          seen.add(path);
          next.push([path, { from, edge, to, previous }]);
        }
      }
    }
    level = next;
  }
  return [];
}
