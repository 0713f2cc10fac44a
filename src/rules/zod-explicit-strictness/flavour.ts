// Which zod a schema runs on.
import { folderOf } from "../../../lib/disk/paths.js";
import { declaredRangeOf, installedFolderOf, manifestIn } from "../../../lib/resolution/manifests.js";
import { packageNameOf } from "../../../lib/resolution/specifiers.js";
import { sourcePathOf, type Target } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../syntax/linted-file.js";

/** What is not known is taken at its most limiting, so that an edit runs on any version. */
export interface Flavour {
  hasMethods: boolean;
  hasLoose: boolean;
  /** A method reads the shape at once, and a getter in it then meets a variable that is not set yet. */
  methodsReadGetters: boolean;
  /** Each side of an intersection rejects the other's keys. */
  strictBreaksIntersections: boolean;
}

export function flavourOf(file: LintedFile, origin: Target | undefined): Flavour {
  const { specifier, folder } = zodImportBehind(file, origin);
  const [major, minor] = versionOf(folder);
  const isMini = specifier.endsWith("mini");
  const isV3 = specifier.endsWith("/v3") || (major === 3 && !isMini && !specifier.endsWith("/v4"));
  const isAtLeast = (wanted: number): boolean => !isV3 && (major > 4 || (major === 4 && minor >= wanted));
  return {
    hasMethods: !isMini,
    hasLoose: !isV3 && (major >= 4 || isMini || specifier.endsWith("/v4")),
    methodsReadGetters: !isV3 && !isAtLeast(6),
    strictBreaksIntersections: !isAtLeast(3),
  };
}

/** A re-exporter brings the zod that it imports, which need not be the linted file's. */
function zodImportBehind(file: LintedFile, origin: Target | undefined): { specifier: string; folder: string } {
  const path = origin && sourcePathOf(origin);
  if (path !== undefined) {
    const specifiers = file.project.importMap.edgesOf(path).map(({ target }) => target.packageSpecifier ?? "");
    return { specifier: specifiers.find((one) => packageNameOf(one) === "zod") ?? "zod", folder: folderOf(path) };
  }
  const [specifier, folder] = [origin?.packageSpecifier ?? "zod", folderOf(file.path)];
  const owner = packageNameOf(specifier.replace(":", "/")) ?? "zod";
  return { specifier, folder: owner === "zod" ? folder : (installedFolderOf(owner, folder) ?? folder) };
}

/** The installed version, or else the lowest that package.json allows. Zeros where neither tells. */
function versionOf(folder: string): [major: number, minor: number] {
  const installed = installedFolderOf("zod", folder);
  const version =
    (installed === undefined ? undefined : manifestIn(installed)?.version) ?? declaredRangeOf("zod", folder);
  const [, major = 0, minor = 0] = /^(?:npm:zod@)?[\^~=v]*(\d+)(?:\.(\d+))?[^|\s]*$/.exec(version ?? "") ?? [];
  return [Number(major), Number(minor)];
}
