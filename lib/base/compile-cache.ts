import * as nodeModule from "node:module";

/** On Node 22 and later, the modules that this thread loads from now on are compiled only in the first run. */
export function enableCompileCache(): void {
  (nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();
}
