import type { QuickLinter } from "../quick/quick-linter.js";
import type { Cache } from "./cache/cache.js";
import type { ConfigContext } from "./configs.js";

/** The state that the parts of one analysis share. */
export interface AnalysisContext extends ConfigContext {
  linter: QuickLinter;
  cache: Cache | undefined;
}
