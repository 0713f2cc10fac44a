// Splits a Vue, Svelte or Astro file into its scripts and its template, which can use the scripts' variables.
import { isComponent } from "../disk/file-types.js";

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|<script\b((?:"[^"]*"|'[^']*'|[^>"'])*?)(?:\/>|>([^]*?)<\/script\s*>)/gi;
const NON_CODE_TYPE = /\btype=["'][^"']*(?:json|template)/;
const FRONTMATTER = /^\s*---\r?\n([^]*?)\n---/;

export function scriptsIn(path: string, component: string): string {
  const scripts = [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(([, attributes, body = ""]) => {
    if (attributes === undefined || NON_CODE_TYPE.test(attributes)) return [];
    const external = /\bsrc=(["'])(\.[^"']*)\1/.exec(attributes)?.[2];
    return external === undefined ? body : `import "${external}"`;
  });
  const frontmatter = path.endsWith(".astro") ? FRONTMATTER.exec(component)?.[1] : undefined;
  return [frontmatter ?? "", ...scripts].join("\n;\n");
}

/** The ranges of the frontmatter and the scripts, in source order. */
export function scriptRangesIn(path: string, component: string): [start: number, end: number][] {
  const frontmatter = path.endsWith(".astro") ? FRONTMATTER.exec(component) : null;
  const scripts = [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ index, 1: attributes, 2: body }) => {
    if (attributes === undefined || body === undefined || NON_CODE_TYPE.test(attributes)) return [];
    return index < (frontmatter?.[0].length ?? 0) ? [] : { start: index + `<script${attributes}>`.length, body };
  });
  const first =
    frontmatter?.[1] === undefined
      ? []
      : [{ start: frontmatter[0].length - `${frontmatter[1]}\n---`.length, body: frontmatter[1] }];
  return [...first, ...scripts].map(({ start, body }) => [start, start + body.length]);
}

export function hasTypedScript(path: string, component: string): boolean {
  const isTyped = ([, attributes = ""]: RegExpMatchArray): boolean =>
    /\blang=["']?(?:tsx?|typescript)\b/.test(attributes);
  return path.endsWith(".astro") || [...component.matchAll(COMMENT_OR_SCRIPT)].some(isTyped);
}

/**
 * Every variable that the template might refer to. `<user-card>` is `UserCard`, `v-focus` is `vFocus`, and `$cart` is
 * `cart`.
 */
export function namesInTemplateOf(component: string): Set<string> {
  const template = component.replace(FRONTMATTER, "").replaceAll(COMMENT_OR_SCRIPT, " ");
  const names = new Set<string>();
  for (const [word] of template.matchAll(/[\p{ID_Continue}$]+(?:-[\p{ID_Continue}$]+)*/gu)) {
    const camel = word.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    for (const name of [
      ...word.split("-"),
      camel,
      camel.charAt(0).toUpperCase() + camel.slice(1),
      word.replace(/^\$/, ""),
    ])
      names.add(name);
  }
  return names;
}

/** Blanks a component's markup, so that its scripts keep their positions. */
export function scriptsInPlace(path: string, text: string): string {
  if (!isComponent(path)) return text;
  const blank = (part: string): string => part.replaceAll(/[^\r\n]/g, " ");
  let [result, at] = ["", 0];
  for (const [start, end] of scriptRangesIn(path, text)) {
    result += blank(text.slice(at, start)).replace(/ $/, ";") + text.slice(start, end);
    at = end;
  }
  return result;
}
