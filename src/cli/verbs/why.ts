import { ConfigError } from "../../../lib/base/config-error.js";
import { isTestCode } from "../../../lib/disk/file-types.js";
import { shortestChainOf, STEP_KINDS, type StepKind } from "../../../lib/survey/import-chains.js";
import { countOf } from "../../../lib/text/phrases.js";
import { takeInventory } from "../inventory.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";
import { endNamed } from "../why/ends.js";

const WORDS: Record<StepKind, string> = {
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
    const inventory = await takeInventory(flags.config);
    const { project, files } = inventory;
    const [from, to] = [endNamed(names[0] ?? "", inventory), endNamed(names[1] ?? "", inventory)];
    if (from.files.length === 0)
      throw new ConfigError(`a chain starts in the project's own code, and ${from.label} has none that is linted.`);

    const projects = new Map(files.map((file) => [file.path, file.project]));
    const rankOf = (path: string): number => Number(isTestCode(project.relative(path)));
    // Where one holds the other, as `src` holds `src/db`, the question is about the rest.
    const outside = from.files.filter((path) => !to.holds({ kind: "file", path, exists: true }));
    const steps = shortestChainOf({
      starts: (outside.length > 0 ? outside : from.files).toSorted((a, b) => rankOf(a) - rankOf(b)),
      isEnd: to.holds,
      kinds: flags.runtime === undefined ? STEP_KINDS : ["static", "lazy"],
      projectOf: (path) => projects.get(path) ?? project,
    }).map((step) => ({ ...step, from: project.relative(step.from), to: project.nameOf(step.to) }));

    const chain = [...steps.slice(0, 1).map((step) => step.from), ...steps.map((step) => step.to)];
    if (flags.json !== undefined) return asJson({ chain, steps });
    if (steps.length === 0)
      return `There is no chain of imports from ${from.label} to ${to.label}${flags.runtime === undefined ? "" : " at run time"}.`;
    const places = steps.map((step) => `${step.from}:${step.line}`);
    const width = Math.max(...places.map(({ length }) => length));
    const rows = steps.map(
      (step, index) => `  ${(places[index] ?? "").padEnd(width)}  imports ${step.to} (${WORDS[step.kind]})`,
    );
    const isWeak = steps.some(({ kind }) => kind !== "static" && kind !== "lazy");
    return [
      `From ${from.label} to ${to.label} in ${countOf(steps.length, "step")}:`,
      ...rows,
      ...(isWeak ? ["This chain loads nothing at run time. Add --runtime to look for one that does."] : []),
    ].join("\n");
  },
};
