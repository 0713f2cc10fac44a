import { entryGlobsOf } from "../../lib/architecture/dimension.js";
import { CONSEQUENCES } from "../../lib/advice/objections.js";
import { crossingsOf } from "../../lib/architecture/crossings.js";
import { privacyIn, type PrivateFolder } from "../../lib/architecture/privacy.js";
import { childOf } from "../../lib/disk/paths.js";
import { inclusionsOf, type Globs } from "../../lib/globs/globs.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import type { FileTarget } from "../../lib/resolution/target.js";
import { shortListOf } from "../../lib/text/phrases.js";
import { neutral, onceSet } from "../../lib/strictness/comparisons.js";
import type { ImportSource } from "../edits/redirects.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { globs, oneOf, selecting } from "../runtime/option-schemas.js";
import { about } from "../runtime/problems.js";
import { entryEditsFor, objectionToEntries, type FixPolicy } from "./no-private-import/entry-fix.js";
import { FixSequence } from "./no-private-import/fix-sequence.js";
import { publicSourceOf } from "./no-private-import/public-sources.js";

const NAME = "no-private-import";

export const noPrivateImport = defineRule({
  name: NAME,
  description: "Require imports from outside a slice, layer or folder to go through its entry",
  type: "problem",
  fixable: true,
  options: {
    entries: selecting("modules", globs("Files that make their folders private, at any depth.")),
    fix: oneOf(["safe", "always"], "Whether `--fix` needs proof that the entry runs no other code."),
  },
  strictness: { entries: onceSet, fix: neutral },
  messages: { private: "{{target}} is private to {{owner}}. {{advice}}" },
  suggestions: { useEntry: "Import from the entry, which may load different code." },
  prepare: (options: { entries?: Globs; fix?: FixPolicy }) =>
    function* (file, ruleId) {
      const { project } = file;
      const privacy = privacyIn(project, options);
      if (privacy.hasNoEntries) return;
      const sequence = new FixSequence(file);
      for (const imported of file.imports) {
        const folder = privacy.bypassed(file.path, imported.target);
        if (!folder || isReportedAsCrossing(file, imported)) continue;
        const entries = folder.entries();
        const { bindings } = imported.record;
        const sources = bindings.map((binding) => publicSourceOf(file, entries, imported.target, binding));
        const found = sources.filter((source) => source !== undefined);
        // A frozen import gets no fix. That skips the costly safety check, and keeps other fixes from waiting on this
        // one.
        const isFrozen = file.baseline.covers(
          file.storedNameOf({ id: ruleId, name: NAME }),
          project.nameOf(imported.target),
          { imported },
        );
        const objection = isFrozen ? undefined : objectionToEntries(file, imported, sources, entries);
        const mayEdit = !isFrozen && !objection && found.length === bindings.length;
        yield {
          ...about(file, imported),
          id: "private",
          data: {
            target: project.nameOf(imported.target),
            owner: ownerOf(file, folder),
            advice: objection
              ? `Importing its entry here would ${CONSEQUENCES[objection]}. Give what is needed an entry of its own, move it out, or have the caller pass it in.`
              : adviceFor(file, imported, folder, entries, sources),
          },
          because: [folder.place?.layer.because],
          ...(mayEdit && sequence.add(imported, sources, entryEditsFor(file, imported, found, privacy, options.fix))),
        };
      }
    },
});

/** Going through the entry would not fix an import that is forbidden altogether. */
function isReportedAsCrossing(file: LintedFile, imported: FileImport): boolean {
  return (
    file.activeRules.has("no-cross-layer-import") &&
    crossingsOf(file.project, file.places, imported, () => []).length > 0
  );
}

function ownerOf({ project }: LintedFile, { place, folder }: PrivateFolder): string {
  if (!place) return `the folder ${project.relative(folder)}`;
  return place.slice === undefined ? `layer "${place.layer.name}"` : `slice "${place.slice}"`;
}

function adviceFor(
  { project }: LintedFile,
  { record }: FileImport,
  { place, folder }: PrivateFolder,
  entries: readonly FileTarget[],
  sources: readonly (ImportSource | undefined)[],
): string {
  const named = (paths: readonly string[], conjunction: "and" | "or"): string =>
    shortListOf(
      [...new Set(paths)].map((path) => project.relative(path)),
      conjunction,
    );
  if (entries.length === 0) {
    const wanted = inclusionsOf(place && entryGlobsOf(place)).map((glob) => childOf(folder, glob));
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
