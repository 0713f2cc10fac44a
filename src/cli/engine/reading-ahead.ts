// Keel's work on the files that ESLint is likely to list, done while it is still loading and listing.
import { setImmediate } from "node:timers/promises";
import { projectFor } from "../../../lib/architecture/project.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { buildFolderIn, isScript } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import { isBundle } from "../../../lib/disk/stamps.js";
import type { Job, Setup } from "../eslint-thread/protocol.js";
import type { Stages } from "../../quick/stages.js";

const MS_BETWEEN_LOOKS = 10;

/** Only fills caches, so a wrong guess costs nothing but the time that was idle. It ends once `listing` has. */
export async function readAhead(
  job: Job,
  stages: Stages,
  guess: Promise<Setup | undefined> | undefined,
  listing: Promise<unknown>,
): Promise<void> {
  const paths = unlessMisconfigured(() => likelyFilesOf(job)) ?? [];
  await forEachUntil(guess ?? listing, paths, (path) => projectFor(path, undefined, job.cwd).importMap.edgesOf(path));
  const setup = await guess?.catch(() => undefined);
  if (setup) await forEachUntil(listing, paths, (path) => stages.outcomeOf(path, setup));
}

async function forEachUntil(
  event: Promise<unknown>,
  paths: readonly string[],
  work: (path: string) => unknown,
): Promise<void> {
  let hasHappened = false as boolean;
  const note = (): boolean => (hasHappened = true);
  event.then(note, note);
  let lookedAt = -Infinity;
  for (const path of paths) {
    if (performance.now() - lookedAt > MS_BETWEEN_LOOKS) {
      await setImmediate();
      lookedAt = performance.now();
    }
    if (hasHappened) return;
    if (!isBundle(path)) unlessMisconfigured(() => work(path));
  }
}

function likelyFilesOf({ cwd, patterns }: Job): string[] {
  return patterns
    .map((pattern) => resolvePath(cwd, pattern))
    .flatMap((path) => (kindOf(path) === "folder" ? filesUnder(path) : kindOf(path) === "file" ? path : []))
    .filter((path) => isScript(path) && buildFolderIn(relativePath(cwd, path)) === undefined);
}
