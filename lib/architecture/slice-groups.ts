// Decides from a folder's contents whether it is a slice or only a group of slices.
import { derived } from "../disk/cells.js";
import { isSource, isTest, withoutSourceExtension } from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { childOf } from "../disk/paths.js";

/** Feature-Sliced Design's own segments: `ui/`, `ui.tsx` or `cart.ui.tsx`. */
const SEGMENT = /(?:^|\.)(?:ui|model|api|lib|config|@x)$/;
/** Common unofficial segment names. These folders often have an index file, but must not be taken for slices. */
const UNOFFICIAL_SEGMENT =
  /^(?:components|composables|constants|consts|containers|contexts?|helpers|hooks|models|services|stores?|styles|types|utils)$/;
const NON_PRODUCTION_NAME = /^(?:\..*|__\w+__|tests?|node_modules)$/;

/** Segments prove that a folder is a slice. An index file only suggests it, since component folders have one too. */
type SliceEvidence = "segments" | "index";

interface FolderEvidence {
  /** Evidence that the folder is a slice. */
  own?: SliceEvidence;
  /** Evidence that the folder is a group of slices. */
  below?: SliceEvidence;
}

const evidenceIn = derived(
  (folder): FolderEvidence => {
    const { modules, folders } = codeIn(folder);
    if ([...modules, ...folders].some((name) => SEGMENT.test(name))) return { own: "segments" };
    if (modules.some((name) => /^index(?:\.|$)/.test(name))) return { own: "index" };
    const candidates = folders.filter((name) => !UNOFFICIAL_SEGMENT.test(name));
    const childEvidence = candidates
      .map((name) => evidenceIn(childOf(folder, name)))
      .map(({ own, below }) => own ?? below);
    if (childEvidence.includes("segments")) return { below: "segments" };
    const containsOnlyCandidates = modules.length === 0 && candidates.length === folders.length;
    return containsOnlyCandidates && childEvidence.includes("index") ? { below: "index" } : {};
  },
  (before, after) => before.own === after.own && before.below === after.below,
);

/** A folder with no evidence either way counts as a slice. */
export const isSliceGroup = (folder: string): boolean => evidenceIn(folder).below !== undefined;

/**
 * The folder names from `folder` down to the slice of the file at `inside`. For a file directly in a group, they end at
 * that group.
 */
export function stepsToSlice(folder: string, inside: string): string[] {
  const [name = "", ...rest] = inside.split("/");
  return rest.length > 0 && isSliceGroup(folder) ? [name, ...stepsToSlice(childOf(folder, name), rest.join("/"))] : [];
}

function codeIn(folder: string): Record<"modules" | "folders", string[]> {
  const entries = [...listingOf(folder)].filter(([name]) => !NON_PRODUCTION_NAME.test(name));
  return {
    modules: entries.flatMap(([name, kind]) =>
      kind !== "folder" && isSource(name) && !isTest(name) ? withoutSourceExtension(name) : [],
    ),
    folders: entries.flatMap(([name, kind]) => (kind === "folder" ? name : [])),
  };
}
