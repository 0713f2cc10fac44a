// What the top folder of a workspace declares, in package.json or in its package manager's own files.
import { ConfigError } from "../base/config-error.js";
import { kindOf } from "../disk/folders.js";
import { isTextList, objectOrEmpty, type JsonObject } from "../disk/json-files.js";
import { childOf } from "../disk/paths.js";
import { readConfigText } from "../disk/text-files.js";
import { readYamlObject } from "../disk/yaml-files.js";
import { derivedOrBroken, throwIfBroken } from "./broken-configs.js";
import { manifestIn } from "./manifests.js";

export interface WorkspaceRoot {
  folder: string;
  globs: string[];
  /** The ranges that replace the declared ones in every package. */
  overrides: JsonObject;
  /** Whether a plain version range links to a workspace package that satisfies it. */
  linksByRange: boolean;
}

export function workspaceRootIn(folder: string): WorkspaceRoot | undefined {
  const manifest = manifestIn(folder);
  const path = childOf(folder, "pnpm-workspace.yaml");
  const { packages, overrides, linkWorkspacePackages } = yamlAt(path);
  if (packages != null && !isTextList(packages)) {
    throw new ConfigError(`"packages" in ${path} must be a list of globs.`);
  }
  const globs = packages ?? manifest?.workspaces;
  if (!globs) return undefined;
  return {
    folder,
    globs,
    overrides: { ...manifest?.overrides, ...objectOrEmpty(overrides) },
    linksByRange: !packages || pnpmLinksByRange(folder, linkWorkspacePackages),
  };
}

/** The range that `catalog:<catalog>` stands for, under pnpm, Bun or Yarn. */
export function cataloguedRange(folder: string, catalog: string, name: string): string | undefined {
  const rangeIn = (config: JsonObject): string | undefined => {
    const named = objectOrEmpty(config.catalogs)[catalog || "default"];
    const range = objectOrEmpty(named ?? (catalog === "" || catalog === "default" ? config.catalog : undefined))[name];
    return typeof range === "string" ? range : undefined;
  };
  return (
    rangeIn(yamlAt(childOf(folder, "pnpm-workspace.yaml"))) ??
    rangeIn(manifestIn(folder)?.catalogs ?? {}) ??
    rangeIn(yamlAt(childOf(folder, ".yarnrc.yml")))
  );
}

/** Since version 9, pnpm links workspace packages by range only if configured to. */
function pnpmLinksByRange(folder: string, setting: unknown): boolean {
  if (setting != null) return setting !== false;
  const npmrc = childOf(folder, ".npmrc");
  const written = /^\s*link-workspace-packages\s*=\s*(\w+)/m.exec(
    kindOf(npmrc) === "file" ? readConfigText(npmrc) : "",
  );
  return written ? written[1] !== "false" : /^pnpm@[1-8]\./.test(manifestIn(folder)?.packageManager ?? "");
}

function yamlAt(path: string): JsonObject {
  return kindOf(path) === "file" ? throwIfBroken(readYaml(path)) : {};
}

const readYaml = derivedOrBroken(readYamlObject);
