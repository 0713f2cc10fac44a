// Finds the line of an import in a saved file. Summaries store no positions, so moving a line invalidates no cache.
import { locatorFor } from "../text/positions.js";
import { parse } from "./parsing.js";
import { summaryOf } from "./reading.js";
import { scriptTextOf, sourceTextOf } from "./script-text.js";
import type { ImportRecord } from "./summary.js";
import { importsIn } from "./tree-imports.js";

/** The line of the import's specifier, which is also where reports point. */
export function lineOf(path: string, record: ImportRecord): number {
  const [source, script] = [sourceTextOf(path), scriptTextOf(path)];
  if (!("text" in source) || !("text" in script)) return 1;
  const program = parse(path, script.text);
  const written = typeof program === "string" ? [] : importsIn(path, program, script.text);
  const start = written[summaryOf(path).imports.indexOf(record)]?.source.range[0];
  // Falls back to a text search: a component's script has different offsets, and a broken file has no tree.
  const at = start !== undefined && script.text === source.text ? start : offsetByText(source.text, record.specifier);
  return locatorFor(source.text)(at).line;
}

function offsetByText(text: string, specifier: string): number {
  const offsets = [`"`, `'`, "`"].map((quote) => text.indexOf(quote + specifier + quote)).filter((at) => at >= 0);
  return offsets.length > 0 ? Math.min(...offsets) : 0;
}
