// The thread that loads ESLint and the user's config, which takes as long as all of keel's own work beside it.
import * as nodeModule from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type { CallRequest, CallResponse, Calls, Job } from "./protocol.js";
import { Session } from "./session.js";

// From Node 22 on, this spares compiling TypeScript's parser on every run.
(nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();

const session: Calls = new Session(workerData as Job);

async function respond({ id, call, args }: CallRequest): Promise<CallResponse> {
  try {
    return { id, value: await (session[call] as (...given: unknown[]) => Promise<unknown>)(...args) };
  } catch (error) {
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}

/** What a config or a formatter prints goes by way of the main thread, which ends once it has its answers. */
async function flush(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
}

let owed = 0;

async function serve(request: CallRequest): Promise<void> {
  // So that a config which waits for nothing ends the thread, as it ends ESLint, and does not hang it.
  if (owed++ === 0) parentPort?.unref();
  const response = await respond(request);
  await Promise.all([process.stdout, process.stderr].map(flush));
  parentPort?.postMessage(response);
  if (--owed === 0) parentPort?.ref();
}

parentPort?.on("message", (request: CallRequest) => void serve(request));
