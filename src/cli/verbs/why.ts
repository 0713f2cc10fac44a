import { ConfigError } from "../../../lib/base/config-error.js";
import { isTestCode } from "../../../lib/disk/file-types.js";
import { STEP_KINDS, type StepKind } from "../../../lib/project-graph/import-chains.js";
import { existingFile } from "../../../lib/resolution/target.js";
import { countOf } from "../../../lib/text/phrases.js";
import { openWholeProject } from "../opening.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";
import { endpointNamed, type Endpoint } from "../why/endpoints.js";

const STEP_LABELS: Record<StepKind, string> = {
  static: "static",
  lazy: "lazy",
  types: "types only",
  data: "as text or a URL",
  stub: "server actions only",
};

export const why: Verb = {
  summary: "Show the shortest chain of imports between two files, folders, layers, slices or packages",
  argument: "<from> <to>",
  flags: { runtime: { help: "Follow only imports that load code" }, json: JSON_FLAG, config: CONFIG_FLAG },
  async run(flags, names) {
    const analysis = openWholeProject(flags.config);
    const graph = await analysis.graph();
    const { project } = graph;
    const endAt = (index: number): Endpoint => analysis.read(() => endpointNamed(names[index] ?? "", graph));
    const [from, to] = [endAt(0), endAt(1)];
    if (from.files.length === 0)
      throw new ConfigError(`${from.label} has no linted files, so no chain can start there.`);

    const rankOf = (path: string): number => Number(isTestCode(project.relative(path)));
    // If `from` contains `to`, as `src` contains `src/db`, the chain starts in the files outside `to`.
    const outside = analysis.read(() => from.files.filter((path) => !to.contains(existingFile(path))));
    const steps = graph
      .shortestChain({
        starts: (outside.length > 0 ? outside : from.files).toSorted((a, b) => rankOf(a) - rankOf(b)),
        isEnd: to.contains,
        kinds: flags.runtime === undefined ? STEP_KINDS : ["static", "lazy"],
      })
      .map((step) => ({ ...step, from: project.relative(step.from), to: project.nameOf(step.to) }));

    const chain = [...steps.slice(0, 1).map((step) => step.from), ...steps.map((step) => step.to)];
    if (flags.json !== undefined) return asJson({ chain, steps });
    if (steps.length === 0)
      return `There is no chain of imports from ${from.label} to ${to.label}${flags.runtime === undefined ? "" : " at run time"}.`;
    const places = steps.map((step) => `${step.from}:${step.line}`);
    const width = Math.max(...places.map(({ length }) => length));
    const rows = steps.map(
      (step, index) => `  ${(places[index] ?? "").padEnd(width)}  imports ${step.to} (${STEP_LABELS[step.kind]})`,
    );
    const loadsNothing = steps.some(({ kind }) => kind !== "static" && kind !== "lazy");
    return [
      `From ${from.label} to ${to.label} in ${countOf(steps.length, "step")}:`,
      ...rows,
      ...(loadsNothing ? ["This chain loads nothing at run time. Add --runtime to look for one that does."] : []),
    ].join("\n");
  },
};
