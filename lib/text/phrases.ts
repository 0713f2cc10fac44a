// Wording that messages share.

const MAX_CHAIN_LINKS = 12;

/** `a`, `a or b`, `a, b or c`. */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.slice(-1).join("")}`;
}

export const quoted = (text: string): string => `"${text}"`;

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a → b → c`, with the middle of a very long chain counted instead of listed. */
export function chainOf(links: readonly string[]): string {
  if (links.length <= MAX_CHAIN_LINKS) return links.join(" → ");
  const kept = MAX_CHAIN_LINKS / 2 - 1;
  return [...links.slice(0, kept), `(${links.length - 2 * kept} more)`, ...links.slice(-kept)].join(" → ");
}

/** The team's reasons as a closing sentence with its leading space, or nothing. */
export function reasonsOf(reasons: readonly (string | undefined)[]): string {
  const given = [...new Set(reasons.map((reason) => reason?.trim() ?? "").filter(Boolean))];
  if (given.length === 0) return "";
  return ` Why: ${given.map((reason) => (/[.!?]$/.test(reason) ? reason : `${reason}.`)).join(" ")}`;
}
