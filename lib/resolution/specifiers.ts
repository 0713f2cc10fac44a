// What the text of a specifier says, before any look at the disk.
import { isBuiltin } from "node:module";
import { fromFrameworks } from "../frameworks/frameworks.js";
import { namesOfPackage } from "../globs/packages.js";
import { anyOf } from "../text/regexps.js";
import type { PackageTarget } from "./target.js";

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[\w-][\w.-]*(?=\/|$)/;
const SCHEME = /^[a-z][\w+.-]+:/i;
const STARTS_WITH_LOADER = /^(?:-?!|[\w-]+[!?]|[^!?]*loader[^!]*!)/;
const VIRTUAL = anyOf(fromFrameworks(({ virtualModules }) => virtualModules));

/** Node has deprecated these modules, and applications often have folders of the same names. */
const DEPRECATED_BUILTINS = new Set(["constants", "domain", "punycode", "sys"]);

/** Whether the specifier means Node's module even if a folder under `baseUrl` has the same name. */
export const isReservedBuiltin = (specifier: string): boolean =>
  isBuiltin(specifier) && !DEPRECATED_BUILTINS.has(specifier);

export const isVirtual = (specifier: string): boolean => VIRTUAL.test(specifier);

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier);
}

/** Drops what only a bundler reads: `loader!` in front, and `?query` or `#fragment` behind. */
export function withoutBundlerSyntax(specifier: string): string {
  if (!specifier.includes("!") && !specifier.includes("?") && !specifier.includes("#")) return specifier;
  const request = specifier.slice(specifier.lastIndexOf("!") + 1);
  // A `!` or `#` may also be part of a file's name, as in `./wow!.js` and `./C#Editor.js`.
  const hasLoader = /^(?:\.\.?\/|[@~#])/.test(request) || (request !== "" && STARTS_WITH_LOADER.test(specifier));
  return (hasLoader ? request : specifier).replace(/\?.*$/s, "").replace(/(?<=[^/])#[^/.]+$/, "");
}

export function packageNameOf(specifier: string): string | undefined {
  return PACKAGE_NAME.exec(specifier)?.[0];
}

/** The name of the package that a target's `packageSpecifier` is in, under its published name if it is aliased. */
export function publishedNameOf(packageSpecifier: string): string {
  const [, published] = namesOfPackage(packageSpecifier);
  return SCHEME.test(published)
    ? (/^node:[^/]+/.exec(published)?.[0] ?? published)
    : (packageNameOf(published) ?? published);
}

/** The package that `specifier` would be if nothing mapped it, or undefined when no package can have that name. */
export function asPackage(specifier: string): PackageTarget | undefined {
  const named = (packageSpecifier: string): PackageTarget => ({ kind: "package", packageSpecifier });
  if (isBuiltin(specifier)) return named(specifier.replace(/^(?:node:)?/, "node:"));
  const fromRegistry = /^(?:npm|jsr):\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/.exec(specifier);
  if (fromRegistry) return named(fromRegistry.slice(1).join(""));
  return PACKAGE_NAME.test(specifier) || SCHEME.test(specifier) || VIRTUAL.test(specifier)
    ? named(specifier)
    : undefined;
}

/** The package that contains a path inside `node_modules`. */
export function packageAt(path: string): PackageTarget {
  const marker = "/node_modules/";
  return { kind: "package", packageSpecifier: path.slice(path.lastIndexOf(marker) + marker.length) };
}
