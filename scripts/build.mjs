// Bundles the code, because Node takes about a millisecond to load each module. tsc adds the types afterwards.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/index.ts", "src/cli/main.ts", "src/analysis/eslint-thread/main.ts"],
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
