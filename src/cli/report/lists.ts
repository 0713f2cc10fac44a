import { markup, type Content, type Markup } from "./markup.js";

const SHOWN_AT_FIRST = 8;

/** Shows the first items, and puts the rest in a collapsed `<details>` element. */
export function collapsibleList(items: readonly Markup[]): Markup {
  const rest = items.slice(SHOWN_AT_FIRST);
  return markup`<ul>${items.slice(0, SHOWN_AT_FIRST)}</ul>${rest.length > 0 && markup`<details><summary>${rest.length.toLocaleString("en")} more</summary><ul>${rest}</ul></details>`}`;
}

export const headingWithCount = (heading: string, count: number): Markup =>
  markup`<h3>${heading} <span class="badge">${count.toLocaleString("en")}</span></h3>`;

/** Renders text between backticks as `<code>`. */
export const withCode = (text: string): Content =>
  text.split("`").map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part));

export const commandLines = (command: string | undefined): Content =>
  command !== undefined && markup`<pre class="command">${command.replaceAll(" && ", " &&\n")}</pre>`;
