import { isSource } from "../disk/file-types.js";

/** A file of the project. One that does not exist, such as generated code, has the path that it would have. */
export interface FileTarget {
  kind: "file";
  path: string;
  exists: boolean;
  /** Set when the file belongs to another workspace package: that package's name, with any subpath. */
  packageSpecifier?: string;
  /** Set when an alias gives the file a name that could be a package's: that name, with any subpath. */
  aliasedAs?: string;
  /** Set when a bundler picks among files by platform: all of them, `path` included. */
  platformFiles?: readonly string[];
}

export interface PackageTarget {
  kind: "package";
  /** With its subpath. Node's own modules always start with `node:`. */
  packageSpecifier: string;
}

/** An alias that nothing maps. */
export interface UnmappedTarget {
  kind: "unmapped";
  packageSpecifier?: undefined;
}

/** What a specifier means. */
export type Target = FileTarget | PackageTarget | UnmappedTarget;

export const existingFile = (path: string): FileTarget => ({ kind: "file", path, exists: true });
export const missingFile = (path: string): FileTarget => ({ kind: "file", path, exists: false });

export function isSameTarget(first: Target, second: Target): boolean {
  if (first.packageSpecifier !== second.packageSpecifier) return false;
  if (first.kind !== "file" || second.kind !== "file") return first.kind === second.kind;
  return (
    first.path === second.path &&
    first.exists === second.exists &&
    first.platformFiles?.join("\0") === second.platformFiles?.join("\0")
  );
}

/** The path of a target whose imports and exports can be read. */
export function sourcePathOf(target: Target): string | undefined {
  return target.kind === "file" && target.exists && isSource(target.path) ? target.path : undefined;
}

/** The paths to match against globs: a missing `./client` may become `client.ts` or `client/index.ts`. */
export function possiblePathsOf({ path, exists }: FileTarget): string[] {
  if (exists) return [path];
  if (isSource(path)) return [path, path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2")];
  return [`${path}.ts`, `${path}/index.ts`, path];
}
