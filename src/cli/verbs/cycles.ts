import { CYCLE_SCOPES } from "../../../lib/architecture/cycles.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { describeCut, type Tangle } from "../../../lib/tangles/tangles.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import { tanglesIn } from "../debt/tangles.js";
import { takeInventory } from "../inventory.js";
import { asJson, choiceOf, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

export const cycles: Verb = {
  summary: "List the tangles of import cycles, each with the few imports whose removal unties it",
  flags: {
    scope: { value: "name", help: "files (the default), slices or folders" },
    "include-types": { help: "Count imports of types, even if no-cycle's options do not" },
    json: JSON_FLAG,
    config: CONFIG_FLAG,
  },
  async run(flags) {
    const scope = choiceOf(flags, "scope", CYCLE_SCOPES);
    const inventory = await takeInventory(flags.config);
    if (scope === "slices" && inventory.project.architecture.layers.length === 0)
      throw new ConfigError("there are no layers in settings.keel, and so no slices. Try --scope folders.");
    const tangles = tanglesIn(inventory, {
      scope,
      ...(flags["include-types"] !== undefined && { includeTypes: true }),
    });
    if (flags.json !== undefined) return asJson({ scope, tangles });
    if (tangles.length === 0)
      return `No cycles between ${scope}.${flags.scope === undefined ? " Try --scope slices or --scope folders for those between groups of files." : ""}`;
    const cuts = tangles.reduce((sum, tangle) => sum + tangle.cuts.length, 0);
    const total = `${countOf(tangles.length, "tangle")}, which ${countOf(cuts, "cut")} will untie.`;
    return [...tangles.map((tangle) => inLines(tangle, scope.slice(0, -1))), total].join("\n\n");
  },
};

function inLines({ members, imports, cuts }: Tangle, noun: string): string {
  return [
    `A tangle of ${countOf(members.length, noun)}, with ${countOf(imports, "import")} on its cycles: ${shortListOf(members, "and")}`,
    `Untie it with ${countOf(cuts.length, "cut")}${cuts.length > 1 ? ", the cheapest first" : ""}:`,
    ...cuts.map((cut) => `  ${describeCut(cut)}\n    ${cut.how}`),
  ].join("\n");
}
