// Paths in config files: those in package.json are rewritten, and the others are listed.
import { isDeepStrictEqual } from "node:util";
import { jsonc } from "../base/libraries.js";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isSource, sourceExtensionOf, withoutSourceExtension, SOURCE_EXTENSIONS } from "../disk/file-types.js";
import { childOf, folderOf, foldersUpFrom, isInside, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { kindOf } from "../disk/folders.js";
import { sizeOf } from "../disk/stamps.js";
import { editableTextOf } from "../disk/text-files.js";
import { sourceStemsOf } from "../resolution/build-output.js";
import { probe } from "../resolution/probing.js";
import { withEdits, type TextEdit } from "../text/edits.js";
import { escapeRegExp } from "../text/regexps.js";
import type { Draft } from "./draft.js";

/** Gives the new path of a file or folder that moves, and any other path unchanged. */
export type PathMap = (path: string) => string;

const PATH_KEYS = [
  "exports",
  "imports",
  "main",
  "module",
  "types",
  "typings",
  "browser",
  "bin",
  "source",
  "svelte",
  "react-native",
  "sideEffects",
  "publishConfig",
];

/** The new texts of the package.json files above the moved ones, by their old paths. */
export function rewrittenManifests(draft: Draft, moved: Iterable<string>, after: PathMap): Map<string, string> {
  const folders = new Set([...moved].flatMap((path) => [...foldersUpFrom(folderOf(path))]));
  const manifests = [...folders]
    .filter((folder) => isInside(draft.top, folder))
    .map((folder) => childOf(folder, "package.json"));
  return new Map(
    manifests.flatMap((path) => {
      const file = kindOf(path) === "file" ? editableTextOf(path) : undefined;
      const edits: TextEdit[] = [];
      jsonc().visit(file?.text ?? "", {
        onLiteralValue(value: unknown, offset, length, _line, _column, keysOf) {
          const isPath = typeof value === "string" && PATH_KEYS.includes(String(keysOf()[0]));
          const target = isPath ? movedTarget(folderOf(path), value, after) : undefined;
          if (target !== undefined && target !== value)
            edits.push({ range: [offset, offset + length], text: JSON.stringify(target) });
        },
      });
      return file && edits.length > 0 ? [[path, file.mark + withEdits(file.text, edits)]] : [];
    }),
  );
}

/** A target may name the source, a folder with a `*` in it, or what the build makes of either. */
function movedTarget(folder: string, written: string, after: PathMap): string | undefined {
  const [, fixed = "", pattern = ""] = /^(.*?)(\/[^/]*\*.*)?$/s.exec(written) ?? [];
  const path = resolvePath(folder, fixed);
  const spelt = (target: string): string | undefined =>
    isInside(after(folder), target)
      ? `${written.startsWith("./") ? "./" : ""}${relativePath(after(folder), target)}${pattern}`
      : undefined;
  if (after(path) !== path) return spelt(after(path));
  const extension = sourceExtensionOf(path);
  for (const stem of [withoutSourceExtension(path), ...sourceStemsOf(folder, path)]) {
    const source = pattern === "" ? probe(stem) : stem;
    if (source === undefined || after(source) === source) continue;
    const [from = [], built = []] = [withoutSourceExtension(source), withoutSourceExtension(path)].map((one) =>
      one.split("/"),
    );
    if (built.at(-1) !== from.at(-1) && from.at(-1) === "index") built.push("index");
    // The two paths end alike, below the folders that the build reads and writes.
    while (from.length > 0 && from.at(-1) === built.at(-1) && from.join("/") !== folder)
      [from.length, built.length] = [from.length - 1, built.length - 1];
    const moved = withoutSourceExtension(after(source));
    return isInside(after(from.join("/")), moved)
      ? spelt(childOf(after(built.join("/")), relativePath(after(from.join("/")), moved)) + extension)
      : undefined;
  }
  return undefined;
}

const CONFIG =
  /\.(?:jsonc?|ya?ml|toml|sh|mk)$|(?:^|\.)config\.|^\.[\w.-]+rc\b|^(?:Dockerfile|Makefile|Procfile|CODEOWNERS|routes\.ts$|\.\w+ignore$)/;
const NOT_A_CONFIG = /lock\b|^(?:keel-baseline|eslint-suppressions)\.json$/;
const MAX_CONFIG_BYTES = 200_000;
const PATH = /[\p{L}\p{N}_@$+().[\]-]*(?:[./][\p{L}\p{N}_@$+().[\]-]+)+|(?<=["'])[\w-]+(?=["'/])/gu;

/** Each word that could be a path, with its line. */
const pathsIn = derived((path): [string, number][] => {
  const text = kindOf(path) !== "file" || sizeOf(path) > MAX_CONFIG_BYTES ? "" : (editableTextOf(path)?.text ?? "");
  return text
    .split("\n")
    .flatMap((line, index) =>
      isSource(path) && /^\s*(?:import|export|\})\b.*\bfrom\b|^\s*\/\//.test(line)
        ? []
        : [...line.matchAll(PATH)].map(([word]): [string, number] => [word.replace(/^\.?\//, ""), index + 1]),
    );
}, isDeepStrictEqual);

/** A note for each line of a config that names `moved`, or a path in it, from the config's folder or from the top. */
export function notesOnConfigs(draft: Draft, moved: string): string[] {
  const isNear = (path: string): boolean => isInside(folderOf(path), moved) || path.startsWith(`${draft.top}/.`);
  return configsAmong(draft.filesOnDisk)
    .filter(isNear)
    .flatMap((config) => {
      const name = relativePath(
        isInside(folderOf(config), moved) ? folderOf(config) : draft.top,
        withoutSourceExtension(moved),
      );
      const pattern = new RegExp(
        `^${escapeRegExp(name)}(?:$|${isSource(moved) ? String.raw`\.(?:${SOURCE_EXTENSIONS.join("|")})$` : "/"})`,
      );
      const lines = pathsIn(config).flatMap(([word, line]) =>
        pattern.test(word) && (!isSource(moved) || /[./]/.test(word)) ? line : [],
      );
      return [...new Set(lines)].map(
        (line) => `${draft.nameOf(config)}:${line} names ${draft.nameOf(moved)}. Change it by hand.`,
      );
    });
}

export const configsAmong = memoByObject((files: readonly string[]) =>
  files.filter((path) => CONFIG.test(nameOf(path)) && !NOT_A_CONFIG.test(nameOf(path))),
);
