// The edits that the rules themselves offer: adding `type`, importing from an entry, and a name's proper spelling.
import { ConfigError } from "../../../lib/base/config-error.js";
import { groupBy } from "../../../lib/base/memo.js";
import { isScript } from "../../../lib/disk/file-types.js";
import { EditableFile } from "../../../lib/refactor/editable-file.js";
import { mayHaveEffects } from "../../../lib/refactor/effects.js";
import type { TextEdit } from "../../../lib/text/edits.js";
import { countOf } from "../../../lib/text/phrases.js";
import type { Attempt, Strategy } from "../attempt.js";
import type { State } from "../state.js";
import { importedPathOf, pathsOf, ruleNameOf, type Violation } from "../violations.js";

const IMPORT_SUGGESTIONS = ["importType", "useEntry"];

function editsFor(violation: Violation): readonly TextEdit[] | undefined {
  const { report, file, imported } = violation;
  if (!isScript(file.path) || !(imported ?? ruleNameOf(violation) === "naming-variants")) return undefined;
  return report?.fix ?? report?.suggest?.find(({ id }) => IMPORT_SUGGESTIONS.includes(id))?.edits;
}

function describe(violation: Violation): string {
  const { file, imported, report } = violation;
  const target = imported && file.project.nameOf(imported.target);
  if (target === undefined) return `Rename \`${report?.data.name ?? ""}\` to \`${report?.data.proper ?? ""}\``;
  if (ruleNameOf(violation) === "import-paths") return `Correct how the path to ${target} is written`;
  return ruleNameOf(violation) === "no-private-import"
    ? `Import from the entry of ${report?.data.owner ?? target}`
    : `Import only types from ${target}, with \`import type\``;
}

export const ruleEdits: Strategy = (_, all) =>
  [...groupBy(all.filter(editsFor), describe)].map(([key, own]) => ({
    key,
    violationsIn: (state) =>
      pathsOf(own)
        .flatMap((path) => state.violations(path))
        .filter((one) => editsFor(one) && describe(one) === key),
    // If all of them together add a violation, some may still do by themselves.
    attempts: (state, violations) =>
      [violations, ...(violations.length > 1 ? violations.map((one) => [one]) : [])].map(
        (some) => () => withEditsOf(state, key, some),
      ),
  }));

function withEditsOf({ draft }: State, description: string, violations: readonly Violation[]): Attempt {
  return draft.read(() => {
    const byFile = groupBy(violations, ({ file }) => file.path);
    const writes = [...byFile].map(([path, own]) => {
      const edits: TextEdit[] = [];
      for (const more of own.map((one) => editsFor(one) ?? [])) {
        const overlaps = more.some(({ range: [start, end] }) =>
          edits.some(({ range }) => start <= range[1] && range[0] <= end),
        );
        if (!overlaps) edits.push(...more);
      }
      const file = new EditableFile(path, draft.nameOf(path));
      if (edits.length === 0) throw new ConfigError(`${file.name} has no edit left.`);
      return [path, file.edited(edits)] as const;
    });
    const mayChangeEffects = (violation: Violation): boolean => {
      if (violation.report?.fix) return false;
      if (ruleNameOf(violation) === "no-private-import" || violation.imported?.target.kind !== "file") return true;
      const path = importedPathOf(violation);
      return path !== undefined && mayHaveEffects(draft, [path]);
    };
    const [only] = byFile.size === 1 ? byFile.keys() : [];
    return {
      description: `${description}, in ${only === undefined ? countOf(byFile.size, "file") : draft.nameOf(only)}.`,
      draft: draft.with({ writes: new Map(writes), changesEffects: violations.some(mayChangeEffects) }),
    };
  });
}
