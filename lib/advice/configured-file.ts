// A file together with its project and active rules. The linted file satisfies this interface.
import type { CycleOptions } from "../architecture/cycles.js";
import type { Project } from "../architecture/project.js";
import type { ImportingFile } from "../modules/importing-file.js";

/** The options of the keel rules that run on a file, by the rule's name. */
export type RuleOptions = ReadonlyMap<string, object>;

export interface ConfiguredFile {
  project: Project;
  path: string;
  asImporter: ImportingFile;
  activeRules: RuleOptions;
}

const NO_OPTIONS = {};

/** A rule's options for the file. For a rule that is off, they are empty, so its defaults apply. */
export const optionsOf = ({ activeRules }: Pick<ConfiguredFile, "activeRules">, rule: string): object =>
  activeRules.get(rule) ?? NO_OPTIONS;

export const cycleOptionsOf = (file: Pick<ConfiguredFile, "activeRules">): CycleOptions => optionsOf(file, "no-cycle");
