// Distinguishes a single run of the `eslint` command from a long-lived process. If unsure, it assumes the latter.
import { isMainThread, workerData } from "node:worker_threads";
import { isJsonObject } from "./json-files.js";

const ESLINT_COMMAND = /[\\/](?:\.bin[\\/]eslint|eslint[\\/]bin[\\/]eslint\.js)$/;
/** The flags that keep the `eslint` process running. */
const LONG_LIVED_FLAG = /^--(?:mcp|inspect-config|init|watch|lsp|stdio)(?:=|$)/;

export function isOneRunOfEslint(): boolean {
  // A `--concurrency` worker gets its files when it starts, and exits when they are linted.
  if (!isMainThread) return isJsonObject(workerData) && "filePathIndexArray" in workerData && "filePaths" in workerData;
  const [, script = "", ...flags] = process.argv;
  // A host may fake `argv` for a plugin, so the script that Node really started is checked too.
  const started = (process as { mainModule?: { filename: string } }).mainModule?.filename ?? "";
  return (
    ESLINT_COMMAND.test(script) &&
    /[\\/]bin[\\/]eslint\.js$/.test(started) &&
    !flags.some((flag) => LONG_LIVED_FLAG.test(flag))
  );
}
