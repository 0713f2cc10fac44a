// Node's own `require`, for keel's files and libraries.
import { runInThisContext } from "node:vm";

// Jest gives the code in its sandbox another `process` and another `createRequire`, which cannot load an ES module.
const realProcess = runInThisContext("process") as NodeJS.Process;

export const nativeRequire = realProcess.getBuiltinModule("node:module").createRequire(import.meta.url);
