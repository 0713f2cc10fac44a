// SvelteKit 2.70 and 3.5: the guard and the remote plugin in `src/exports/vite`, `src/core/config/options.js`, and
// `src/core/sync/write_tsconfig`.
import { kindOf } from "../disk/folders.js";
import { isJsonObject, objectOrEmpty, textsIn } from "../disk/json-files.js";
import { childOf, relativePath, resolvePath } from "../disk/paths.js";
import { escapeRegExp } from "../text/regexps.js";
import { wordList } from "../text/words.js";
import { configNamed, folderAliases } from "./aliases.js";
import type { App, AppRoot, Framework } from "./framework.js";

const PACKAGE = "@sveltejs/kit";
const CONFIG = configNamed("svelte");

export const svelteKit: Framework = {
  configNames: CONFIG,
  appIn,
  serverModules: wordList("$app/server $app/env/private $env/{static,dynamic}/private @sveltejs/kit/node"),
  serverFiles: ["**/*.server.*", "**/+server.*"],
  browserConstants: { "$app/environment.browser": true, "$app/env.browser": true, "esm-env.BROWSER": true },
  env: { modules: ["$env/static/*", "$app/env/{private,public}"], objects: { "$env/dynamic/*": ["env"] } },
  virtualModules: /^\$(?:app|env)\/|^\$service-worker$/,
  tsconfigBases: [
    [/(?:^|\/)\.svelte-kit\/tsconfig$|^\$app\/tsconfig(?:\/service-worker)?$/, { verbatimModuleSyntax: true }],
  ],
  outputFolders: [".svelte-kit"],
  foundByName: /(?:^|\/)\+[^/]+$|^src\/(?:hooks(?:\.(?:client|server))?\.\w+$|params\/)/,
  routeFiles: ["+page", "+layout", "+server"],
  staticExports: wordList("actions prerender ssr csr trailingSlash"),
  conventionalExports: wordList("load entries match handle handleError"),
};

function appIn(root: AppRoot): App | undefined {
  const { folder } = root;
  const major = root.majorOf(PACKAGE);
  if (major === undefined) return undefined;
  // Options that are passed to the Vite plugin replace svelte.config.js.
  const written = [
    ...root.configs(configNamed("vite")).flatMap((config) => config.argumentsOf("sveltekit")),
    ...root.configs(CONFIG).flatMap((config) => [...config.valuesOf("kit"), {}]),
  ].find(isJsonObject);
  // The dependency may be declared at the top of a workspace, for only some of its packages.
  if (!written && !root.declares(PACKAGE) && kindOf(childOf(folder, "src/routes")) !== "folder") return undefined;

  const { files, alias, moduleExtensions = [".js", ".ts"] } = written ?? {};
  const pathOf = (key: string, usual: string): string =>
    resolvePath(folder, textsIn(objectOrEmpty(files)[key])[0] ?? usual);
  const source = pathOf("src", "src");
  const lib = pathOf("lib", childOf(source, "lib"));
  const under = (path: string): string => `${escapeRegExp(relativePath(folder, path))}/`;
  const served = [pathOf("routes", childOf(source, "routes")), pathOf("assets", "static")].map(under).join("|");
  const extensions = textsIn(moduleExtensions).map(escapeRegExp).join("|");
  return {
    source,
    // Version 3 has `#lib` in package.json, and applications that have moved to it often keep `$lib` as an alias.
    aliases: folderAliases(folder, { $lib: lib, ...objectOrEmpty(alias) }),
    serverFiles: new RegExp(
      major < 3 ? `^${under(childOf(lib, "server"))}` : `(?:^|/)server\\.[^/]+$|^(?!${served})(?:.*/)?server/`,
    ),
    clientFiles: ["**/*.svelte", "**/+{page,layout}.{js,ts}", "{hooks,hooks.client}.{js,ts}"].map(
      (glob) => `${relativePath(folder, source)}/${glob}`,
    ),
    stubbedFiles: major < 3 ? new RegExp(`\\.remote(?:${extensions})$`) : /(?:^|[/.])remote\.[^/]+$/,
  };
}
