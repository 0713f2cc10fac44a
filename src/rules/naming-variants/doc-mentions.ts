// The names in the text of one JSDoc comment that may stand for a variable. Prose is left out.
import { matchAt } from "../../../lib/base/strings.js";

export interface Mention {
  name: string;
  offset: number;
  /**
   * `parameter` is the name that a `@param` documents, `type` a name that a type uses or declares, and `link` the
   * target of a link.
   */
  role: "parameter" | "type" | "link";
}

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const STRING = String.raw`"[^"\n]*"|'[^'\n]*'`;
/** White space, and the star that starts a line. */
const GAP = /(?:[ \t]|\r?\n[ \t]*\*?)*/y;
const SUBJECT = new RegExp(String.raw`(?:\[\s*|\.\.\.)?(${NAME})`, "uy");
const PARAMETER_TAG = /^(?:param|arg|argument|typeParam)$/;
const LINK_TAG = /^(?:link|linkcode|linkplain|inheritDoc|see|memberof|lends|alias|name|function|class|mixes|throws)$/;
const DECLARING_TAG = /^(?:typedef|callback)$/;
/** After these tags, a type or a list of names may follow without braces. */
const BARE_TYPE_TAG = /^(?:type|this|enum|extends|augments|implements|satisfies|template|import)$/;

/** `start` is the offset of `text` in its file. */
export function mentionsIn(text: string, start: number): Mention[] {
  const mentions: Mention[] = [];
  /** The parameters after `@callback` belong to the callback type, and shadow variables of the same names. */
  let hidden: Set<string> | undefined;
  const add = (name: string, offset: number, role: Mention["role"]): void => {
    if (hidden && role === "parameter") hidden.add(name);
    else if (hidden?.has(name) !== true) mentions.push({ name, offset: start + offset, role });
  };
  const addType = (from: number, to: number): number => {
    for (const { 0: name, index } of namesInType(text.slice(from, to))) add(name, from + index, "type");
    return to;
  };
  const skipGap = (from: number): number => from + (matchAt(GAP, text, from)?.[0].length ?? 0);
  const addBraces = (from: number): number => (text[from] === "{" ? addType(from, endOfBraces(text, from)) : from);

  const tags = /(?<=^|[\s*{])@(\w+)/g;
  for (let found = tags.exec(text); found; found = tags.exec(text)) {
    const [, tag = ""] = found;
    const first = skipGap(tags.lastIndex);
    // In `@see {@link a}`, the braces contain another tag and not a type.
    if (text.startsWith("{@", first)) continue;
    let end = addBraces(first);
    const role = PARAMETER_TAG.test(tag) ? "parameter" : DECLARING_TAG.test(tag) ? "type" : "link";
    if (role !== "link" || (end === first && LINK_TAG.test(tag))) {
      const at = skipGap(end);
      const [written = "", name] = matchAt(SUBJECT, text, at) ?? [];
      if (name !== undefined) add(name, at + written.length - name.length, role);
      // The type may also follow the name.
      const after = skipGap(at + written.length + Number(text[at + written.length] === "]"));
      if (end === first && role !== "link" && !text.startsWith("{@", after)) end = addBraces(after);
    } else if (BARE_TYPE_TAG.test(tag) && (end === first || tag === "template")) {
      end = addType(end, end + (matchAt(/(?:(?! - )[^\n@])*/y, text, end)?.[0].length ?? 0));
    }
    if (tag === "callback") hidden = new Set();
    tags.lastIndex = end;
  }
  return mentions;
}

/** An unclosed type ends with the comment. */
function endOfBraces(text: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(new RegExp(`${STRING}|[{}]`, "g"))) {
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) return start + index + 1;
  }
  return text.length;
}

/** The names that a type refers to. Leaves out strings, members after a dot, and keys or labels before a colon. */
function namesInType(type: string): RegExpExecArray[] {
  return [...type.matchAll(new RegExp(`${STRING}|${NAME}`, "gu"))].filter(({ 0: word, index }) => {
    const before = type.slice(Math.max(0, index - 80), index);
    const isKey =
      matchAt(/\??\s*:/y, type, index + word.length) !== null && !/(?:\?|\b(?:typeof|keyof))[\s*]*$/.test(before);
    return !/^["']/.test(word) && !/(?<!\.)\.$/.test(before) && !isKey;
  });
}
