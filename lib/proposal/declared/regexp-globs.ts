// Turns the plain kind of regular expression for paths into globs.

const TOKEN = /\[\^\\?\/\][+*]|\.[+*]|\[\.\]|\\[./@-]|\((?:\?:)?|[|)]|[\w@/.-]|\?/gy;
const MAX_GLOBS = 40;

/**
 * Undefined if it uses more than literal text, groups of alternatives, `?`, `[^/]+`, `.*` and anchors. Unless `isLoose`,
 * an end without an anchor is taken for the end of a name.
 */
export function globsForRegExp(source: string, isLoose: boolean): string[] | undefined {
  const text = source.replaceAll(/\((?:\?:)?\^\|\\?\/\)/g, "/").replaceAll(/\((?:\?:)?(?:\\?\/\|\$|\$\|\\?\/)\)/g, "/");
  const marked = text.replaceAll(/(?<!\[)\^/g, "_START_").replaceAll("$", "_END_");
  const tokens = marked.match(TOKEN) ?? [];
  if (tokens.join("") !== marked) return undefined;
  const texts = expand(tokens);
  return texts.length > MAX_GLOBS ? undefined : [...new Set(texts.flatMap((one) => globsOf(one, isLoose)))];
}

/** Consumes tokens up to the end of the current group, and returns each text that they stand for. */
function expand(tokens: string[]): string[] {
  const done: string[] = [];
  let texts = [""];
  for (let token = tokens.shift(); token !== undefined && token !== ")"; token = tokens.shift()) {
    if (token === "|") {
      done.push(...texts);
      texts = [""];
      continue;
    }
    const own = token.startsWith("(")
      ? expand(tokens)
      : [token.startsWith("[^") ? "*" : /^\.[+*]/.test(token) ? "**" : token.replace(/[\\[\]]/g, "")];
    const endings = tokens[0] === "?" && tokens.shift() ? [...own, ""] : own;
    texts = texts.flatMap((start) => endings.map((ending) => start + ending)).slice(0, MAX_GLOBS + 1);
  }
  return [...done, ...texts];
}

function globsOf(text: string, isLoose: boolean): string[] {
  const body = text.replaceAll(/_START_|_END_/g, "");
  const start = text.startsWith("_START_")
    ? body
    : body.startsWith("/")
      ? `**${body}`
      : `**/${isLoose || body.startsWith(".") ? "*" : ""}${body}`;
  // `**` is special only as a whole segment.
  const glob = start
    .replace(/\/(?:\*\*)?$/, "")
    .replaceAll(/\*\*+(?=[^/])/g, "**/*")
    .replaceAll(/(?<=[^/*])\*\*+/g, "*/**")
    .replaceAll(/(?:\*\*\/)+/g, "**/");
  const isOpen = !text.endsWith("_END_") && (isLoose || body.endsWith(".")) && !/[/*]$/.test(body);
  return [glob === "" ? "**" : isOpen ? `${glob}*` : glob];
}
