// Which package, slice or layer an import leaves.
import { isDevFile } from "../../../lib/conventions/dev-files.js";
import { taggedProjectOf } from "../../../lib/conventions/tagged-projects.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { folderOf, isInside, relativePath } from "../../../lib/disk/paths.js";
import { namedManifestOf } from "../../../lib/resolution/manifests.js";
import type { FileTarget } from "../../../lib/resolution/target.js";
import { workspaceAround } from "../../../lib/resolution/workspaces.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { SpecifierKind } from "./rewrites.js";

export type Scope = "packages" | "slices";

export interface Boundary {
  /** As messages name it. */
  name: string;
  /** The kinds of specifier that such an import may have, best first. */
  kinds: SpecifierKind[];
  /** What to do if none of them reaches the file. */
  advice: string;
}

const ALIAS_ADVICE = 'Give the file an alias, for example in the "paths" of tsconfig.json.';

/** `exempt` is for an import that only a path can express. */
export function boundaryLeftBy(file: LintedFile, target: FileTarget, scope: Scope): Boundary | "exempt" | undefined {
  const [own, other] = [file.path, target.path].map((path) => namedManifestOf(folderOf(path)));
  if (!own && other) return "exempt";
  if (own && own.path !== other?.path) {
    const isMember = other?.name !== undefined && workspaceAround(own.folder).get(other.name) === other.folder;
    const [isInner, isOuter] = [
      other !== undefined && isInside(own.folder, other.folder),
      !other || isInside(other.folder, own.folder),
    ];
    // A package inside this one that is no member of the workspace is a fixture or a template.
    if (isInner && !isMember) return "exempt";
    // Configs and scripts run before anything is built or linked, and the top of a workspace has no name to import.
    const isTooling = isDevFile(relativePath(own.folder, file.path)) || !isSource(target.path);
    if ((isOuter || isInner) && isTooling) return "exempt";
    const advice = isOuter
      ? "Move the file into a package, or give it an alias."
      : `Export the file from "${other?.name ?? ""}", and import it by that name.`;
    return { name: `the package "${own.name ?? ""}"`, kinds: ["package", "alias"], advice };
  }

  const [project, otherProject] = [file.path, target.path].map(taggedProjectOf);
  if (
    project &&
    otherProject &&
    ![project, otherProject].some(({ folder }) => isInside(folder, file.path) && isInside(folder, target.path))
  )
    return { name: `the project "${project.name}"`, kinds: ["alias"], advice: ALIAS_ADVICE };

  const { main } = file.project.architecture;
  const [from, to] = scope === "slices" ? [main.placeOf(file.path), main.placeOfTarget(target)] : [];
  if (!from) return to ? "exempt" : undefined;
  if (from.key === to?.key) return undefined;
  const name = from.slice === undefined ? `the layer "${from.layer.name}"` : `the slice "${from.slice}"`;
  return { name, kinds: ["alias"], advice: ALIAS_ADVICE };
}
