// The edits of a rename. Object keys and export names stay as they were.
import { replace } from "../../edits/edits.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Edit } from "../../runtime/problems.js";
import { isShorthand } from "../../syntax/declared-names.js";
import type { Mention } from "./doc-mentions.js";
import { isTagName, type Name } from "./occurrences.js";

/** Undefined if the old name is written with escapes, or if a component would become an HTML tag. */
export function renameEdits(
  { text }: LintedFile,
  sites: readonly Name[],
  mentions: readonly Mention[],
  name: string,
): Edit[] | undefined {
  if (sites.some((site) => !text.startsWith(site.name, site.range[0]))) return undefined;
  if (/^[a-z]/.test(name) && sites.some(isTagName)) return undefined;
  const replaceName = (old: string, start: number, written: string): Edit =>
    replace({ range: [start, start + old.length] }, written);
  return [
    ...sites.map((site) => replaceName(site.name, site.range[0], textFor(site, name))),
    ...mentions.map((mention) => replaceName(mention.name, mention.offset, name)),
  ];
}

function textFor(site: Name, name: string): string {
  const { parent } = site;
  if (isShorthand(site)) return `${site.name}: ${name}`;
  return parent.type === "ExportSpecifier" && parent.exported.range[0] === site.range[0]
    ? `${name} as ${site.name}`
    : name;
}
