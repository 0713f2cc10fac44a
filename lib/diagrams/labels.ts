// Extracts the name from a box's label. Mermaid and PlantUML use similar markup, so both share this code.

const LINE_BREAK = /\n|\\[nlr]|<br\b[^<>]*>|<\/(?:div|p|li|h\d)>/i;
const MARKUP = /<<[^<>]*>>|<(?!U\+)[^\s<>][^<>]*>|["`]|\*\*|\bfa[a-z]?:fa-[\w-]+|^\s*=+\s/g;
const CHARACTER = /&?#(\d{1,6});|<U\+([\dA-F]{4,5})>|[&#]([a-z]+);/g;
const NAMED_CHARACTERS = new Map(Object.entries({ quot: '"', amp: "&", lt: "<", gt: ">" }));

/** The first line that has words, without its markup. Earlier lines often contain only an icon or a stereotype. */
export function nameIn(label: string): string {
  const lines = label.split(LINE_BREAK).map((line) => decoded(line.replaceAll(MARKUP, "")).trim());
  return lines.find((line) => /[\p{L}\p{N}]/u.test(line)) ?? lines[0] ?? "";
}

function decoded(text: string): string {
  return text.replaceAll(CHARACTER, (_, decimal?: string, hex?: string, name?: string) =>
    name === undefined
      ? String.fromCodePoint(Number(decimal ?? `0x${hex ?? ""}`))
      : (NAMED_CHARACTERS.get(name) ?? " "),
  );
}
