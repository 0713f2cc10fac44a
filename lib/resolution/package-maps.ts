// The `exports`, `imports` and `typesVersions` of a package.json.
import type { PathConditionsMap } from "resolve-pkg-maps";
import { ConfigError } from "../base/config-error.js";
import { causeOf } from "../disk/text-files.js";
import { packageMaps } from "../base/libraries.js";
import type { Manifest } from "./manifests.js";
import { isPathTable, matchPaths } from "./path-tables.js";
import { satisfies } from "./ranges.js";

/** Each set of conditions is tried in turn, since all builds of a package come from the same source. */
const CONDITION_SETS = [
  ["source", "development", "import", "module", "node"],
  ["import", "node"],
  ["require", "node"],
  ["import", "browser", "svelte", "react-native"],
  ["types", "import", "require"],
];

/** Of several tables in `typesVersions`, the one for a current compiler is read. */
const TYPESCRIPT_VERSION = "6.0.0";

const NOT_MAPPED = new Set(["ERR_PACKAGE_PATH_NOT_EXPORTED", "ERR_PACKAGE_IMPORT_NOT_DEFINED"]);

/** The targets of `request`, most likely first. `request` is a subpath for `exports`, and `#name` for `imports`. */
export function mappedTargets(
  manifest: Manifest,
  field: "exports" | "imports",
  request: string,
  customConditions: readonly string[],
): string[] {
  const sets = CONDITION_SETS.map((conditions) => [...customConditions, ...conditions]);
  return targetsUnder(sets, manifest, field, request);
}

/** The targets that apply only to the browser. Empty if the map treats the browser and Node alike. */
export function browserTargets(manifest: Manifest, field: "exports" | "imports", request: string): string[] {
  const under = (runtime: string): string[] => targetsUnder([[runtime, "import", "module"]], manifest, field, request);
  const inNode = under("node");
  return under("browser").filter((target) => !inNode.includes(target));
}

function targetsUnder(
  sets: readonly string[][],
  manifest: Manifest,
  field: "exports" | "imports",
  request: string,
): string[] {
  const map = manifest[field] as PathConditionsMap | undefined;
  if (!map) return [];
  const resolve = field === "exports" ? packageMaps().resolveExports : packageMaps().resolveImports;
  const targets = sets.flatMap((conditions) => {
    try {
      return resolve(map, request, conditions);
    } catch (error) {
      if (NOT_MAPPED.has((error as NodeJS.ErrnoException).code ?? "")) return [];
      throw new ConfigError(
        `"${field}" in ${manifest.path} is not valid: ${causeOf(error).replace(/^\[\w+\]: /, "")}.`,
      );
    }
  });
  return [...new Set(targets)];
}

/** The targets of a subpath in `typesVersions`. For the package itself, TypeScript looks up its `types` path. */
export function typedTargets({ typesVersions, types }: Manifest, subpath: string): string[] {
  const table = Object.entries(typesVersions).find(([range]) => satisfies(TYPESCRIPT_VERSION, range))?.[1];
  if (!isPathTable(table)) return [];
  return matchPaths(table, subpath || (types?.replace(/^\.\//, "") ?? "index"))?.candidates ?? [];
}
