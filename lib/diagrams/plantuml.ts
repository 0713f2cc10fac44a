// Reads a PlantUML component diagram.
import type { Box, Drawing, Line } from "./drawing.js";
import { nameIn } from "./labels.js";
import { KINDS, statementsIn } from "./plantuml-statements.js";
import { Scanner } from "./scanner.js";

const KIND = new RegExp(`^(?:(?:${KINDS})\\s+(?![-.=<~\\s])|\\(\\)\\s*)`, "i");
const NAME =
  /^(?:\[([^[\]]+)\]|"([^"]+)"|\(([^)]+)\)\/?|:([^:]+):\/?|([\p{L}\p{N}\p{M}_$@](?:[\p{L}\p{N}\p{M}_$/]|\.(?=[\p{L}\p{N}_])(?!\w+\.+>))*))/u;
const DECORATION = /^(?:<<.*?>>|#(?:[\w#;:.|/\\]|(?<=\w)-(?=[\w#]))+|\$\w+|\[\[.*?\]\])/;
const ARROW =
  /^(<<|<\|?:?|[*+#)^}@]|[ox0](?=[-.=~]))?([-.=~]+(?:\[[^\]]*\](?=[-.=~>]|[a-z]+[-.=~]))?(?:(?:left|right|up|down|le|ri|do|[lrud]|\(?0\)?)(?=[-.=~[]))?(?:\[[^\]]*\](?=[-.=~>]))?[-.=~]*)(>>?|:?\|>|\\\\|\/\/|[*+#^{]|[(ox0@](?=\s))?/i;
const LOOKS_LIKE_ARROW = /[-.=~]>|<[-.=~]|--|\.\.|→|←/;

export function readPlantUml(lines: readonly Line[], drawing: Drawing): void {
  for (const line of statementsIn(lines)) readStatement(line, drawing);
}

/** Whether the source is a sequence diagram. PlantUML treats a diagram that has no component as one. */
export function isSequence(lines: readonly Line[]): boolean {
  const has = (pattern: RegExp): boolean => lines.some(({ text }) => pattern.test(text));
  return (
    has(/^\s*(?:participant|activate|autonumber)\b/) ||
    !has(/^[^:]*\[|^\s*(?:component|package|node|rectangle|folder|frame|cloud|Rel\w*\()/)
  );
}

function readStatement(line: Line, drawing: Drawing): void {
  const scanner = new Scanner(line.text);
  if (scanner.take(/^\}/)) drawing.closeGroup();
  if (scanner.take(new RegExp(`^(?:together|${KINDS})\\s*\\{`, "i"))) drawing.openGroup(undefined);
  const relation = scanner.take(/^(Bi)?Rel(_Back)?(?:_\w+)?\(\s*(\w+)\s*,\s*(\w+).*/);
  if (relation) {
    const [, both, back, from = "", to = ""] = relation;
    const heads = { back: (both ?? back) !== undefined, forward: back === undefined };
    drawing.connect([drawing.box(from, undefined, line)], [drawing.box(to, undefined, line)], heads);
  }
  const element = scanner.take(/^(?:Person|System|Container|Component|Boundary)\w*\(\s*(\w+)\s*,\s*"([^"]*)".*\)/);
  const box = element ? drawing.box(element[1] ?? "", element[2], line) : declarationFrom(scanner, line, drawing);

  if (scanner.take(/^\{\s*$/)) drawing.openGroup(box);
  scanner.take(/^\{\s*\}/);
  if (scanner.isDone || (box && readArrows(scanner, box, line, drawing))) return;
  if (LOOKS_LIKE_ARROW.test(line.text)) throw drawing.unreadable(line, "[a] --> [b]");
}

/** Reads a declaration: `component [label] as id`, `component id as "label"` or `[name]`. */
function declarationFrom(scanner: Scanner, line: Line, drawing: Drawing): Box | undefined {
  const kind = scanner.take(KIND)?.[0] ?? "";
  const first = scanner.take(NAME);
  if (!first) return undefined;
  while (scanner.take(DECORATION));
  const second = scanner.take(/^as\s/) && scanner.take(NAME);
  while (scanner.take(DECORATION));
  if (!second && /^(?:actor|person|database|queue|cloud)/i.test(kind))
    return drawing.box(textOf(first), textOf(first), line);
  if (!second) return boxNamed(first, line, drawing);
  const [id, label] = second[2] === undefined ? [second, first] : [first, second];
  return drawing.box(textOf(id), textOf(label), line);
}

function readArrows(scanner: Scanner, first: Box, line: Line, drawing: Drawing): boolean {
  for (let left = first; !scanner.isDone && !scanner.take(/^[:'].*/);) {
    scanner.take(/^"[^"]*"/);
    const arrow = scanner.take(ARROW);
    scanner.take(/^"[^"]*"(?=\s*[["(\w])/);
    scanner.take(/^\(\)/);
    const name = arrow && scanner.take(NAME);
    if (!name) return false;
    const right = boxNamed(name, line, drawing);
    while (scanner.take(DECORATION));
    const isDependency = !line.text.includes("<<denied>>") && !/\[[^\]]*hidden/.test(arrow[2] ?? "");
    drawing.connect([left], [right], {
      back: isDependency && /^[<)^]/.test(arrow[1] ?? ""),
      forward: isDependency && /[>(^\\/]$/.test(arrow[3] ?? ""),
    });
    // `a -word-> b` is a malformed arrow, not a line to a box named "word".
    if (arrow[1] === undefined && arrow[3] === undefined && scanner.take(ARROW)) return false;
    left = right;
  }
  return true;
}

/** A box may be named by its label as well as by its alias, and `a.b` is the box `b` in the group `a`. */
function boxNamed(name: RegExpExecArray, line: Line, drawing: Drawing): Box {
  const text = textOf(name);
  const { boxes } = drawing;
  const known =
    boxes.find(({ id }) => id === text) ??
    boxes.find(({ label }) => label === text) ??
    boxes.find(({ id, group }) => group !== undefined && `.${text}`.endsWith(`.${group.id}.${id}`));
  return drawing.box(known?.id ?? text, undefined, line);
}

const textOf = (name: RegExpExecArray): string => nameIn(name.slice(1).join(""));
