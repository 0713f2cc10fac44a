import { DiskView } from "../../lib/disk/views.js";
import { QuickLinter } from "../quick/quick-linter.js";
import type { Cache } from "./cache/cache.js";
import { EslintThread } from "./eslint-thread/client.js";
import type { Job } from "./eslint-thread/protocol.js";

/** The state that the parts of one analysis share. */
export interface AnalysisContext {
  job: Job;
  thread: EslintThread;
  /** Read the disk only inside `disk.read`. */
  disk: DiskView;
  linter: QuickLinter;
  cache: Cache | undefined;
}
