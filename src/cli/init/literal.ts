// Prints data as JavaScript source.

const MAX_WIDTH = 116;

/** Formats JSON as JavaScript, on one line if it fits. A symbol is printed as the variable of that name. */
export function literal(value: unknown, indent: number, column = indent): string {
  if (typeof value === "symbol") return value.description ?? "";
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, item]) => (isList ? "" : `${key}: `) + literal(item, indent + 2, indent + 4 + key.length),
  );
  const flat = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  if (column + flat.length <= MAX_WIDTH && !flat.includes("\n")) return flat;
  const rows =
    isList && value.every((item) => typeof item === "string") ? filled(parts, MAX_WIDTH - indent - 2) : parts;
  return `${isList ? "[" : "{"}\n${rows.map((row) => `${" ".repeat(indent + 2)}${row},\n`).join("")}${" ".repeat(indent)}${isList ? "]" : "}"}`;
}

/** Puts as many items on each row as fit. */
function filled(items: readonly string[], width: number): string[] {
  const rows: string[] = [];
  for (const item of items) {
    const longer = `${rows.at(-1) ?? ""}, ${item}`;
    if (rows.length > 0 && longer.length < width) rows[rows.length - 1] = longer;
    else rows.push(item);
  }
  return rows;
}
