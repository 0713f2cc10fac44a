// The folders that contain build output or caches.
import { escapeRegExp } from "../text/regexps.js";
import { fromFrameworks } from "./frameworks.js";

export const TOOL_FOLDERS = [...fromFrameworks(({ outputFolders }) => outputFolders), ".turbo", ".vercel", ".cache"];

const BUILD_FOLDER = new RegExp(
  String.raw`^(?:dist|build|out|coverage|\.[^/]+)(?=/)|(?<!(?:^|/)src/.*)/(?:dist|${TOOL_FOLDERS.map(escapeRegExp).join("|")})(?=/)`,
);

/** A glob for the build or cache folder that contains the path, if there is one. */
export function buildFolderIn(relativePath: string): string | undefined {
  return BUILD_FOLDER.exec(relativePath)?.[0].replace(/^\//, "**/");
}
