import { ConfigError } from "../../../lib/base/config-error.js";
import { groupBy } from "../../../lib/base/memo.js";
import { relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { pathMatcher } from "../../../lib/globs/globs.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import { withDebtUpdated } from "../../repair/debt.js";
import { planFor } from "../../repair/plan.js";
import { optionsForRepair, startOf } from "../../repair/trial.js";
import { cacheOptionsOf, checkWithNotes, openWholeProject, workingFolder } from "../opening.js";
import { EFFECTS_NOTE, planDataOf, type PlanData } from "../repair/plan-data.js";
import { patchOf, save, writesOf } from "../repair/saving.js";
import { clearProgress, showProgress } from "../terminal.js";
import { asJson, CACHE_FLAGS, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

const MAX_LISTED = { steps: 30, reasons: 15 };

export const repair: Verb = {
  summary: "Plan the moves, renames and import edits that fix today's violations, frozen ones included",
  argument: "[paths...]",
  flags: {
    apply: { help: "Carry the plan out" },
    "dry-run": { help: "Also show the plan as a patch, and write nothing" },
    json: JSON_FLAG,
    ...CACHE_FLAGS,
    config: CONFIG_FLAG,
  },
  async run(flags, paths) {
    const analysis = openWholeProject(flags.config, workingFolder(), optionsForRepair(cacheOptionsOf(flags)));
    await checkWithNotes(analysis);
    const start = await startOf(analysis);
    const { root } = start.draft;
    const [broken] = start.unparsed;
    if (broken !== undefined)
      throw new ConfigError(
        `${start.draft.nameOf(broken)} does not parse. Fix its syntax first, or ignore it in the config.`,
      );
    const matchers = paths.map((path) => pathMatcher(relativePath(root, resolvePath(workingFolder(), path)) || "**"));
    const { files } = await analysis.list();
    const unmatched = paths.find((_, index) => !files.some(({ path }) => matchers[index]?.(relativePath(root, path))));
    if (unmatched !== undefined) throw new ConfigError(`"${unmatched}" matches no file that keel checks.`);

    showProgress("Planning");
    const isWanted = (path: string): boolean =>
      paths.length === 0 || matchers.some((matches) => matches(relativePath(root, path)));
    const plan = await planFor(start, isWanted).finally(clearProgress);
    const isApplied = flags.apply !== undefined && flags["dry-run"] === undefined && plan.steps.length > 0;
    const writes =
      isApplied || flags["dry-run"] !== undefined
        ? writesOf(start, withDebtUpdated(start, plan.draft, plan.verdict))
        : [];
    const patch = flags["dry-run"] === undefined ? undefined : patchOf(start, writes);
    if (isApplied) await save(start, writes);

    const data = planDataOf(plan, workingFolder());
    if (flags.json !== undefined) return asJson({ ...data, applied: isApplied, patch });
    const fixes = countOf(plan.verdict.fixed.length, "violation");
    const outcome = isApplied
      ? `Fixed ${fixes} in ${countOf(data.steps.length, "step")}, which changed ${countOf(writes.length, "file")}. Review the diff, and run your formatter${data.steps.some((step) => step.changesEffects) ? " and the tests" : ""}.`
      : data.steps.length > 0
        ? `This plan fixes ${fixes}. Run "npx keel repair${paths.length > 0 ? " <paths>" : ""} --apply" to carry it out.`
        : data.left.length > 0
          ? "No mechanical step is left."
          : "There is nothing to repair.";
    return [patch, stepsText(data), leftText(data), outcome].filter(Boolean).join("\n\n");
  },
};

function stepsText({ steps }: PlanData): string {
  const lines = steps.slice(0, MAX_LISTED.steps).map(({ description, fixes, command }, index) => {
    const sentences = description
      .replace(EFFECTS_NOTE, "Run the tests after this step.")
      .split(/(?<=\.) (?=Move |Import )/);
    return [
      `${index + 1}. Fixes ${countOf(fixes, "violation")}`,
      ...sentences,
      ...(command?.split(" && ") ?? []).map((one) => `$ ${one}`),
    ].join("\n   ");
  });
  const more =
    steps.length > MAX_LISTED.steps
      ? [`And ${countOf(steps.length - MAX_LISTED.steps, "smaller step")}, which --json lists.`]
      : [];
  return [...lines, ...more].join("\n");
}

function leftText({ left }: PlanData): string {
  const groups = [...groupBy(left, ({ rule, reason }) => `${rule}: ${reason}`)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const lines = groups.slice(0, MAX_LISTED.reasons).map(
    ([reason, own]) =>
      `  ${reason}\n    ${shortListOf(
        own.map(({ file, line }) => `${file}:${line}`),
        "and",
      )}`,
  );
  const more =
    groups.length > MAX_LISTED.reasons
      ? [`  And ${countOf(groups.length - MAX_LISTED.reasons, "other reason")}, which --json lists.`]
      : [];
  return left.length === 0 ? "" : [`Left: ${countOf(left.length, "violation")}`, ...lines, ...more].join("\n");
}
