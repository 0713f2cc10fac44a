// Which of a module's platform files each platform's bundler uses.
import { memoByObject, memoByText } from "../base/memo.js";
import { isDeclaration, withoutSourceExtension } from "../disk/file-types.js";
import { sourcePathOf, type Target } from "../resolution/target.js";

/** Each platform's suffixes, in order of preference. Node and bundlers without platforms use the plain file. */
const SUFFIXES = { plain: [""], ios: ["ios", "native", ""], android: ["android", "native", ""], web: ["web", ""] };

export type Platform = keyof typeof SUFFIXES;

export const PLATFORMS = Object.keys(SUFFIXES) as Platform[];

const suffixOf = (path: string): string => /\.(ios|android|native|web)$/.exec(withoutSourceExtension(path))?.[1] ?? "";

/** The platforms whose builds may contain a file. */
export const platformsOf = memoByText((path): readonly Platform[] =>
  PLATFORMS.filter((platform) => SUFFIXES[platform].includes(suffixOf(path))),
);

/** A target for each platform file, or the target itself if it has none. */
export function platformVariantsOf(target: Target): Target[] {
  if (target.kind !== "file" || !target.platformFiles) return [target];
  return target.platformFiles
    .filter((path) => !isDeclaration(path))
    .map((path) => ({ ...target, path, platformFiles: undefined }));
}

export const sourcePathsOf = memoByObject((target: Target): readonly string[] =>
  platformVariantsOf(target)
    .map(sourcePathOf)
    .filter((path) => path !== undefined),
);

/** The target on one platform. Undefined if the module has platform files, but none for this platform. */
export function variantOn(platform: Platform, target: Target): Target | undefined {
  if (target.kind !== "file" || !target.platformFiles) return target;
  const versions = platformVariantsOf(target);
  return SUFFIXES[platform].flatMap((suffix) =>
    versions.filter((version) => suffixOf(sourcePathOf(version) ?? "") === suffix),
  )[0];
}
