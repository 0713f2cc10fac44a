// Finds the diagrams in a file, which may be one diagram or a Markdown page.
import { ConfigError } from "../base/config-error.js";
import { readConfigText } from "../disk/text-files.js";
import { Drawing, type Line } from "./drawing.js";
import { isFlowchartHeader, readMermaid } from "./mermaid.js";
import { isSequence, readPlantUml } from "./plantuml.js";

export function drawingsIn(path: string): Drawing[] {
  const lines = readConfigText(path)
    .split(/\r\n?|\n/)
    .map((text, index) => ({ number: index + 1, text }));
  const isMarkdown = /\.(?:mdx?|markdown)$/i.test(path);
  const blocks = isMarkdown ? diagramBlocksIn(lines) : [lines];
  const drawings = blocks.flatMap((block) => {
    const isMermaid = block.some(isFlowchartHeader);
    const isPlantUml =
      /\.(?:puml|plantuml|pu|iuml|wsd)$/i.test(path) ||
      block.some(({ text }) => /@startuml|^\W*(?:plantuml|puml)\b/.test(text));
    if (!isMermaid && (!isPlantUml || (blocks.length > 1 && isSequence(block)))) return [];
    const drawing = new Drawing(path, isMermaid);
    (isMermaid ? readMermaid : readPlantUml)(block, drawing);
    return [drawing];
  });
  if (drawings.length > 0) return drawings;
  const expected = isMarkdown ? "a mermaid or plantuml code block" : '"flowchart" or "@startuml"';
  throw new ConfigError(
    `settings.keel.diagram: ${path} contains no Mermaid flowchart or PlantUML diagram. Expected ${expected}.`,
  );
}

/** The diagram code blocks of a Markdown page. The first line of each is a comment that names its language. */
function diagramBlocksIn(lines: readonly Line[]): Line[][] {
  const blocks: Line[][] = [];
  let open: { fence: string; lines: Line[] } | undefined;
  for (const line of lines) {
    const [, fence = "", language = ""] = /^\s*(`{3,}|~{3,})\s*\{?(\w*)/.exec(line.text) ?? [];
    if (!open && fence !== "") {
      open = { fence, lines: [{ ...line, text: `' ${language}` }] };
      if (/^(?:mermaid|plantuml|puml|uml)$/i.test(language)) blocks.push(open.lines);
    } else if (open && fence.startsWith(open.fence) && language === "") {
      open = undefined;
    } else {
      open?.lines.push(line);
    }
  }
  return blocks;
}
