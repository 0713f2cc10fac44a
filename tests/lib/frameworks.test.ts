import { test } from "vitest";
import { empty, options, resolves } from "../support/resolving.js";

const KIT = {
  "package.json": { devDependencies: { "@sveltejs/kit": "^2.0.0" } },
  "tsconfig.json": { extends: "./.svelte-kit/tsconfig.json" },
};
const nuxt = (range, config = "") => ({
  "package.json": { dependencies: { nuxt: range }, imports: { "#own": "./own.ts" } },
  "tsconfig.json": { files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] },
  "nuxt.config.ts": `export default defineNuxtConfig({ ${config} });`,
});

test("SvelteKit's $lib is the same before and after a sync", () => {
  const paths = { $lib: ["../src/lib"], "$lib/*": ["../src/lib/*"] };
  resolves(
    { ...KIT, ...empty("src/lib/index.ts", "src/lib/b.ts") },
    { $lib: "src/lib/index.ts", "$lib/b.js": "src/lib/b.ts", "$lib/c": "? src/lib/c", "$app/state": "# $app/state" },
    { then: [{ ".svelte-kit/tsconfig.json": options({ paths }) }] },
  );
});

test("reads what svelte.config.js spells out, and runs nothing", () => {
  const config = `throw 1; const config = { kit: { files: { lib: "shared" }, alias: {
    $ui: path.resolve(__dirname, "src", "ui"), "db.v2/*": "src/db/*", $made: make("src/ui") } } }; export default config;`;
  resolves(
    { ...KIT, "svelte.config.js": config, ...empty("shared/b.ts", "src/ui/b.ts", "src/db/b.ts") },
    { "$lib/b": "shared/b.ts", "$ui/b": "src/ui/b.ts", "db.v2/b": "src/db/b.ts", "$made/b": "unmapped" },
  );
});

test("a framework's aliases stay in its package", () => {
  const files = { "web/nuxt.config.ts": "", "web/package.json": {}, "api/package.json": {}, "web/b.ts": "" };
  resolves(files, { "~/b": "web/b.ts" }, { from: "web/a.ts" });
  resolves(files, { "~/b": "unmapped" }, { from: "api/a.ts" });
});

test("Nuxt's aliases are the same before and after it prepares", () => {
  const paths = { "~/*": ["../app/*"], "#shared/*": ["../shared/*"], "#app": ["../node_modules/nuxt/dist/app"] };
  resolves(
    {
      ...nuxt("^4.1.0", `alias: { art: fileURLToPath(new URL("./art", import.meta.url)), ui: "~/ui" }`),
      ...empty("app/b.ts", "app/ui/b.ts", "b.ts", "shared/b.ts", "server/b.ts", "art/b.ts", "own.ts"),
    },
    {
      ...{ "~/b": "app/b.ts", "@/b": "app/b.ts", "~~/b": "b.ts", "@@/b": "b.ts", "art/b": "art/b.ts" },
      ...{ "#shared/b": "shared/b.ts", "#server/b": "server/b.ts", "ui/b": "app/ui/b.ts", "#own": "own.ts" },
      ...{ "#app": "# nuxt/dist/app", "#imports": "? .nuxt/imports" },
    },
    { from: "app/a.ts", then: [{ ".nuxt/tsconfig.app.json": options({ paths }, { include: ["../app"] }) }] },
  );
});

test.each([
  ["^3.9.0", "", "app/c.ts", "b.ts"],
  ["^3.12.0", "future: { compatibilityVersion: 4 }", "app/b.ts", "app/b.ts"],
  ["^4.0.0", "", "app/router.options.ts", "b.ts"],
  ["^4.0.0", `srcDir: "client/"`, "app/b.ts", "client/b.ts"],
])("Nuxt %s with { %s } and %s", (range, config, file, expected) => {
  resolves({ ...nuxt(range, config), ...empty("b.ts", "client/b.ts", file) }, { "~/b": expected });
});
