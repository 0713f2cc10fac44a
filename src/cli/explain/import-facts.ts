// What one import resolves to and loads, and what the rules say about it.
import type { Project } from "../../../lib/architecture/project.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isScript } from "../../../lib/disk/file-types.js";
import type { Edge } from "../../../lib/import-map/import-map.js";
import { loadOf } from "../../../lib/import-map/loading.js";
import { lineOf } from "../../../lib/modules/import-lines.js";
import { parsedImporter } from "../../../lib/modules/importing-file.js";
import { savedTextOf } from "../../../lib/modules/script-text.js";
import { EVERYTHING } from "../../../lib/modules/summary.js";
import { isSameTarget, type Target } from "../../../lib/resolution/target.js";
import { tsconfigOf } from "../../../lib/resolution/tsconfigs.js";
import type { Analysis } from "../../analysis/analysis.js";
import type { ProjectFile } from "../../analysis/files.js";
import type { Finding } from "../../analysis/findings.js";

export interface TargetFacts {
  kind: Target["kind"] | "missing";
  name: string;
  /** Its layer in each dimension in which it has one. */
  layers: string[];
}

export interface ImportFacts {
  file: TargetFacts;
  specifier: string;
  /** False if the file has no such import, and one was tried in memory. */
  isWritten: boolean;
  tsconfig: string | undefined;
  target: TargetFacts;
  /** The imported names that come from elsewhere, through re-exports. */
  reExports: { name: string; from: TargetFacts }[];
  loads: "static" | "lazy" | "nothing";
  rules: readonly string[];
  findings: Pick<Finding, "ruleId" | "line" | "message" | "hiddenBy">[];
}

export async function importFactsOf(saved: Analysis, file: ProjectFile, specifier: string): Promise<ImportFacts> {
  const edgesIn = ({ path, project }: ProjectFile): Edge[] =>
    project.importMap.edgesOf(path).filter(({ record }) => record.specifier === specifier);
  const isWritten = saved.read(() => edgesIn(file).length > 0);
  const analysis = isWritten
    ? saved
    : saved.withChanges(new Map([[file.path, saved.read(() => textImporting(file, specifier))]]));
  const [[current = file], { findings, unparsed }] = [await analysis.filesAt([file.path]), await analysis.check()];
  const { path, project } = current;
  if (unparsed[0]) throw new ConfigError(`no rule runs on ${project.relative(path)}. ${unparsed[0].error}`);

  return analysis.read(() => {
    const edges = edgesIn(current);
    const target = project.importMap.resolver.from(path)(specifier);
    const loads = edges.flatMap((edge) => loadOf(project.importMap, parsedImporter(path), edge) ?? []);
    const lines = edges.map(({ record }) => lineOf(path, record));
    const names = new Set(edges.flatMap(({ record }) => record.bindings.map(({ imported }) => imported)));
    const config = tsconfigOf(path)?.path;
    return {
      file: targetFactsOf(project, { kind: "file", path, exists: true }),
      specifier,
      isWritten,
      tsconfig: config && project.relative(config),
      target: targetFactsOf(project, target),
      reExports: [...names].flatMap((name) => {
        const end = name === EVERYTHING ? undefined : project.importMap.definitionOf({ target, name })?.target;
        return end && !isSameTarget(end, target) ? { name, from: targetFactsOf(project, end) } : [];
      }),
      loads: loads.length === 0 ? "nothing" : loads.every(({ isLazy }) => isLazy) ? "lazy" : "static",
      rules: current.ruleNames,
      findings: findings
        .filter(({ imported, line }) => (imported ? imported.record.specifier === specifier : lines.includes(line)))
        .map(({ ruleId, line, message, hiddenBy }) => ({ ruleId, line, message, hiddenBy })),
    };
  });
}

function textImporting({ path, project }: ProjectFile, specifier: string): string {
  const literal = JSON.stringify(specifier);
  if (!isScript(path)) throw new ConfigError(`${project.relative(path)} does not import ${literal}.`);
  return `${savedTextOf(path)}\n${path.endsWith(".cjs") ? `require(${literal})` : `import ${literal}`};\n`;
}

function targetFactsOf(project: Project, target: Target): TargetFacts {
  const places = project.architecture.dimensions.flatMap((dimension) => dimension.placeOfTarget(target) ?? []);
  return {
    kind: target.kind === "file" && !target.exists ? "missing" : target.kind,
    name: project.nameOf(target),
    layers: places.map(({ layer, slice }) => (slice === undefined ? layer.name : `${layer.name}/${slice}`)),
  };
}
