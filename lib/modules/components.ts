// The two halves of a Vue, Svelte or Astro file: its scripts, and the template that can see their variables.

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|<script\b((?:"[^"]*"|'[^']*'|[^>"'])*?)(?:\/>|>([^]*?)<\/script\s*>)/gi;
const NO_CODE = /\btype=["'][^"']*(?:json|template)/;
const FRONTMATTER = /^\s*---\r?\n([^]*?)\n---/;

export function scriptsIn(path: string, component: string): string {
  const scripts = [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(([, attributes, body = ""]) => {
    if (attributes === undefined || NO_CODE.test(attributes)) return [];
    const external = /\bsrc=(["'])(\.[^"']*)\1/.exec(attributes)?.[2];
    return external === undefined ? body : `import "${external}"`;
  });
  const frontmatter = path.endsWith(".astro") ? FRONTMATTER.exec(component)?.[1] : undefined;
  return [frontmatter ?? "", ...scripts].join("\n;\n");
}

/** Where the code is, in the order of the text. */
export function scriptRangesIn(path: string, component: string): [start: number, end: number][] {
  const frontmatter = path.endsWith(".astro") ? FRONTMATTER.exec(component) : null;
  const scripts = [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ index, 1: attributes, 2: body }) => {
    if (attributes === undefined || body === undefined || NO_CODE.test(attributes)) return [];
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

/** Every variable that the template might mean. `<user-card>` is `UserCard`, `v-focus` is `vFocus`, and `$cart` is `cart`. */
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
