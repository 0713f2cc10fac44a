// Detects which required packages a project has installed, and the command that installs the rest.
import { createRequire } from "node:module";
import { nearestFileNamed } from "../../../lib/disk/folders.js";
import { childOf, nameOf } from "../../../lib/disk/paths.js";
import { installedFolderOf } from "../../../lib/resolution/manifests.js";

const PARSER = "@typescript-eslint/parser";
const INSTALLERS: Record<string, string> = {
  "pnpm-workspace.yaml": "pnpm add --save-dev --workspace-root",
  "pnpm-lock.yaml": "pnpm add --save-dev",
  "yarn.lock": "yarn add --dev",
  "bun.lock": "bun add --dev",
};

export interface Tooling {
  parser: string | undefined;
  /** Undefined unless the parser is needed and can be loaded. */
  parserPath: string | undefined;
  /** The command that installs what the config needs and the project lacks. */
  install: string | undefined;
}

export function toolingOf(root: string, hasTypeScript: boolean): Tooling {
  const has = (name: string): boolean => installedFolderOf(name, root) !== undefined;
  const specifier = has("typescript-eslint") ? "typescript-eslint" : PARSER;
  // The parser does not support TypeScript 7, which is what an unversioned `typescript` would install.
  const missing = ["eslint", "eslint-plugin-keel", ...(hasTypeScript ? [specifier, "typescript"] : [])]
    .filter((name) => !has(name))
    .map((name) => (name === "typescript" ? "typescript@~6.0" : name));
  const installer =
    INSTALLERS[nameOf(nearestFileNamed(Object.keys(INSTALLERS))(root) ?? "")] ?? "npm install --save-dev";
  return {
    parser: hasTypeScript ? specifier : undefined,
    parserPath: hasTypeScript ? loadablePathOf(specifier, root) : undefined,
    install: missing.length > 0 ? `${installer} ${missing.join(" ")}` : undefined,
  };
}

/** Only resolves the parser and checks TypeScript's version, because loading it would take a third of the run. */
function loadablePathOf(specifier: string, root: string): string | undefined {
  try {
    const path = createRequire(childOf(root, "package.json")).resolve(specifier);
    const { version } = createRequire(path)("typescript/package.json") as { version: string };
    return parseInt(version) < 7 ? path : undefined;
  } catch {
    // The parser or TypeScript is missing. `init` tells the user what to install.
    return undefined;
  }
}
