// Reduces a PlantUML source to the statements that draw boxes and arrows, each on one line.
import type { Line } from "./drawing.js";

export const KINDS =
  "action|actor/?|agent|artifact|boundary|card|circle|class|cloud|collections|component|control|database|entity|file|folder|frame|hexagon|interface|label|namespace|node|package|person|port|portin|portout|process|queue|rectangle|stack|storage|usecase/?";

const IGNORED_LINE =
  /^(?:[@!']|(?:(?:left|center|right)\s+)?(?:title|caption|header|footer|mainframe|skinparam|hide|show|scale|remove|sprite|note|legend|left to right|top to bottom)\b(?!\s*[-.=~<]+[->]))/i;
const IGNORED_BLOCKS: readonly [start: RegExp, end: RegExp][] = [
  [/^@enduml/i, /^@startuml/i],
  [/^note\s+(?:"[^"]*"|[^:"])*\{$/i, /^\}$/],
  [/^(?:floating\s+)?[rh]?note\b(?!\s*["\-.=~<])(?:"[^"]*"|[^:"])*$/i, /^end\s*[rh]?note/i],
  [/^legend\b(?:\s+(?:top|bottom|left|right|center))*$/i, /^end\s*legend/i],
  [/^(?:(?:left|center|right)\s+)?(?:title|caption|header|footer)$/i, /^end\s*(?:title|caption|header|footer)/i],
  [/^sprite\b.*<svg\b(?!.*<\/svg>)/i, /<\/svg>/i],
  [/^<style>$/i, /<\/style>/i],
  [/^!(?:unquoted\s+)?(?:procedure|function|definelong)\b(?!.*!return)/i, /^!end\s*(?:procedure|function|definelong)/i],
];
/** Blocks of data or settings. They can nest, and their closing braces do not close a group. */
const DATA_BLOCK = /^(?:skinparam|sprite|json|map)\b.*\{$/i;
/** Matches `node id [` or `node id as "`, which start a description that continues on the next lines. */
const DESCRIPTION = new RegExp(`^((?:${KINDS})\\s+[^\\s["][^["]*?)\\s*(?:\\[([^\\]]*)|\\sas\\s+"([^"]*))$`, "i");

export function* statementsIn(lines: readonly Line[]): Generator<Line> {
  const rest = withoutBlockComments(lines);
  /** Removes and returns the lines up to and including the first one that `isLast` accepts. */
  const takeThrough = (isLast: (text: string) => boolean): string[] =>
    rest.splice(0, rest.findIndex(({ text }) => isLast(text)) + 1 || rest.length).map(({ text }) => text);

  for (let line = rest.shift(); line; line = rest.shift()) {
    let { text } = line;
    while (/^[^'].*[^\\]\\$/.test(text)) text = `${text.slice(0, -1)} ${rest.shift()?.text ?? ""}`;
    const end = IGNORED_BLOCKS.find(([start]) => start.test(text))?.[1];
    const [, head, inBrackets, inQuotes = ""] = DESCRIPTION.exec(text) ?? [];
    if (end) {
      takeThrough((one) => end.test(one));
    } else if (DATA_BLOCK.test(text)) {
      let depth = 1;
      takeThrough((one) => (depth += braceBalanceOf(one)) <= 0);
    } else if (head !== undefined) {
      const below = takeThrough((one) => one.endsWith(inBrackets === undefined ? '"' : "]"));
      const label = [inBrackets ?? inQuotes, ...below].join("\\n").slice(0, -1).replaceAll('"', "");
      yield { ...line, text: `${head} as "${label} "` };
    } else if (!IGNORED_LINE.test(text)) {
      yield { ...line, text };
    }
  }
}

function braceBalanceOf(text: string): number {
  const code = text.replaceAll(/"(?:\\.|[^"\\])*"/g, "");
  return code.split("{").length - code.split("}").length;
}

function withoutBlockComments(lines: readonly Line[]): Line[] {
  const all = lines.map(({ text }) => text).join("\n");
  const kept = all.replaceAll(/\/'[^]*?'\//g, (comment) => comment.replaceAll(/[^\n]/g, "")).split("\n");
  return lines.map(({ number }, index) => ({ number, text: kept[index]?.trim() ?? "" }));
}
