// Wording that messages share.

// A message is limited to 600 characters, and contains at most one chain and one list.
const MAX_CHAIN = { links: 12, length: 330 };
const MAX_LIST_LENGTH = 160;

/** Formats an item for display. It is called only for the items that may be shown. */
type ItemFormatter = (item: string, index: number) => string;

const identity = (item: string): string => item;

/** `a`, `a or b`, `a, b or c`. */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.slice(-1).join("")}`;
}

/** Like `listOf`, but ends a long list with "N more". */
export function shortListOf(
  items: readonly string[],
  conjunction: "and" | "or",
  nameOf: ItemFormatter = identity,
): string {
  const kept: string[] = [];
  let length = 0;
  for (const [index, item] of items.entries()) {
    const name = nameOf(item, index);
    if ((length += name.length + 2) > MAX_LIST_LENGTH && index > 0) break;
    kept.push(name);
  }
  return listOf(kept.length < items.length ? [...kept, `${items.length - kept.length} more`] : kept, conjunction);
}

export const quoted = (text: string): string => `"${text}"`;

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a → b → c`, with the middle of a very long chain counted instead of listed. */
export function chainOf(links: readonly string[], nameOf: (link: string) => string = identity): string {
  const whole = links.length <= MAX_CHAIN.links ? links.map(nameOf).join(" → ") : undefined;
  if (whole !== undefined && (whole.length <= MAX_CHAIN.length || links.length <= 5)) return whole;
  for (let kept = Math.min(MAX_CHAIN.links / 2, links.length >> 1) - 1; ; kept--) {
    const chain = [
      ...links.slice(0, kept).map(nameOf),
      `(${links.length - 2 * kept} more)`,
      ...links.slice(-kept).map(nameOf),
    ].join(" → ");
    if (chain.length <= MAX_CHAIN.length || kept <= 2) return chain;
  }
}

/** Formats the configured reasons as " Why: …", to append to a message. Empty if there are none. */
export function reasonsOf(reasons: readonly (string | undefined)[]): string {
  const given = [...new Set(reasons.map((reason) => reason?.trim() ?? "").filter(Boolean))];
  if (given.length === 0) return "";
  return ` Why: ${given.map((reason) => (/[.!?]$/.test(reason) ? reason : `${reason}.`)).join(" ")}`;
}
