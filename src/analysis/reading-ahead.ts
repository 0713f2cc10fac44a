// Warms keel's caches for the files that ESLint is likely to list, while ESLint is still loading and listing.
import { setImmediate } from "node:timers/promises";
import { projectFor } from "../../lib/architecture/project.js";
import { unlessMisconfigured } from "../../lib/base/config-error.js";
import { awaitedLater } from "../../lib/base/promises.js";
import { isScript } from "../../lib/disk/file-types.js";
import { buildFolderIn } from "../../lib/frameworks/output-folders.js";
import { kindOf } from "../../lib/disk/folders.js";
import { relativePath, resolvePath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { BUNDLE_SIZE } from "../../lib/modules/bundles.js";
import { readStamp } from "../../lib/disk/system.js";
import type { DiskView } from "../../lib/disk/views.js";
import { expectMuchParsing } from "../../lib/modules/parsing.js";
import type { AnalysisContext } from "./context.js";
import type { Job } from "./eslint-thread/protocol.js";
import { plainConfigOf } from "./plain-config/plain-config.js";
import { threadsToRead } from "./reading-in-parallel.js";

const MS_BETWEEN_YIELDS = 10;

/**
 * This only fills caches, so a wrong guess wastes only idle time. It stops when the listing arrives, and returns the
 * files that it has read.
 */
export async function readAhead(context: AnalysisContext, list: () => Promise<unknown>): Promise<ReadonlySet<string>> {
  const { job, thread, disk, linter } = context;
  const likelyFiles = (): string[] => disk.read(() => unlessMisconfigured(() => likelyFilesOf(job))) ?? [];
  const read = new Set<string>();
  if (await plainConfigOf(job)) {
    if (threadsToRead(context, likelyFiles().length) > 0) thread.warmUp();
    return read;
  }
  const [guess, listing] = [thread.call("guess").catch(() => undefined), awaitedLater(list())];
  const paths = likelyFiles();
  if (paths.length > 1) expectMuchParsing();
  await forEachUntil(guess, disk, paths, (path) => {
    read.add(path);
    projectFor(path, undefined, job.cwd).importMap.edgesOf(path);
  });
  const setup = await guess;
  if (setup) await forEachUntil(listing, disk, paths, (path) => linter.lint(path, setup) && read.add(path));
  return read;
}

async function forEachUntil(
  event: Promise<unknown>,
  disk: DiskView,
  paths: readonly string[],
  work: (path: string) => unknown,
): Promise<void> {
  let isSettled = false as boolean;
  const markSettled = (): boolean => (isSettled = true);
  event.then(markSettled, markSettled);
  let yieldedAt = -Infinity;
  for (const path of paths) {
    if (performance.now() - yieldedAt > MS_BETWEEN_YIELDS) {
      await setImmediate();
      yieldedAt = performance.now();
    }
    if (isSettled) return;
    disk.read(() => (readStamp(path)?.size ?? 0) > BUNDLE_SIZE || unlessMisconfigured(() => work(path)));
  }
}

function likelyFilesOf({ cwd, patterns }: Job): string[] {
  return patterns
    .map((pattern) => resolvePath(cwd, pattern))
    .flatMap((path) => (kindOf(path) === "folder" ? filesUnder(path) : kindOf(path) === "file" ? path : []))
    .filter((path) => isScript(path) && buildFolderIn(relativePath(cwd, path)) === undefined);
}
