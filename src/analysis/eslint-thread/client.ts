// An analysis's side of the connection to its ESLint thread.
import { Worker } from "node:worker_threads";
import { ownFileUrl } from "../../../lib/base/own-package.js";
import type { Calls, Job, CallRequest, CallResponse, DiskState, LintRequest, LintResponse } from "./protocol.js";

interface PendingCall {
  resolve: (value: never) => void;
  reject: (error: Error) => void;
}

export class EslintThread {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, PendingCall>();
  private calls = 0;
  private lastDisk: number | undefined;
  private failure: Error | undefined;

  /** The thread starts with the first call, which a run from the cache may never make. */
  constructor(private readonly job: Job) {}

  /** Starts the thread ahead of its first call. */
  warmUp(): void {
    if (!this.failure && !this.worker) (this.worker = this.start()).unref();
  }

  private start(): Worker {
    const { job } = this;
    // Parsers are recursive. The larger stack lets them parse code as deeply nested as on ESLint's main thread.
    const worker = new Worker(ownFileUrl("dist/src/analysis/eslint-thread/main.js"), {
      workerData: job,
      // A thread inherits Node's flags, and refuses to load a file under `--input-type`.
      execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
      // ESLint 9's formatters read the colour flag from `process.argv`.
      argv: job.color === undefined ? [] : [job.color ? "--color" : "--no-color"],
      resourceLimits: { stackSizeMb: 8 },
    });
    const failAll = (error: Error): void => {
      this.failure ??= error;
      for (const { reject } of this.pending.values()) reject(this.failure);
    };
    worker.on("error", failAll).on("exit", () => {
      failAll(new Error("ESLint exited unexpectedly. Check that the config does not call process.exit()."));
    });
    worker.on("message", (response: CallResponse) => {
      const pending = this.pending.get(response.id);
      this.pending.delete(response.id);
      // A closing thread has to keep the process alive, or `close` would never return.
      if (this.pending.size === 0 && !this.failure) worker.unref();
      if ("error" in response) pending?.reject(new Error(response.error));
      else pending?.resolve(response.value as never);
    });
    return worker;
  }

  async close(): Promise<void> {
    this.failure ??= new Error("The analysis is closed.");
    await this.worker?.terminate();
  }

  /** The changes may be large, so they are sent only if the last call had another disk. */
  lint(files: LintRequest[], { id, changes }: DiskState): Promise<LintResponse[]> {
    const isSame = id === this.lastDisk;
    this.lastDisk = id;
    return this.call("lint", files, isSame ? undefined : { id, changes });
  }

  /** The thread keeps the process alive only while a call is pending. */
  call<Name extends keyof Calls>(call: Name, ...args: Parameters<Calls[Name]>): ReturnType<Calls[Name]> {
    const request: CallRequest = { id: this.calls++, call, args };
    if (this.failure) return Promise.reject(this.failure) as ReturnType<Calls[Name]>;
    this.worker ??= this.start();
    this.worker.ref();
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => {
      this.pending.set(request.id, { resolve, reject });
    }) as ReturnType<Calls[Name]>;
  }
}
