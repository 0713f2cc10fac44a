// What the config asks of one file, and the file's debt, for `keel explain`.
import { baselineIn } from "../../lib/baseline/baseline.js";
import type { BaselineEntry } from "../../lib/baseline/entries.js";
import { isScript } from "../../lib/disk/file-types.js";
import { savedTextOf } from "../../lib/modules/script-text.js";
import { SavedSource } from "../../lib/origins/saved-source.js";
import { definedRules } from "../runtime/define-rule.js";
import { LintedFile } from "../runtime/linted-file.js";
import { nameInBaseline } from "./baselines.js";
import type { ProjectFile } from "./files.js";

export interface FileDemands {
  bans: string[];
  conventions: string[];
  debt: Omit<BaselineEntry, "file">[];
}

export function demandsOn(file: ProjectFile): FileDemands {
  const { path, setup, project } = file;
  const source = new SavedSource(path, isScript(path) ? savedTextOf(path) : "", { sourceType: "module" });
  const linted = new LintedFile(
    { cwd: project.root, filename: path, physicalFilename: path, settings: { keel: setup.settings } },
    source,
  );
  const all = setup.rules.map(({ id, name, options, description }) =>
    description
      ? { conventions: [`${description.replace(/\.$/, "")} (${id}).`] }
      : definedRules()
          .find((rule) => rule.name === name)
          ?.demandsOn?.(options, linted),
  );
  const own = nameInBaseline(file).normalize("NFC");
  return {
    bans: all.flatMap((one) => one?.bans ?? []),
    conventions: all.flatMap((one) => one?.conventions ?? []),
    debt: (baselineIn(project.root)?.entries ?? []).flatMap(({ file: name, ...rest }) =>
      name.normalize("NFC") === own ? rest : [],
    ),
  };
}
