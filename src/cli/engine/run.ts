// Lints a project with the keel rules of its ESLint config, and gives the results that ESLint would.
import type { ESLint } from "eslint";
import { nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { folderOf, toPath } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import { Stages } from "../../quick/stages.js";
import type { Debt } from "../../syntax/ledger.js";
import type { Job, Linted, Listing, Setup } from "../eslint-thread/protocol.js";
import { Progress } from "../progress.js";
import { isKeelConfig } from "../user-config.js";
import { EslintThread } from "./eslint-thread.js";
import { jobOf } from "./job.js";
import { underKeelConfig } from "./keel-config.js";
import { readAhead } from "./reading-ahead.js";
import { cleanResult, keelsPartOf } from "./results.js";

export interface RunOptions extends Partial<Omit<Job, "cwd">> {
  cwd: string;
  /** Keep what ESLint says of comments on other plugins' rules. */
  reportsAllComments?: boolean;
  /** Find the files and their configs, and run no rule. */
  listsOnly?: boolean;
}

export interface Run {
  job: Job;
  files: { path: string; setup: Setup }[];
  results: ESLint.LintResult[];
  /** The violations that a baseline has kept from the results. */
  frozen: Debt[];
  /** What the names of keel's rules start with. */
  prefixes: string[];
  thread: EslintThread;
}

const FILES_PER_CALL = 20;

export async function runKeel(options: RunOptions): Promise<Run> {
  const { reportsAllComments = false, listsOnly = false } = options;
  const job = jobOf(underKeelConfig(options));
  const [thread, stages, progress] = [new EslintThread(job), new Stages(job, reportsAllComments), new Progress()];
  try {
    progress.show("Finding files");
    const guess = listsOnly ? undefined : thread.call("guess");
    const listed = listFiles(job, thread);
    // A failure is raised below. Until then it must not count as unhandled.
    listed.catch(() => undefined);
    await readAhead(job, stages, guess, listed);
    const listing = await listed;
    const files = listing.files.flatMap(({ filePath, setup: index }) => {
      const setup = listing.setups[index];
      // Keel's own config has no global ignores, and leaves a file out by giving it no plugin.
      const isLeftOut = isKeelConfig(job.configFile) && setup?.prefixes.length === 0;
      return setup && !isLeftOut ? { filePath, path: toPath(filePath), setup } : [];
    });
    refuseEmptyRun(job, listing);

    const checked = listsOnly ? [] : files;
    const results = await resultsOf(checked, stages, thread, progress);
    const frozen = [
      ...checked.flatMap(({ path, setup }) => stages.frozenIn(path, setup)),
      ...(await thread.call("frozen")),
    ];
    const prefixes = [...new Set(listing.setups.flatMap((setup) => setup.prefixes))];
    const own = reportsAllComments ? results : results.map((result) => keelsPartOf(result, prefixes));
    return { job, files, results: [...own, ...listing.ignored], frozen, prefixes, thread };
  } finally {
    progress.show("");
  }
}

async function listFiles({ cwd, configFile, patterns }: Job, thread: EslintThread): Promise<Listing> {
  const config = configFile === undefined && patterns.join() === "." ? nearestEslintConfig(cwd) : undefined;
  const isConfigFor = (path: string): boolean => nearestEslintConfig(folderOf(toPath(path))) === config;
  if (config !== undefined && folderOf(config) === cwd && filesUnder(cwd).every(isConfigFor)) {
    const listing = await thread.call("list", config);
    // Git may ignore a folder that has a config of its own.
    if (listing.files.every(({ filePath }) => isConfigFor(filePath))) return listing;
  }
  return thread.call("list", undefined);
}

/** A run that checks nothing must not look like one that found nothing. */
function refuseEmptyRun({ patterns, errorOnUnmatchedPattern }: Job, { files, setups }: Listing): void {
  const asked = patterns.map((pattern) => `"${pattern}"`).join(", ");
  if (!errorOnUnmatchedPattern) return;
  if (files.length === 0) throw new ConfigError(`ESLint's config ignores, or does not match, every file in ${asked}.`);
  if (setups.some(({ rules, reader }) => reader !== "language" && rules.length > 0)) return;
  const cause = setups.some(({ prefixes }) => prefixes.length > 0) ? "turns on no rule of" : "does not use";
  throw new ConfigError(
    `the ESLint config ${cause} eslint-plugin-keel for any file in ${asked}. Run "npx keel init" to see what to add.`,
  );
}

/** ESLint's thread gets its share in small calls, and works on them while this one goes on. */
async function resultsOf(
  files: readonly { filePath: string; path: string; setup: Setup }[],
  stages: Stages,
  thread: EslintThread,
  progress: Progress,
): Promise<ESLint.LintResult[]> {
  const [clean, calls]: [ESLint.LintResult[], Promise<ESLint.LintResult[]>[]] = [[], []];
  let [batch, done]: [Linted[], number] = [[], 0];
  const advance = (count: number): void => {
    progress.show(`Checking files: ${(done += count)} of ${files.length}`);
  };
  const send = (): void => {
    const call = thread.call("lint", batch);
    // A failure is raised below, once all calls are made.
    call.then(
      ({ length }) => {
        advance(length);
      },
      () => undefined,
    );
    calls.push(call);
    batch = [];
  };
  for (const { filePath, path, setup } of files) {
    const outcome = stages.outcomeOf(path, setup);
    if (outcome === "clean") {
      clean.push(cleanResult(filePath));
      advance(1);
    } else if (batch.push({ filePath, known: outcome === "eslint" ? undefined : outcome }) === FILES_PER_CALL) {
      send();
    }
  }
  if (batch.length > 0) send();
  return [...clean, ...(await Promise.all(calls)).flat()].sort((a, b) => (a.filePath < b.filePath ? -1 : 1));
}
