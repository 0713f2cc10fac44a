// Reads a Mermaid flowchart. Labels and links may span lines, so it is scanned as one text.
import type { Box, Drawing, Line } from "./drawing.js";
import { nameIn } from "./labels.js";
import { Scanner } from "./scanner.js";

const HEADER = /^(?:flowchart(?:-elk)?|graph)(?:[^\S\n]+(?:T[BD]|B[TR]|[LR]{2}|[<>^v]))?[^\S\n]*(?=[;\n]|$|%%)/;
const COMMENT = /^[^\S\n]*%%(?:\{(?:(?!%%)[^])*\}%%|.*)/gm;
const ID = /^(?!end(?:[\s;]|$))[\p{L}\p{N}\p{M}_$@/](?:[\p{L}\p{N}\p{M}_$/!#'*+?]|[-:](?=[\p{L}\p{N}_])|\.(?![-.]))*/u;
// A label may continue on later lines only up to the next bracket, so that an unclosed label is an error.
const SHAPE =
  /^(?:[[({>]+[/\\]?\s*"([^"]*)"\s*[/\\]?[\])}]+|\[(?:[[(/\\]|\|\w+:\w+\|)?([^\]\n]*?(?:\n[^[\]]*?)?)[)/\\]?\]\]?|\(+\[?([^)\n]*?(?:\n[^()]*?)?)\]?\)+|\{+([^}\n]*(?:\n[^{}]*)?)\}+|>([^\]\n]*(?:\n[^[\]]*)?)\])/;
const PROPERTIES = /^@\{((?:"[^"]*"|[^}"])*)\}/;
const LABEL_PROPERTY = /\blabel["']?\s*:\s*(?:"([^"]*)"|'([^']*)'|([^,\n]*))/;
const CLASSES = /^:::\w+(?:[-,]\w+)*/;
const LINK_ID = /^\w+(?:[-.]\w+)*@(?!\{)/;
const PLAIN_LINK = /^(<|[ox](?=[-=]))?(?:(?:-{2,}|={2,}|-?\.+-)(>|[ox](?![\w]))|-{3,}|={3,}|-\.+-|~{3,})/;
const LINK_AROUND_TEXT =
  /^(<|[ox](?=[-=]))?(?:--|==|-\.)(?:\s*"[^"]*"|(?:\s+\S|[^\s>=.-])[^]*?)\s*(?:(?:-{2,}|={2,}|\.+-)(>|[ox](?![\w]))|-{3,}|={3,}|\.+-)/;
/** Matches links with no space before the target's name: `A--oB` and `A--xB`. */
const LINK_INTO_NAME = /^()(?:--|==)([ox])(?=\w+[^\S\n]*(?:[;\n[({]|$))/;
const IGNORED_STATEMENT =
  /^(?:%%.*|accDescr\s*\{[^}]*\}|acc(?:Title|Descr)\s*:.*|(?:style|classDef|class|linkStyle|click|direction)[^\S\n]+(?![-=<&[({\s])(?:"[^"]*"|[^;\n])*)/;
const REST_OF_STATEMENT = /^(?:"[^"]*"|\[[^\]\n]*\]|[^;\n%]|%(?!%))+/;
const LOOKS_LIKE_ARROW = /--|==|-\.|->|<-|=>|→|←/;

export const isFlowchartHeader = ({ text }: Line): boolean => HEADER.test(text.trimStart());

export function readMermaid(lines: readonly Line[], drawing: Drawing): void {
  const body = lines.slice(lines.findIndex(isFlowchartHeader));
  const source = body
    .map(({ text }) => text)
    .join("\n")
    .replaceAll(COMMENT, (comment) => comment.replaceAll(/[^\n]/g, ""));
  const scanner = new Scanner(source, body[0]?.number);
  while (!scanner.isDone) {
    if (scanner.take(/^;/) ?? scanner.take(HEADER) ?? scanner.take(IGNORED_STATEMENT)) continue;
    if (scanner.take(/^end(?=[\s;%]|$)/)) drawing.closeGroup();
    else if (scanner.take(/^subgraph(?![\w-])/)) drawing.openGroup(groupFrom(scanner, drawing));
    else readStatement(scanner, drawing);
  }
}

function groupFrom(scanner: Scanner, drawing: Drawing): Box | undefined {
  const { line } = scanner;
  const title = scanner.takeInLine(REST_OF_STATEMENT)?.[0];
  if (title === undefined) return undefined;
  const [, id, label] = /^([^["]+?)\s*\[([^]*)\]/.exec(title) ?? [];
  return id === undefined ? drawing.box(nameIn(title), undefined, line) : drawing.box(id, nameIn(label ?? ""), line);
}

/** Reads one statement. A statement that is not a chain is skipped, or is an error if it looks like an arrow. */
function readStatement(scanner: Scanner, drawing: Drawing): void {
  const first = scanner.line;
  if (readChain(scanner, drawing)) return;
  const arrowLikeLine = [first, scanner.line].find(({ text }) => LOOKS_LIKE_ARROW.test(text.replace(/%%.*/, "")));
  if (arrowLikeLine) throw drawing.unreadable(arrowLikeLine, "a --> b");
  scanner.take(REST_OF_STATEMENT);
}

/** Reads a chain such as `a & b --> c --> d`. Returns false if the statement is something else. */
function readChain(scanner: Scanner, drawing: Drawing): boolean {
  let left = nodesFrom(scanner, drawing);
  while (left) {
    const link = linkFrom(scanner);
    if (!link) return scanner.takeInLine(/^(?=[;\n]|%%|$)/) !== undefined;
    scanner.take(/^\|(?:"[^"]*"[^|]*|[^|]*)\|/);
    const right = nodesFrom(scanner, drawing);
    // An `x` head adds no arrow, because people use it to mean "must not import".
    const isHead = (head: string | undefined): boolean => head === "<" || head === ">" || head === "o";
    drawing.connect(left, right ?? [], { back: isHead(link[1]), forward: isHead(link[2]) });
    left = right;
  }
  return false;
}

function linkFrom(scanner: Scanner): RegExpExecArray | undefined {
  // At the start of a line, the x in `x-->y` is a node name and not an arrowhead.
  if (scanner.takeInLine(/^(?=\n\s*[ox][-=])/)) return undefined;
  scanner.take(LINK_ID);
  return scanner.take(PLAIN_LINK) ?? scanner.take(LINK_INTO_NAME) ?? scanner.take(LINK_AROUND_TEXT);
}

function nodesFrom(scanner: Scanner, drawing: Drawing): Box[] | undefined {
  const boxes: Box[] = [];
  do {
    const box = nodeFrom(scanner, drawing);
    if (!box) return undefined;
    boxes.push(box);
  } while (scanner.takeInLine(/^&/));
  return boxes;
}

function nodeFrom(scanner: Scanner, drawing: Drawing): Box | undefined {
  const { line } = scanner;
  const id = scanner.take(ID)?.[0];
  if (id === undefined) return undefined;
  const shape = scanner.takeInLine(SHAPE);
  scanner.takeInLine(CLASSES);
  const label = LABEL_PROPERTY.exec(scanner.takeInLine(PROPERTIES)?.[1] ?? "") ?? shape;
  scanner.takeInLine(CLASSES);
  return drawing.box(id, label && nameIn(label.slice(1).join("")), line);
}
