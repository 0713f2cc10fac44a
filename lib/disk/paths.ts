// Every path in the engine is absolute, with forward slashes and an upper-case drive letter, on any system.
import { posix } from "node:path";

const WINDOWS_START = /^(?:[a-z]:[\\/]|\\\\)/i;
const NEEDS_NORMALIZING = /[\\:]|\/\/|(?:^|\/)\.{1,2}(?:\/|$)|(?:^|\/)$/;
const VOLUME = /^(?:[a-z]:|\/\/[^/]+\/[^/]+)(?=\/|$)/i;

export function toPath(native: string): string {
  if (!WINDOWS_START.test(native)) return native;
  return native
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//, "//")
    .replace(/^\/\/\?\//, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function isAbsolute(path: string): boolean {
  return path.startsWith("/") || WINDOWS_START.test(path);
}

/** Resolves `path` against `folder`. `path` may be absolute, and may use backslashes. */
export function resolvePath(folder: string, path: string): string {
  // Fast path: nearly every path is some `../` steps followed by plain names, which needs no normalising.
  let base = folder;
  let start = path.startsWith("./") ? 2 : 0;
  for (; path.startsWith("../", start); start += 3) base = folderOf(base);
  if (NEEDS_NORMALIZING.test(path.slice(Math.max(0, start - 1)))) return normalized(folder, path);
  return path.startsWith("/") ? path : childOf(base, path.slice(start));
}

function normalized(folder: string, path: string): string {
  const joined = isAbsolute(path) ? toPath(path) : childOf(folder, path.replaceAll("\\", "/"));
  const volume = volumeOf(joined);
  const rest = posix.normalize(joined.slice(volume.length) || "/");
  return volume + (rest.length > 1 && rest.endsWith("/") ? rest.slice(0, -1) : rest);
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** The top folder is its own parent. */
export function folderOf(path: string): string {
  const top = volumeOf(path).length;
  const slash = path.lastIndexOf("/");
  return slash > top ? path.slice(0, slash) : `${path.slice(0, top)}/`;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** `folder` and each folder above it, nearest first. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder, previous = ""; current !== previous; previous = current, current = folderOf(current)) {
    yield current;
  }
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || (path.startsWith(folder) && (path[folder.length] === "/" || folder.endsWith("/")));
}

export function relativePath(folder: string, path: string): string {
  if (path[folder.length] === "/" && path.startsWith(folder)) return path.slice(folder.length + 1);
  return folder.endsWith("/") && path.startsWith(folder)
    ? path.slice(folder.length)
    : posix.relative(`/${folder}`, `/${path}`);
}

export function isInNodeModules(path: string): boolean {
  return path.includes("/node_modules/");
}

function volumeOf(path: string): string {
  return path.startsWith("/") && path[1] !== "/" ? "" : (VOLUME.exec(path)?.[0] ?? "");
}
