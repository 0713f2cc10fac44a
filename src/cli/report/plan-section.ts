// The steps that `keel repair` would take.
import { countOf } from "../../../lib/text/phrases.js";
import type { PlanData } from "../repair/plan-data.js";
import { collapsibleList, commandLines, withCode } from "./lists.js";
import { markup, type Markup } from "./markup.js";

export function stepsOf({ steps }: Pick<PlanData, "steps">): Markup {
  return collapsibleList(
    steps.map(
      ({ description, fixes, command }) =>
        markup`<li><span class="kind cheap">fixes ${countOf(fixes, "violation")}</span><p>${withCode(description)}</p>${commandLines(command)}</li>\n`,
    ),
  );
}
