// Tells one run of the `eslint` command from a process that lives on. In doubt, it lives on.
import { isMainThread, workerData } from "node:worker_threads";
import { isJsonObject } from "./json-files.js";

const ESLINT_COMMAND = /[\\/](?:\.bin[\\/]eslint|eslint[\\/]bin[\\/]eslint\.js)$/;
/** The flags that make it a server. */
const SERVES = /^--(?:mcp|inspect-config|init|watch|lsp|stdio)(?:=|$)/;

export function isOneRunOfEslint(): boolean {
  // A thread of `--concurrency` is handed its files as it starts, and ends when they are linted.
  if (!isMainThread) return isJsonObject(workerData) && "filePathIndexArray" in workerData && "filePaths" in workerData;
  const [, script = "", ...flags] = process.argv;
  // A host may set `argv` to suit a plugin, so the script that Node really started must be the same.
  const started = (process as { mainModule?: { filename: string } }).mainModule?.filename ?? "";
  return (
    ESLINT_COMMAND.test(script) && /[\\/]bin[\\/]eslint\.js$/.test(started) && !flags.some((flag) => SERVES.test(flag))
  );
}
