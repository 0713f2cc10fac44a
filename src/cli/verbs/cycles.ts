import { CYCLE_SCOPES } from "../../../lib/architecture/cycles.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { once } from "../../../lib/base/memo.js";
import { describeCut, type Cut, type Tangle } from "../../../lib/cycle-breaking/tangles.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import { withCommands } from "../../repair/cut-commands.js";
import { State } from "../../repair/state.js";
import { optionsForRepair, startOf } from "../../repair/trial.js";
import { openWholeProject, workingFolder } from "../opening.js";
import { clearProgress } from "../terminal.js";
import { asJson, choiceOf, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

export const cycles: Verb = {
  summary: "List circular dependencies, and the fewest imports to remove to break them",
  flags: {
    scope: { value: "name", help: "files (the default), slices or folders" },
    "include-types": { help: "Count type-only imports, even if no-cycle's options do not" },
    json: JSON_FLAG,
    config: CONFIG_FLAG,
  },
  async run(flags) {
    const scope = choiceOf(flags, "scope", CYCLE_SCOPES);
    const analysis = openWholeProject(flags.config, workingFolder(), optionsForRepair());
    const graph = await analysis.graph();
    if (scope === "slices" && analysis.read(() => graph.project.architecture.layers.length === 0))
      throw new ConfigError("there are no layers in settings.keel, and so no slices. Try --scope folders.");
    const proposed = graph.tangles({
      scope,
      ...(flags["include-types"] !== undefined && { includeTypes: true }),
    });
    const stateOf = once(async () => State.of(await startOf(analysis)));
    const tangles = await withCommands(proposed, stateOf, workingFolder()).finally(clearProgress);
    if (flags.json !== undefined) return asJson({ scope, tangles });
    if (tangles.length === 0)
      return `No circular dependencies between ${scope}.${flags.scope === undefined ? " Try --scope slices or --scope folders for those between groups of files." : ""}`;
    const cuts = tangles.reduce((sum, tangle) => sum + tangle.cuts.length, 0);
    const total = `${countOf(tangles.length, "group")} of circular dependencies. Removing ${countOf(cuts, "import")} breaks them all.`;
    return [...tangles.map((tangle) => formatTangle(tangle, scope.slice(0, -1))), total].join("\n\n");
  },
};

function formatTangle({ members, imports, cuts }: Tangle, noun: string): string {
  return [
    `Circular dependencies among ${countOf(members.length, noun)}, through ${countOf(imports, "import")}: ${shortListOf(members, "and")}`,
    `To break them, remove ${countOf(cuts.length, "import")}${cuts.length > 1 ? ", the easiest first" : ""}:`,
    ...cuts.map((cut) => formatCut(cut, cuts.find(({ command }) => command === cut.command) ?? cut)),
  ].join("\n");
}

/** `first` is the first cut that has the same command. */
function formatCut(cut: Cut, first: Cut): string {
  const heading = `  ${describeCut(cut)}${cut.forbidden ? ", which the layers forbid" : ""}`;
  if (cut.command !== undefined && first !== cut && first.how === cut.how)
    return `${heading}\n    The move for ${first.from}:${first.line} removes this one too.`;
  return [heading, cut.how, ...(cut.command?.split(" && ") ?? []).map((one) => `$ ${one}`)].join("\n    ");
}
