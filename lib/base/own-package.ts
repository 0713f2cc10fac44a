// Keel's own package, wherever it is installed.
import { pathToFileURL } from "node:url";
import { nativeRequire as load } from "./native-require.js";

const manifest = load.resolve("eslint-plugin-keel/package.json");

export const { name, version, dependencies } = load(manifest) as {
  name: string;
  version: string;
  dependencies: object;
};

export const ownFileUrl = (path: string): URL => new URL(path, pathToFileURL(manifest));

/** The URL of a docs page inside the package, which matches the installed version and needs no network. */
export const docsUrlOf = (page: string): string => ownFileUrl(`docs/${page}.md`).href;

export const pluginUrl = (): string => pathToFileURL(load.resolve(name)).href;
