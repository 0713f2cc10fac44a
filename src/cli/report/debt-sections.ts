// The parts of the page that show old debts: the tangles with their cuts, and what is frozen.
import { groupBy } from "../../../lib/base/memo.js";
import { describeCut, type Cut, type Tangle } from "../../../lib/cycle-breaking/tangles.js";
import { chainOf, countOf } from "../../../lib/text/phrases.js";
import type { Frozen, ReportData } from "./report-data.js";
import { badged, folded, withCode } from "./lists.js";
import { markup, type Content, type Markup } from "./markup.js";

const KINDS: Record<Cut["kind"], string> = {
  self: "self",
  types: "import type",
  barrel: "skip the barrel",
  move: "move",
  effect: "load elsewhere",
  "re-export": "re-export",
};
const NO_LAYER = "no layer";

export function tanglesOf(tangles: readonly Tangle[], heading: string, noun: string): Content {
  const cutOf = (cut: Cut): Markup =>
    markup`<li><span class="kind ${/types|barrel|self/.test(cut.kind) && "cheap"}">${KINDS[cut.kind]}</span> <code>${describeCut(cut)}</code><p>${withCode(cut.how)}</p></li>\n`;
  const tangleOf = ({ members, imports, cuts, loop }: Tangle, index: number): Markup =>
    markup`<li><details class="tangle" ${index === 0 && markup`open`}><summary><strong>${countOf(members.length, noun)}</strong>, ${countOf(imports, "import")} on cycles, <strong>${countOf(cuts.length, "cut")}</strong><br><code>${chainOf(loop)}</code></summary>${folded(cuts.map(cutOf))}</details></li>\n`;
  return tangles.length > 0 && [badged(heading, tangles.length), folded(tangles.map(tangleOf))];
}

export function frozenOf({ frozen, layers }: ReportData): Markup {
  const byRule = [...groupBy(frozen, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  const byLayer = groupBy(frozen, ({ layer }) => layer);
  const rowOf = (name: string, own: readonly Frozen[]): Markup => {
    const counts = [...byRule.map(([rule]) => own.filter((one) => one.rule === rule).length), own.length];
    return markup`<tr><th scope="row">${name}</th>${counts.map((count) => markup`<td>${count > 0 && count.toLocaleString("en")}</td>`)}</tr>\n`;
  };
  const rows = [...layers.parts.map(({ name }) => name), undefined].flatMap((layer) => {
    const own = byLayer.get(layer);
    return own ? rowOf(layer ?? NO_LAYER, own) : [];
  });
  const lists = byRule.map(
    ([rule, own]) =>
      markup`<details><summary>${rule} (${own.length.toLocaleString("en")})</summary><ul>${own.map(({ file, subject }) => markup`<li><code>${file}</code>: <code>${subject}</code></li>\n`)}</ul></details>`,
  );
  return markup`<div class="scroll"><table class="figures debt"><tr><td></td>${byRule.map(([rule]) => markup`<th scope="col">${rule}</th>`)}<th scope="col">all</th></tr>
${rows}${rows.length > 1 && rowOf("all", frozen)}</table></div>${lists}`;
}
