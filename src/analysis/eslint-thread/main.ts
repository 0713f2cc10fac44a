// The worker thread that loads ESLint and the user's config, and helps to read the project. Loading takes as long as
// much of keel's own work, so the two run in parallel.
import { parentPort, workerData } from "node:worker_threads";
import { enableCompileCache } from "../../../lib/base/compile-cache.js";
import { once } from "../../../lib/base/memo.js";
import type { CallRequest, CallResponse, Calls, Job } from "./protocol.js";
import { checkSyntax, summarizeFiles } from "./shared-reading.js";

enableCompileCache();

// The session brings in every rule, which a thread that only reads files would compile for nothing.
const session = once(async () => new (await import("./session.js")).Session(workerData as Job));

async function handlerOf(call: keyof Calls): Promise<object> {
  if (call === "summarizeFiles" || call === "checkSyntax") return { summarizeFiles, checkSyntax };
  return call === "fingerprint" ? { fingerprint: (await import("./fingerprint.js")).fingerprintOf } : session();
}

async function respond({ id, call, args }: CallRequest): Promise<CallResponse> {
  try {
    const handler = (await handlerOf(call)) as Record<keyof Calls, (...given: unknown[]) => unknown>;
    return { id, value: await handler[call](...args) };
  } catch (error) {
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}

/**
 * Output of a config or formatter is relayed by the main thread, which may exit after the last response. So the streams
 * are flushed before each response.
 */
async function flush(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
}

let pendingCalls = 0;

async function serve(request: CallRequest): Promise<void> {
  // If a config awaits a promise that never settles, the thread must exit, as ESLint would, instead of hanging.
  if (pendingCalls++ === 0) parentPort?.unref();
  const response = await respond(request);
  await Promise.all([process.stdout, process.stderr].map(flush));
  parentPort?.postMessage(response);
  if (--pendingCalls === 0) parentPort?.ref();
}

parentPort?.on("message", (request: CallRequest) => void serve(request));
