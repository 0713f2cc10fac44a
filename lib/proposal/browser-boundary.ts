// The options of no-server-leak for the applications whose framework has both server and browser code.
import { relativePath } from "../disk/paths.js";
import { isExclusion, pathMatcher } from "../globs/globs.js";
import { appsIn } from "../resolution/apps.js";
import { escapeGlob, under } from "./paths.js";
import { packageFoldersIn } from "./workspace-packages.js";

/** Undefined if there is no such application. `files` are the project's sources. */
export function clientFilesIn(root: string, files: readonly string[]): string[] | undefined {
  const paths = files.map((path) => relativePath(root, path));
  const apps = packageFoldersIn(root)
    .filter((folder) => files.some((path) => path.startsWith(`${folder}/`)))
    .flatMap(appsIn)
    .filter(({ clientFiles }) => clientFiles);
  const globs = apps.flatMap((app) => {
    const folder = escapeGlob(relativePath(root, app.root)) || ".";
    const own = (app.clientFiles ?? []).flatMap((glob) => {
      const plain = under(folder, glob.replace(/^!/, ""));
      return paths.some(pathMatcher(plain)) ? `${isExclusion(glob) ? "!" : ""}${plain}` : [];
    });
    return paths.some(pathMatcher(own)) ? own : [];
  });
  return apps.length === 0 ? undefined : [...new Set(globs)];
}
