// Reads a Mermaid flowchart.
import { connect, Scanner, type Box, type Drawing, type Line } from "./drawing.js";

export const MERMAID_START = /^\s*(?:flowchart(?:-elk)?|graph)(?:\s+(?:T[BD]|BT|[LR]{2}|[<>^v]))?\s*(?:;|$|%%)/;

const ID = /^[\p{L}\p{N}\p{M}_$@/](?:[\p{L}\p{N}\p{M}_$/]|[-.](?=[\p{L}\p{N}_]))*/u;
const SHAPE =
  /^(?:[[({>]+[/\\]?\s*"([^"]*)"\s*[/\\]?[\])}]+|\[[[(/\\]?([^\]]*?)[)/\\]?\]\]?|\(+\[?([^)]*?)\]?\)+|\{+([^}]*)\}+|>([^\]]*)\])/;
const PROPERTIES = /^@\{((?:"[^"]*"|[^}"])*)\}/;
const PLAIN_LINK = /^(?:\w+@)?(<|[ox](?=[-=]))?(?:(?:-{2,}|={2,}|-?\.+-)(>|[ox](?![\w]))|-{3,}|={3,}|-\.+-|~{3,})/;
const LINK_AROUND_TEXT =
  /^(?:\w+@)?(<|[ox](?=[-=]))?(?:--|==|-\.)\s*(?:"[^"]*"|[^\s>=.-].*?)\s*(?:(?:-{2,}|={2,}|\.+-)(>|[ox](?![\w]))|-{3,}|={3,}|\.+-)/;
const NOT_DRAWING = /^(?:style|classDef|class|linkStyle|click|direction|accTitle|accDescr)\b(?!\s*(?:[-=<&[({]|$))/;
const LOOKS_LIKE_ARROW = /--|==|-\.|->|<-|=>|→|←/;

export function readMermaid(lines: readonly Line[], drawing: Drawing): void {
  for (const line of statementsIn(lines)) {
    const text = line.text.trim();
    if (text === "end") drawing.closeGroup();
    else if (/^subgraph\b/.test(text)) drawing.openGroup(groupIn(line, drawing));
    else if (
      !NOT_DRAWING.test(text) &&
      !MERMAID_START.test(text) &&
      !readChain(line, drawing) &&
      LOOKS_LIKE_ARROW.test(text)
    ) {
      throw drawing.unreadable(line, "a --> b");
    }
  }
}

/** From the header on. Semicolons split a line, and an open quote or brace joins the next. */
function statementsIn(lines: readonly Line[]): Line[] {
  const start = lines.findIndex(({ text }) => MERMAID_START.test(text));
  const statements: Line[] = [];
  let open: Line | undefined;
  for (const line of lines.slice(start)) {
    const { number, text } = open ? { number: open.number, text: `${open.text}\n${line.text}` } : line;
    const [, code = ""] = /^((?:"[^"]*"|[^"])*?)(?:%%.*)?$/.exec(text) ?? [undefined, text];
    const outsideQuotes = code.replaceAll(/"[^"]*"/g, "");
    open =
      outsideQuotes.includes('"') || /(?:@|accDescr\s*)\{[^}]*$/.test(outsideQuotes) ? { number, text } : undefined;
    if (open) continue;
    const parts = code.match(/(?:"[^"]*"|\[[^\]]*\]|\([^)]*\)|\|(?:"[^"]*"|[^|"])*\||[^;])+/g) ?? [];
    statements.push(...parts.filter((part) => part.trim() !== "").map((part) => ({ number, text: part })));
  }
  return open ? [...statements, open] : statements;
}

function groupIn(line: Line, drawing: Drawing): Box {
  const title = line.text.trim().replace(/^subgraph\s*/, "");
  const scanner = new Scanner(title);
  return (
    (title.includes("[") ? nodeFrom(scanner, line, drawing) : undefined) ?? drawing.box(cleaned(title), undefined, line)
  );
}

/** `a & b --> c --> d`. False if the line is something else. */
function readChain(line: Line, drawing: Drawing): boolean {
  const scanner = new Scanner(line.text);
  let left = nodesFrom(scanner, line, drawing);
  while (left && !scanner.isDone) {
    const link = scanner.take(PLAIN_LINK) ?? scanner.take(LINK_AROUND_TEXT);
    scanner.take(/^\|(?:"[^"]*"|[^|])*\|/);
    const right = link && nodesFrom(scanner, line, drawing);
    if (!right) return false;
    // A cross at the end is how people draw "must not".
    const [back, forward] = [link[1], link[2]].map((head) => head !== undefined && head !== "x");
    connect(drawing, left, right, { back: back === true, forward: forward === true });
    left = right;
  }
  return left !== undefined;
}

function nodesFrom(scanner: Scanner, line: Line, drawing: Drawing): Box[] | undefined {
  const boxes: Box[] = [];
  do {
    const box = nodeFrom(scanner, line, drawing);
    if (!box) return undefined;
    boxes.push(box);
  } while (scanner.take(/^&/));
  return boxes;
}

function nodeFrom(scanner: Scanner, line: Line, drawing: Drawing): Box | undefined {
  const id = scanner.take(ID)?.[0];
  if (id === undefined) return undefined;
  const shape = scanner.take(SHAPE)?.slice(1).join("");
  const label =
    shape ??
    /\blabel:\s*(?:"([^"]*)"|([^,\n]*))/
      .exec(scanner.take(PROPERTIES)?.[1] ?? "")
      ?.slice(1)
      .join("");
  scanner.take(/^:::[\w]+(?:-\w+)*/);
  return drawing.box(id, label === undefined ? undefined : cleaned(label), line);
}

/** The first line of a label, without its markup. */
function cleaned(label: string): string {
  const [first = ""] = label.trim().split(/<br\s*\/?>|\n/i);
  return first
    .replaceAll(/<\/?\w+>|["`]|\*\*|\bfa:fa-[\w-]+/g, "")
    .trim()
    .replaceAll(/#(\d{1,6});/g, (_, code: string) => String.fromCodePoint(Number(code)))
    .replaceAll("#quot;", '"');
}
