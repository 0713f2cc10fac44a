import { crossingsOf } from "../../lib/architecture/crossings.js";
import { privacyIn, type Enclosure } from "../../lib/architecture/privacy.js";
import { childOf } from "../../lib/disk/paths.js";
import { inclusionsOf, type Globs } from "../../lib/globs/globs.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import type { FileTarget } from "../../lib/resolution/target.js";
import { shortListOf } from "../../lib/text/phrases.js";
import { defineRule } from "../syntax/define-rule.js";
import { about } from "../syntax/findings.js";
import type { FileImport, LintedFile } from "../syntax/linted-file.js";
import { globs, oneOf } from "../syntax/option-schemas.js";
import type { Destination } from "../syntax/redirects.js";
import { repairThroughEntry, type FixPolicy } from "./no-private-import/entry-fix.js";
import { FixSequence } from "./no-private-import/fix-sequence.js";
import { publicSourceOf } from "./no-private-import/public-sources.js";

export const noPrivateImport = defineRule({
  name: "no-private-import",
  description: "Require imports from outside a slice, layer or folder to go through its entry",
  type: "problem",
  fixable: true,
  options: {
    entries: globs("Files that make their folders private, at any depth."),
    fix: oneOf(["safe", "always"], "Whether `--fix` needs proof that the entry runs no other code."),
  },
  messages: { private: "{{target}} is private to {{owner}}. {{advice}}" },
  suggestions: { useEntry: "Import from the entry, which may load other code than this does." },
  prepare: (options: { entries?: Globs; fix?: FixPolicy }) =>
    function* (file) {
      const { project } = file;
      const privacy = privacyIn(project, options);
      if (privacy.guardsNothing) return;
      const sequence = new FixSequence(file);
      for (const imported of file.imports) {
        const enclosure = privacy.bypassed(file.path, imported.target);
        if (!enclosure || isReportedAsCrossing(file, imported)) continue;
        const entries = enclosure.entries();
        const sources = imported.record.bindings.map((binding) =>
          publicSourceOf(file, entries, imported.target, binding),
        );
        // A frozen import is spared the proof for its fix, and no other fix waits for it.
        const isFrozen = file.debt.isFrozen("no-private-import", project.nameOf(imported.target));
        yield {
          ...about(file, imported),
          id: "private",
          data: {
            target: project.nameOf(imported.target),
            owner: ownerOf(file, enclosure),
            advice: adviceFor(file, imported, enclosure, entries, sources),
          },
          because: [enclosure.place?.layer.because],
          ...(!isFrozen &&
            sequence.add(imported, sources, repairThroughEntry(file, imported, sources, privacy, options.fix))),
        };
      }
    },
});

/** Going through the entry would not mend an import that is forbidden altogether. */
function isReportedAsCrossing(file: LintedFile, imported: FileImport): boolean {
  return (
    file.activeRules.has("no-cross-layer-import") &&
    crossingsOf(file.project, file.places, imported, () => []).length > 0
  );
}

function ownerOf({ project }: LintedFile, { place, home }: Enclosure): string {
  if (!place) return `the folder ${project.relative(home)}`;
  return place.slice === undefined ? `layer "${place.layer.name}"` : `slice "${place.slice}"`;
}

function adviceFor(
  { project }: LintedFile,
  { record }: FileImport,
  { place, home }: Enclosure,
  entries: readonly FileTarget[],
  sources: readonly (Destination | undefined)[],
): string {
  const named = (paths: readonly string[], conjunction: "and" | "or"): string =>
    shortListOf(
      [...new Set(paths)].map((path) => project.relative(path)),
      conjunction,
    );
  if (entries.length === 0) {
    const wanted = inclusionsOf(place?.layer.entry).map((glob) => childOf(home, glob));
    return `Create ${named(wanted, "or")}, export what is needed there, and import that.`;
  }
  const paths = entries.map(({ path }) => path);
  const hidden = record.bindings.filter(({ imported }, index) => imported !== EVERYTHING && !sources[index]);
  const found = sources.flatMap((source) => source?.target.path ?? []);
  if (hidden.length === 0) return `Import from ${found.length > 0 ? named(found, "and") : named(paths, "or")} instead.`;
  const names = shortListOf(
    hidden.map(({ imported }) => `\`${imported}\``),
    "and",
  );
  return `Import from ${named(paths, "or")}, after exporting ${names} there if ${hidden.length > 1 ? "they are" : "it is"} meant to be public.`;
}
