// Nuxt 4.7: the defaults of `srcDir` and `alias` in @nuxt/schema.
import { kindOf, listingOf } from "../disk/folders.js";
import { objectOrEmpty, type JsonObject, textsIn } from "../disk/json-files.js";
import { childOf, resolvePath } from "../disk/paths.js";
import { configNamed, folderAliases } from "./aliases.js";
import type { App, AppRoot, Framework } from "./framework.js";

const CONFIG = configNamed("nuxt");

/** The files that the Nuxt 3 layout keeps in `app` while its sources are at the top level. */
const NOT_A_SOURCE = /^(?:router\.options\.|spa-loading-template\.html$|\.)/;

export const nuxt: Framework = {
  configNames: CONFIG,
  appIn,
  browserConstants: { "import.meta.server": false, "import.meta.client": true },
  tsconfigBases: [
    [
      /(?:^|\/)\.nuxt\/tsconfig(?:\.app)?$/,
      { verbatimModuleSyntax: true, strict: true, jsx: "preserve", jsxImportSource: "vue" },
    ],
  ],
  providedModules: { with: "nuxt", modules: ["vue", "vue-router", "h3", "nitropack"] },
  outputFolders: [".nuxt", ".output"],
  zodModules: { "@nuxt/content": "older" },
};

function appIn(root: AppRoot): App | undefined {
  const { folder } = root;
  const [file] = root.configs(CONFIG);
  if (!file) return undefined;
  const config = objectOrEmpty(file.exported());
  const source = resolvePath(folder, textsIn(config.srcDir)[0] ?? (hasSourcesInApp(root, config) ? "app" : "."));
  const server = kindOf(childOf(source, "server")) === "folder" ? childOf(source, "server") : "server";
  const own = Object.entries(objectOrEmpty(config.alias)).flatMap(([alias, value]) =>
    textsIn(value).map((to) => [alias, to.replace(/^(?:~~|@@)(?=\/)/, ".").replace(/^[~@](?=\/)/, () => source)]),
  );
  const aliases = folderAliases(folder, {
    ...{ "~": source, "@": source, "~~": ".", "@@": ".", "#shared": "shared", "#server": server },
    ...{ "#app": "node_modules/nuxt/dist/app", "#build": ".nuxt" },
    ...Object.fromEntries(own),
  });
  // `#imports`, `#components` and the aliases of Nuxt's modules are generated.
  return {
    source,
    autoImports: true,
    routeFolders: /^(?:(?:app|src)\/)?(?:pages|layouts|middleware|plugins|components|composables|utils|server)\//,
    aliases: [...aliases, { find: /^#/, to: childOf(folder, ".nuxt/") }],
  };
}

/** Sources are in `app` from Nuxt 4 on, unless the project has kept the older layout. */
function hasSourcesInApp(root: AppRoot, { future }: JsonObject): boolean {
  if ((root.majorOf("nuxt") ?? Infinity) < 4 && objectOrEmpty(future).compatibilityVersion !== 4) return false;
  return [...listingOf(childOf(root.folder, "app")).keys()].some((name) => !NOT_A_SOURCE.test(name));
}
