// Keel's own package, wherever it is installed.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const load = createRequire(import.meta.url);
const manifest = load.resolve("eslint-plugin-keel/package.json");

export const { name, version } = load(manifest) as { name: string; version: string };

/** The page as shipped, so that it matches the installed version and needs no network. */
export const docsUrlOf = (page: string): string => new URL(`docs/${page}.md`, pathToFileURL(manifest)).href;

export const pluginUrl = (): string => pathToFileURL(load.resolve(name)).href;
