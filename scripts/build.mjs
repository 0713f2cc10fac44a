// Bundles the code, because Node takes about a millisecond to load each module. tsc adds the types afterwards.
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/index.ts", "src/api.ts", "src/cli/main.ts", "src/analysis/eslint-thread/main.ts"],
  outdir: "dist",
  outbase: ".",
  bundle: true,
  // Shared chunks let the command and the plugin use one copy of the code, and so one cache.
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
});

// Jest's own `require` cannot load an ES module, so this entry uses Node's, from outside Jest's sandbox.
writeFileSync(
  "dist/src/api.cjs",
  `const realProcess = require("node:vm").runInThisContext("process");
module.exports = { ...realProcess.getBuiltinModule("node:module").createRequire(__filename)("./api.js") };
`,
);
