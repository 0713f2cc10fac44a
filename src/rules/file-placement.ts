import { placeIn, type Place } from "../../lib/architecture/architecture.js";
import { whyDead } from "../../lib/conventions/unmatched-selectors.js";
import { isDeclaration, isTestCode } from "../../lib/disk/file-types.js";
import { nameOf } from "../../lib/disk/paths.js";
import { inclusionsOf, nameMatcher, pathMatcher, type Globs } from "../../lib/globs/globs.js";
import { memoByJson } from "../../lib/base/memo.js";
import { withSliceNames } from "../../lib/architecture/dimension.js";
import { listOf, reasonsOf, shortListOf } from "../../lib/text/phrases.js";
import { eachRequires, requires } from "../../lib/strictness/comparisons.js";
import { defineRule } from "../runtime/define-rule.js";
import { arrayOf, globs, objectOf, selecting, sourceGlobs, text } from "../runtime/option-schemas.js";

interface Options {
  within?: Globs;
  forbid?: readonly { files: Globs; because?: string }[];
}

const DEFAULT_WITHIN = "src";

const fileNameMatcherFor = memoByJson((globs: string[]) => nameMatcher(globs));

/** A test is named after its subject, so `fileNames` applies to it only in a layer of tests. */
function isMisnamed({ layer, captures }: Place, relativePath: string): boolean {
  if (
    layer.fileNames === undefined ||
    fileNameMatcherFor(withSliceNames(layer.fileNames, captures))(nameOf(relativePath))
  )
    return false;
  const isTestGlob = (glob: string): boolean =>
    isTestCode(glob) || isTestCode(`${glob}/`) || /\b(?:tests?|specs?|e2e)\b/.test(nameOf(glob));
  return (
    !isTestCode(relativePath) ||
    inclusionsOf(layer.files).some((glob) => isTestGlob(glob) && pathMatcher(glob)(relativePath))
  );
}

export const filePlacement = defineRule({
  name: "file-placement",
  description: "Require every file to be in a layer, properly named, and out of banned places",
  type: "problem",
  options: {
    within: sourceGlobs("Where every file must belong to a layer."),
    forbid: arrayOf(
      objectOf({ files: selecting("ban", globs("The banned place.")), because: text("The reason for this ban.") }, [
        "files",
      ]),
      "Places where no file may be.",
    ),
  },
  strictness: { within: requires(DEFAULT_WITHIN), forbid: eachRequires({ files: requires() }, "files") },
  messages: {
    forbidden: "No file may be in {{place}}. Move this one.",
    stray: "This file is in no layer, so no layer's rules apply to it. Move it to {{layers}}.",
    misnamed:
      'A file in layer "{{layer}}" must be named {{names}}. Rename this one, or move it to the layer where it belongs.',
  },
  prepare({ within = DEFAULT_WITHIN, forbid = [] }: Options) {
    const mustHaveLayer = pathMatcher(within);
    const bans = forbid.map((ban) => ({ ...ban, covers: pathMatcher(ban.files) }));

    return function* ({ project, places, path, relativePath, isCodeBlock }) {
      if (isCodeBlock) return;
      const { main } = project.architecture;
      const ban = bans.find(({ covers }) => covers(relativePath));
      if (ban) {
        yield {
          at: "file",
          subject: "forbidden",
          id: "forbidden",
          data: { place: listOf(inclusionsOf(ban.files), "or") },
          because: [ban.because],
        };
      } else if (main.name === undefined ? !placeIn(main, places) : places.length === 0) {
        // The file needs a layer in the main dimension. A layer in another dimension, such as a role, is not enough.
        if (main.layers.length === 0 || !mustHaveLayer(relativePath) || isDeclaration(path)) return;
        const layerDescriptions = main.layers.map(({ name, files }) => `"${name}" (${inclusionsOf(files).join(", ")})`);
        yield { at: "file", subject: "stray", id: "stray", data: { layers: shortListOf(layerDescriptions, "or") } };
      } else {
        const { layer, captures = {} } = places.find((place) => isMisnamed(place, relativePath)) ?? {};
        // `fileNames` does not apply to entries, which `entry` names.
        if (!layer || places.some(({ isEntry }) => isEntry) || isDeclaration(path)) return;
        const data = { layer: layer.name, names: listOf(withSliceNames(layer.fileNames, captures), "or") };
        yield { at: "file", subject: "misnamed", id: "misnamed", data, because: [layer.because] };
      }
    };
  },
  *deadOptions({ within, forbid }, project) {
    if (within === undefined && forbid === undefined && whyDead(project, "sources", DEFAULT_WITHIN) !== undefined)
      yield { key: "within", cause: `is "${DEFAULT_WITHIN}" by default, which matches no source file` };
  },
  demandsOn: ({ forbid = [] }, { relativePath }) => ({
    bans: forbid
      .filter(({ files }) => pathMatcher(files)(relativePath))
      .map(({ because }) => `No file may be at this path.${reasonsOf([because])}`),
  }),
});
