// The runs that a review compares.
import type { DiskView } from "../../lib/disk/views.js";
import type { Changes } from "../../lib/history/changes.js";
import type { CheckResult } from "../analysis/check.js";
import type { ProjectFile } from "../analysis/files.js";
import type { Finding } from "../analysis/findings.js";
import type { ConfigModules } from "./config-modules.js";

export interface Side {
  disk: DiskView;
  /** By path. Only files that git knows, and on which a keel rule runs. */
  files: ReadonlyMap<string, ProjectFile>;
  findings: readonly Finding[];
}

export interface CheckedSide extends Side, Pick<CheckResult, "suppressions"> {
  modules: ConfigModules;
}

export interface Sides {
  changes: Changes;
  /** The folder that paths are shown from. */
  cwd: string;
  base: CheckedSide;
  /** Today's code under the base's config. What hides a finding there is of no interest. */
  judged: Side;
  /** Undefined if the config is gone. */
  today: CheckedSide | undefined;
  /** Paths that do not exist, but that today's config treats differently, with the glob that each stands for. */
  probes: readonly { glob: string; before: ProjectFile; after: ProjectFile | undefined }[];
}

export const byPath = (files: readonly ProjectFile[]): Map<string, ProjectFile> =>
  new Map(files.map((file) => [file.path, file]));
