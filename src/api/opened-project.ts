// `openProject`: a project for tests and scripts. Each step ends its thread, so nothing is left running.
import { fileURLToPath } from "node:url";
import { ConfigError } from "../../lib/base/config-error.js";
import { kindOf } from "../../lib/disk/folders.js";
import { resolvePath, toPath } from "../../lib/disk/paths.js";
import { DiskView } from "../../lib/disk/views.js";
import { Analysis } from "../analysis/analysis.js";
import type { CheckResult } from "../analysis/check.js";
import { projectFolderOf } from "../analysis/job.js";
import { ProjectView } from "./project-view.js";
import type { Finding, OpenedProject } from "./types.js";

export async function open(given: string | URL = "."): Promise<OpenedProject> {
  const isUrl = typeof given !== "string" || given.startsWith("file:");
  const folder = resolvePath(toPath(process.cwd()), toPath(isUrl ? fileURLToPath(String(given)) : given));
  const disk = DiskView.snapshot();
  if (disk.read(() => kindOf(folder)) !== "folder")
    throw new ConfigError(`openProject needs a folder, and ${folder} is not one.`);
  const cwd = disk.read(() => projectFolderOf(folder)) ?? folder;

  const graph = await closing(Analysis.open({ cwd, disk }), (analysis) => analysis.graph());
  const view = new ProjectView(
    graph.project,
    (path) => graph.projectOf(path),
    undefined,
    (work) => disk.read(work),
  );
  return Object.freeze({
    ...view.project,
    async check({ includeFrozen = false } = {}) {
      const result = await closing(Analysis.open({ cwd, suppressions: { cwd, location: undefined } }), (analysis) =>
        analysis.check(),
      );
      return findingsOf(result, (path) => view.relative(path)).filter(({ frozen }) => includeFrozen || !frozen);
    },
  });
}

async function closing<Result>(analysis: Analysis, work: (analysis: Analysis) => Promise<Result>): Promise<Result> {
  try {
    return await work(analysis);
  } finally {
    await analysis.close();
  }
}

/** A file that does not parse is a finding too, because no rule has checked it. */
function findingsOf({ findings, unparsed }: CheckResult, nameOf: (path: string) => string): Finding[] {
  const violations = findings
    .filter(({ hiddenBy }) => hiddenBy !== "comment" && hiddenBy !== "finding")
    .map(({ ruleId, file, line, message, subjects, severity, hiddenBy }) => ({
      rule: ruleId,
      file: nameOf(file.path),
      line,
      message,
      subject: subjects.join(", "),
      severity,
      frozen: hiddenBy !== undefined,
    }));
  const errors = unparsed.map(({ file, error }): Finding => ({
    rule: "syntax-error",
    file: nameOf(file.path),
    line: 1,
    message: error,
    subject: "",
    severity: "error",
    frozen: false,
  }));
  return [...violations, ...errors];
}
