// Computes the aliases that SvelteKit and Nuxt write into a generated tsconfig, without needing that file.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, resolvePath } from "../disk/paths.js";
import { writtenValuesIn, type WrittenValues } from "./framework-configs.js";
import { declaredRangeOf, manifestIn } from "./manifests.js";
import { aliasTableOf } from "./path-tables.js";

export interface Framework {
  name: "SvelteKit" | "Nuxt";
  /** The folder of the application's code. */
  source: string;
  /** In the format of a tsconfig's `paths`. */
  aliases: Record<string, string[]>;
}

/** The files that the Nuxt 3 layout keeps in `app` while its sources are at the top level. */
const NOT_A_SOURCE = /^(?:router\.options\.|spa-loading-template\.html$|\.)/;

/** The framework that the package in `folder` uses. */
export const frameworkIn = derived((folder): Framework | undefined => {
  const nuxt = configIn(folder, "nuxt");
  if (nuxt) return nuxtIn(folder, nuxt);
  const svelte = configIn(folder, "svelte");
  const kit = svelte ? declaredRangeOf("@sveltejs/kit", folder) : manifestIn(folder)?.dependencies["@sveltejs/kit"];
  return kit === undefined ? undefined : svelteKitIn(folder, svelte ?? {});
}, isDeepStrictEqual);

function configIn(folder: string, tool: string): WrittenValues | undefined {
  const name = ["js", "ts", "mjs", "mts"]
    .map((end) => `${tool}.config.${end}`)
    .find((one) => listingOf(folder).has(one));
  return name === undefined ? undefined : (writtenValuesIn(childOf(folder, name)) ?? {});
}

function svelteKitIn(folder: string, values: WrittenValues): Framework {
  const source = values["kit.files.src"] ?? "src";
  const aliases = { $lib: values["kit.files.lib"] ?? `${source}/lib`, ...entriesUnder("kit.alias\n", values) };
  return { name: "SvelteKit", source: resolvePath(folder, source), aliases: aliasTableOf(folder, aliases) };
}

function nuxtIn(folder: string, values: WrittenValues): Framework {
  const source = resolvePath(folder, values.srcDir ?? (hasSourcesInApp(folder, values) ? "app" : "."));
  const server = kindOf(childOf(source, "server")) === "folder" ? childOf(source, "server") : "server";
  const own = Object.entries(entriesUnder("alias\n", values)).map(([alias, to]): [string, string] => [
    alias,
    to.replace(/^(?:~~|@@)(?=\/)/, ".").replace(/^[~@](?=\/)/, () => source),
  ]);
  const aliases = aliasTableOf(folder, {
    ...{ "~": source, "@": source, "~~": ".", "@@": ".", "#shared": "shared", "#server": server },
    ...{ "#app": "node_modules/nuxt/dist/app", "#build": ".nuxt" },
    ...Object.fromEntries(own),
  });
  // `#imports`, `#components` and those of Nuxt's modules are generated.
  return { name: "Nuxt", source, aliases: { "#*": [childOf(folder, ".nuxt/*")], ...aliases } };
}

/** Sources are in `app` from Nuxt 4 on, unless the project has kept the older layout. */
function hasSourcesInApp(folder: string, values: WrittenValues): boolean {
  const isOlder = /^[\^~]?[23]\b/.test(declaredRangeOf("nuxt", folder) ?? "");
  if (isOlder && Number(values["future.compatibilityVersion"] ?? 3) < 4) return false;
  return [...listingOf(childOf(folder, "app")).keys()].some((name) => !NOT_A_SOURCE.test(name));
}

function entriesUnder(prefix: string, values: WrittenValues): Record<string, string> {
  const entries = Object.entries(values).filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(entries.map(([key, value]) => [key.slice(prefix.length), value]));
}
