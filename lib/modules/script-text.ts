import { isComponent } from "../disk/file-types.js";
import { sizeOf } from "../disk/stamps.js";
import { readText } from "../disk/text-files.js";

const MAX_MEGABYTES = 8;
const COMMENT_OR_SCRIPT = /<!--[^]*?-->|<script\b((?:"[^"]*"|'[^']*'|[^>"'])*?)(?:\/>|>([^]*?)<\/script\s*>)/gi;
const FRONTMATTER = /^\s*---\r?\n([^]*?)\n---/;

/** A file's code, or why there is none to be had. A binary file, such as a video named `.ts`, holds no code. */
export function scriptTextOf(path: string): { text: string } | { unread: string } {
  if (sizeOf(path) > MAX_MEGABYTES * 2 ** 20) return { unread: `is over keel's limit of ${MAX_MEGABYTES} MB` };
  let text: string;
  try {
    text = readText(path);
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? { text: "" } : { unread: `cannot be read (${code})` };
  }
  if (text.slice(0, 1024).includes("\0") && text.includes("\uFFFD")) return { text: "" };
  return { text: isComponent(path) ? scriptsIn(path, text) : text };
}

function scriptsIn(path: string, component: string): string {
  const scripts = [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(([, attributes, body = ""]) => {
    if (attributes === undefined || /\btype=["'][^"']*(?:json|template)/.test(attributes)) return [];
    const external = /\bsrc=(["'])(\.[^"']*)\1/.exec(attributes)?.[2];
    return external === undefined ? body : `import "${external}"`;
  });
  const frontmatter = path.endsWith(".astro") ? FRONTMATTER.exec(component)?.[1] : undefined;
  return [frontmatter ?? "", ...scripts].join("\n;\n");
}
