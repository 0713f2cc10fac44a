// Tells a slice from a folder that only groups slices, by what it holds.
import { derived } from "../disk/cells.js";
import { isSource, isTest, withoutSourceExtension } from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { childOf } from "../disk/paths.js";

/** Feature-Sliced Design's own segments: `ui/`, `ui.tsx` or `cart.ui.tsx`. */
const SEGMENT = /(?:^|\.)(?:ui|model|api|lib|config|@x)$/;
/** Segments by habit. They often have an index file, which must not make slices of them. */
const HABITUAL_SEGMENT =
  /^(?:components|composables|constants|consts|containers|contexts?|helpers|hooks|models|services|stores?|styles|types|utils)$/;
const NO_PRODUCT_CODE = /^(?:\..*|__\w+__|tests?|node_modules)$/;

/** Segments prove a slice. An index file only suggests one, since the folder of a component has one too. */
type Sign = "segments" | "index";

interface Signs {
  /** That the folder is a slice. */
  own?: Sign;
  /** That it groups slices. */
  below?: Sign;
}

const signsIn = derived(
  (folder): Signs => {
    const { modules, folders } = codeIn(folder);
    if ([...modules, ...folders].some((name) => SEGMENT.test(name))) return { own: "segments" };
    if (modules.some((name) => /^index(?:\.|$)/.test(name))) return { own: "index" };
    const candidates = folders.filter((name) => !HABITUAL_SEGMENT.test(name));
    const signs = candidates.map((name) => signsIn(childOf(folder, name))).map(({ own, below }) => own ?? below);
    if (signs.includes("segments")) return { below: "segments" };
    const holdsOnlyCandidates = modules.length === 0 && candidates.length === folders.length;
    return holdsOnlyCandidates && signs.includes("index") ? { below: "index" } : {};
  },
  (before, after) => before.own === after.own && before.below === after.below,
);

/** A folder that gives no sign either way is a slice. */
export const isSliceGroup = (folder: string): boolean => signsIn(folder).below !== undefined;

/** The names that lead from `folder` down to the slice of the file at `inside`. A file loose in a group stays there. */
export function stepsToSlice(folder: string, inside: string): string[] {
  const [name = "", ...rest] = inside.split("/");
  return rest.length > 0 && isSliceGroup(folder) ? [name, ...stepsToSlice(childOf(folder, name), rest.join("/"))] : [];
}

function codeIn(folder: string): Record<"modules" | "folders", string[]> {
  const entries = [...listingOf(folder)].filter(([name]) => !NO_PRODUCT_CODE.test(name));
  return {
    modules: entries.flatMap(([name, kind]) =>
      kind !== "folder" && isSource(name) && !isTest(name) ? withoutSourceExtension(name) : [],
    ),
    folders: entries.flatMap(([name, kind]) => (kind === "folder" ? name : [])),
  };
}
