// The frozen violations, by rule and layer.
import { groupBy } from "../../../lib/base/memo.js";
import { markup, type Markup } from "./markup.js";
import type { Frozen, ReportData } from "./report-data.js";

const NO_LAYER = "no layer";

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
  return markup`<div class="scroll"><table class="figures baseline"><tr><td></td>${byRule.map(([rule]) => markup`<th scope="col">${rule}</th>`)}<th scope="col">all</th></tr>
${rows}${rows.length > 1 && rowOf("all", frozen)}</table></div>${lists}`;
}
