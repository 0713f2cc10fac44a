// The circular dependencies, with the imports to remove.
import { describeCut, type Cut, type Tangle } from "../../../lib/cycle-breaking/tangles.js";
import { chainOf, countOf } from "../../../lib/text/phrases.js";
import { commandLines, headingWithCount, collapsibleList, withCode } from "./lists.js";
import { markup, type Content, type Markup } from "./markup.js";

const KINDS: Record<Cut["kind"], string> = {
  self: "self",
  types: "import type",
  barrel: "skip the barrel",
  move: "move",
  pass: "pass it in",
  effect: "load elsewhere",
  "re-export": "re-export",
};

export function tanglesOf(tangles: readonly Tangle[], heading: string, noun: string): Content {
  const cutOf = (cut: Cut): Markup =>
    markup`<li><span class="kind ${/types|barrel|self/.test(cut.kind) && "cheap"}">${KINDS[cut.kind]}</span> <code>${describeCut(cut)}</code>${cut.forbidden && ", which the layers forbid"}<p>${withCode(cut.how)}</p>${commandLines(cut.command)}</li>\n`;
  const tangleOf = ({ members, imports, cuts, loop }: Tangle, index: number): Markup =>
    markup`<li><details class="tangle" ${index === 0 && markup`open`}><summary><strong>${countOf(members.length, noun)}</strong>, ${countOf(imports, "import")} on cycles, <strong>${cuts.length.toLocaleString("en")} to remove</strong><br><code>${chainOf(loop)}</code></summary>${collapsibleList(cuts.map(cutOf))}</details></li>\n`;
  return tangles.length > 0 && [headingWithCount(heading, tangles.length), collapsibleList(tangles.map(tangleOf))];
}
