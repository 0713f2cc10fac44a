import { closeSync, existsSync, openSync, readFileSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { ConfigError } from "../../../lib/base/config-error.js";
import { decoded } from "../../../lib/disk/text-files.js";
import { deferInterrupts } from "./interrupts.js";
import { causeOfFailedWrite, fillTempFile } from "./temp-files.js";

/** A lock is held for milliseconds, so an older one is from a process that was killed. */
const STALE_AFTER_MS = 5000;
const RETRY_MS = 15;

/** Rewrites a file from its latest text, while no other process does. As in git, the temporary file is the lock. */
export async function updateLocked(path: string, update: (text: string | undefined) => string): Promise<void> {
  const real = existsSync(path) ? realpathSync(path) : path;
  deferInterrupts();
  try {
    while (!tryUpdate(real, update)) await setTimeout(RETRY_MS);
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    throw new ConfigError(`${path} cannot be written (${causeOfFailedWrite(error)}), and was not changed.`);
  }
}

function tryUpdate(path: string, update: (text: string | undefined) => string): boolean {
  const lock = `${path}.lock`;
  let descriptor: number;
  try {
    descriptor = openSync(lock, "wx");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (Math.abs(age) > STALE_AFTER_MS) rmSync(lock, { force: true });
    return false;
  }
  try {
    try {
      fillTempFile(descriptor, update(existsSync(path) ? decoded(readFileSync(path)).text : undefined), path);
    } finally {
      closeSync(descriptor);
    }
    renameSync(lock, path);
    return true;
  } catch (error) {
    rmSync(lock, { force: true });
    throw error;
  }
}
