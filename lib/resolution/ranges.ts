// What the range of a dependency says about where the package comes from.
import { semverSatisfies } from "../base/libraries.js";

export type RangeSource =
  /** A range or tag, which a workspace package of the same name may satisfy. */
  | { kind: "range"; range: string }
  /** A registry, an archive or a repository. */
  | { kind: "outside"; name: string }
  | { kind: "workspace"; name: string }
  | { kind: "folder"; path: string };

const NAMED = /^((?:@[^/@]+\/)?[^/@]+)(?:@(.*))?$/;
const STARTS_AS_RANGE = /^(?:[\^~<>=*]|v?\d+(?:[.\s|]|$)|$)/;

/** `name` is the dependency's key in package.json. */
export function sourceOf(name: string, range: string): RangeSource {
  const [, protocol, rest = ""] = /^([a-z+]+):(.*)$/s.exec(range) ?? [];
  const [, named = name, inner = ""] = (STARTS_AS_RANGE.test(rest) ? undefined : NAMED.exec(rest)) ?? [];
  switch (protocol) {
    case "workspace":
      return /^(?:\.|[^@]+\/)/.test(rest) ? { kind: "folder", path: rest } : { kind: "workspace", name: named };
    case "npm":
    case "jsr":
      return { kind: "outside", name: named === "latest" ? name : named };
    case "patch":
      // Yarn wraps the dependency that it patches, with its punctuation escaped.
      return sourceOf(named, unescaped(inner.replace(/#.*/, "")));
    case "file":
    case "link":
    case "portal":
      return { kind: "folder", path: rest };
    case undefined:
      return /^\.{0,2}\/|^\.{1,2}$/.test(range) ? { kind: "folder", path: range } : { kind: "range", range };
    default:
      return { kind: "outside", name };
  }
}

export const isAnyVersion = (range: string): boolean => range === "*" || range === "";

export function satisfies(version: string | undefined, range: string): boolean {
  if (isAnyVersion(range)) return true;
  // The usual forms (`1.2.3`, `^1.2.3`, `~1.2.3`) are compared first, to avoid loading semver.
  return version !== undefined && (range.replace(/^[\^~]/, "") === version || semverSatisfies()(version, range, true));
}

function unescaped(text: string): string {
  return text.replaceAll(/%([\da-f]{2})/gi, (_, code: string) => String.fromCodePoint(Number.parseInt(code, 16)));
}
