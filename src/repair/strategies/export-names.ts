// Renames an export that naming-variants reports, which the rule cannot do within one file.
import { summaryOf } from "../../../lib/modules/reading.js";
import { renameExport } from "../../../lib/refactor/rename-export.js";
import type { Strategy } from "../attempt.js";
import { ruleNameOf } from "../violations.js";

export const exportNames: Strategy = ({ draft }, all) =>
  all.flatMap((violation) => {
    const {
      file: { path },
      report,
      subjects: [name = ""],
    } = violation;
    const proper = ruleNameOf(violation) === "naming-variants" ? report?.data.proper : undefined;
    const exported = proper === undefined ? undefined : draft.read(() => summaryOf(path).exports.get(name));
    if (proper === undefined || !exported || exported.from) return [];
    return {
      key: `${path}#${name}`,
      violationsIn: (state) =>
        state.violations(path).filter(({ rule, subjects }) => rule === violation.rule && subjects.includes(name)),
      attempts: (state) => [
        () => ({
          description: `Rename the export \`${name}\` of ${draft.nameOf(path)} to \`${proper}\`, with its users.`,
          draft: renameExport(state.draft, path, name, proper),
        }),
      ],
    };
  });
