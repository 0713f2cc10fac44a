// What is left of the file that declarations move out of.
import { moduleNameOf } from "../ast/nodes.js";
import { isTypeScript } from "../disk/file-types.js";
import type { TextEdit } from "../text/edits.js";
import type { Draft } from "./draft.js";
import { ImportEdits } from "./import-edits.js";
import { specifierBetween } from "./respelling.js";
import { namesUsedBy, type Selection } from "./selection.js";
import type { TopLevel, Unit } from "./top-level.js";

interface Departure {
  to: string;
  /** The moved variables that the file still uses. */
  usedHere: readonly string[];
  /** Its own variables that it now has to export. */
  newExportsHere: readonly string[];
  /** The moved exports that it has to re-export. */
  kept: readonly string[];
  isImported: boolean;
}

/** The source without what has moved. Null if nothing is left of it. */
export function remainderOf(
  draft: Draft,
  top: TopLevel,
  { moved, staying, names }: Selection,
  departure: Departure,
  notes: string[],
): string | null {
  const { to, usedHere, newExportsHere, kept, isImported } = departure;
  const { file } = top;
  const imports = new ImportEdits(file);
  const [stillUsed, stillValues, movedUses] = [
    namesUsedBy(staying),
    namesUsedBy(staying, "values"),
    namesUsedBy(moved),
  ];
  for (const { local } of top.exportItems) stillUsed.add(moduleNameOf(local));
  for (const [local, { written }] of top.imports)
    if (movedUses.has(local) && !stillUsed.has(local)) imports.remove(written.node, (one) => one.local === local);
  for (const { parent } of top.exportItems) imports.remove(parent, ({ imported }) => names.has(imported));

  const specifier = (): string => specifierBetween(draft, file, file.path, to, notes);
  const isTyped = isTypeScript(file.path);
  const nameOfExport = (local: string): string => top.exportNames.get(local)?.[0] ?? local;
  if (usedHere.length > 0)
    imports.addNames(
      "import",
      specifier(),
      usedHere.map((local) => ({ imported: nameOfExport(local), local, isType: isTyped && !stillValues.has(local) })),
    );
  if (kept.length > 0)
    imports.addNames(
      "export",
      specifier(),
      kept.map((name) => ({ imported: name, local: name, isType: top.isExportedAsType(top.localOf(name) ?? "") })),
    );

  const exported = [...new Set(newExportsHere.flatMap((name) => top.unitsByName.get(name) ?? []))]
    .filter(({ node }) => !node.type.startsWith("Export"))
    .map(({ node }): TextEdit => ({ range: [node.range[0], node.range[0]], text: "export " }));
  const text = file
    .edited([...imports.edits(), ...exported, ...removalsOf(top, moved)])
    .replace(/^(\uFEFF?)(?:\r?\n)+/, (all, mark: string) => (/^\s/.test(file.text) ? all : mark));
  const hasCode = staying.length > 0 || /^\s*(?:export\b|import\s*["'])/m.test(text);
  if (!hasCode && !isImported) return null;
  // Without an import or an export, the compiler would take the file for a script.
  const { lineEnd, semicolon } = file.style();
  return /^\s*(?:import|export)\b/m.test(text.replace(/^\uFEFF/, ""))
    ? text
    : `${text}${text === "" || text.endsWith("\n") ? "" : lineEnd}export {}${semicolon}${lineEnd}`;
}

/** Each run of statements goes with the empty lines after it, or at the end of the file with those before it. */
function removalsOf({ file }: TopLevel, moved: readonly Unit[]): TextEdit[] {
  const runs: [number, number][] = [];
  for (const { range } of moved) {
    const last = runs.at(-1);
    if (last && file.text.slice(last[1], range[0]).trim() === "") last[1] = range[1];
    else runs.push([...range]);
  }
  return runs.map((run) => {
    const [start, end] = file.removal(run).range;
    const [before, after] = [
      /(?<=\n)(?:[ \t]*\r?\n)*$/.exec(file.text.slice(Math.max(0, start - 100), start))?.[0] ?? "",
      /^(?:[ \t]*\r?\n)*/.exec(file.text.slice(end))?.[0] ?? "",
    ];
    if (end + after.length === file.text.length) return { range: [start - before.length, file.text.length], text: "" };
    return { range: [start, end + (before !== "" || start === 0 ? after.length : 0)], text: "" };
  });
}
