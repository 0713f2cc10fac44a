// Bundles the code, as Node takes a millisecond for each module that it loads. tsc adds the types afterwards.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/index.ts", "src/cli/main.ts", "src/analysis/eslint-thread/main.ts"],
  outdir: "dist",
  outbase: ".",
  bundle: true,
  // The command and the plugin share one engine, and so one cache.
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
});
