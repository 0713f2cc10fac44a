// Measures the wall time and peak memory of a process, using the system's `time`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const TIME = "/usr/bin/time";
/** GNU and BSD `time` take different flags, and macOS reports bytes instead of kilobytes. */
const DIALECT =
  process.platform === "linux"
    ? { flags: ["-f", "%M maximum resident set size"], unit: 1024 }
    : { flags: ["-l"], unit: process.platform === "darwin" ? 1 : 1024 };

/** The peak memory is that of the largest process, the command's children included. */
export function timed(command, options) {
  if (!fs.existsSync(TIME)) throw new Error(`Peak memory is measured by ${TIME}, which is missing. Install GNU time.`);
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(TIME, [...DIALECT.flags, ...command], {
    ...options,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const milliseconds = performance.now() - start;
  const peak = /(\d+)\s+maximum resident set size/.exec(stderr)?.[1];
  if (error || peak === undefined) throw new Error(`${TIME} gave no peak memory:\n${stderr}`, { cause: error });
  return { milliseconds, megabytes: (peak * DIALECT.unit) / 2 ** 20, status, stdout, stderr };
}
