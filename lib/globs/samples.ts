// Made-up paths that stand for all that a glob matches, so that two lists of globs can be compared without files.
import { micromatch } from "../base/libraries.js";
import { isExclusion, pathMatcher } from "./globs.js";
import { normalizeGlob } from "./pattern.js";

/** A name that no other glob is likely to spell out. */
export const ANY_NAME = "zqx";

/** A leading `!` is ignored. The list is empty for a glob that is too intricate to make up a match for. */
export function samplesOf(written: string): string[] {
  const glob = normalizeGlob(isExclusion(written) ? written.slice(1) : written);
  const filled = micromatch()
    .braces(glob, { expand: true })
    .flatMap((one) =>
      ["", `${ANY_NAME}/${ANY_NAME}/`].map((folders) =>
        one
          .replace(/\*\*$/, `${folders}${ANY_NAME}`)
          .replaceAll("**/", folders)
          .replaceAll(/<[^/>]+>|\*+/g, ANY_NAME)
          .replaceAll("?", "z"),
      ),
    );
  const samples = [...filled, ...filled.map((one) => one.replaceAll(/\[(\w)[^\]]*\]/g, "$1"))];
  return [...new Set(samples)].filter(pathMatcher(glob));
}
