// Finds the conventions that select no declaration in the whole project.
import type { Project } from "../../../lib/architecture/project.js";
import { scriptTextOf } from "../../../lib/modules/script-text.js";
import { SavedSource, unlessUnparsable } from "../../../lib/origins/saved-source.js";
import { measuredFilesOf } from "../../../lib/project-graph/measured-files.js";
import { LintedFile } from "../../runtime/linted-file.js";
import { candidatesFor, selectorOf } from "./selection.js";
import type { Description } from "./description.js";

/** Returns indexes into `selects`. Files are parsed only until every select has found something. */
export function unusedSelects(project: Project, selects: readonly Description[]): number[] {
  const [unused, candidatesIn] = [new Map(selects.map(selectorOf).entries()), candidatesFor(selects)];
  const settings = { keel: { ...project.settings, root: project.root } };
  for (const path of measuredFilesOf(project)) {
    const script = unused.size > 0 ? scriptTextOf(path) : undefined;
    if (!script || !("text" in script)) continue;
    const source = new SavedSource(path, script.text, { sourceType: "module" });
    const file = new LintedFile({ cwd: project.root, filename: path, physicalFilename: path, settings }, source);
    unlessUnparsable(() => {
      const declarations = candidatesIn(file);
      for (const [index, isSelected] of unused)
        if (declarations.some((one) => isSelected(file, one))) unused.delete(index);
    });
  }
  return [...unused.keys()];
}
