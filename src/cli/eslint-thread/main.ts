// The thread that loads ESLint and the user's config, which takes as long as all of keel's own work beside it.
import * as nodeModule from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { holdDiskStill } from "../../../lib/disk/cells.js";
import type { Calls, Job, Request, Response } from "./protocol.js";
import { Session } from "./session.js";

// From Node 22 on, this spares compiling TypeScript's parser on every run.
(nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();
holdDiskStill();

const session: Calls = new Session(workerData as Job);

async function respond({ id, call, args }: Request): Promise<Response> {
  try {
    return { id, value: await (session[call] as (...given: unknown[]) => Promise<unknown>)(...args) };
  } catch (error) {
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}

parentPort?.on("message", (request: Request) => {
  void respond(request).then((response) => parentPort?.postMessage(response));
});
