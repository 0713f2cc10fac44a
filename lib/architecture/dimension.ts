// Which layer and slice a file belongs to, among the layers of one dimension.
import { isDeepStrictEqual } from "node:util";
import { getOrCreate, memoByJson, memoByText } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { nameOf, relativePath, resolvePath } from "../disk/paths.js";
import {
  inclusionsOf,
  pathLocator,
  pathMatcher,
  toList,
  type Globs,
  type Matcher,
  type PathMatch,
} from "../globs/globs.js";
import { captureNamesOf, NO_CAPTURES, type Captures } from "../globs/pattern.js";
import { canonicalPath, linksAlong, namesThrough } from "../resolution/links.js";
import { PackageList } from "../resolution/package-lists.js";
import { possiblePathsOf, type Target } from "../resolution/target.js";
import type { Layer } from "./settings.js";
import { isSliceGroup, stepsToSlice } from "./slice-groups.js";

/** A layer with its globs compiled. */
export interface CompiledLayer extends Layer {
  locate: (relativePath: string) => PathMatch | undefined;
  /** Every `<word>` in the layer's globs. */
  words: readonly string[];
  isExcepted: Matcher;
  packageLists: { allow: PackageList | undefined; deny: PackageList; allowTypes: PackageList };
  /** Takes the slice's captures, because an entry may be named after its slice. */
  isEntry: (inside: string, captures: Captures) => boolean;
}

export interface Place {
  layer: CompiledLayer;
  captures: Captures;
  /** The captured segments, joined by slashes. A slice in a group is `account/sign-in`. */
  slice: string | undefined;
  /** The same for all files of one layer and slice: `shared`, `features/cart`. */
  key: string;
  /** The folder of the slice, or else of the layer. */
  folder: string;
  isEntry: boolean;
  /** For a file in the layer's `dedicated` folder, its name there: `@x/artist/index.ts` gives `artist`. */
  dedicatedTo?: string;
}

const MAX_REMEMBERED_PLACES = 100_000;

export class Dimension {
  /** `name` is undefined for the layers that name no dimension. */
  constructor(
    private readonly root: string,
    readonly name: string | undefined,
    readonly layers: readonly CompiledLayer[],
  ) {}

  /**
   * The place of a file. Files in a symlinked folder are identified by their real path, but a layer's globs may match
   * only the path through the link, so both are tried.
   */
  readonly placeOf = (path: string): Place | undefined => {
    const place = this.placeOfName(path);
    const links = this.links("");
    if (links.length === 0) return place;
    // A link that is matched only by a wildcard is used only if the real path is in no layer.
    const usable = links.filter(({ isNamed }) => isNamed || !place);
    const linked = namesThrough(usable, path).flatMap((name) => this.placeOfName(name) ?? []);
    const order = ({ layer }: Place): number => this.layers.indexOf(layer);
    const [first] = [...(place ? [place] : []), ...linked].sort((a, b) => order(a) - order(b));
    return first && first !== place ? { ...first, folder: canonicalPath(this.root, first.folder) } : place;
  };

  private readonly links = derived(
    () => this.layers.flatMap(({ files }) => linksAlong(this.root, files)),
    isDeepStrictEqual,
  );

  private readonly placeOfName = (path: string): Place | undefined => {
    const place = this.placeByGlobs(path);
    const isGrouped = place?.layer.sliceGroups === true && place.slice !== undefined && isSliceGroup(place.folder);
    return isGrouped ? this.placeInGroup(path) : place;
  };

  private readonly sharedPlaces = new WeakMap<PathMatch, Place>();

  private readonly placeByGlobs = memoByText((path): Place | undefined => {
    const relative = relativePath(this.root, path);
    for (const layer of this.layers) {
      const match = layer.locate(relative);
      if (!match) continue;
      // All files of a folder share one match. They also share one place, unless some may be entries or dedicated.
      const isShared = layer.entry === undefined && layer.dedicated === undefined && relative.startsWith(match.folder);
      const place = (): Place => this.placeAt(layer, match, relative);
      return isShared ? getOrCreate(this.sharedPlaces, match, place) : place();
    }
    return undefined;
  }, MAX_REMEMBERED_PLACES);

  /** The place of a file in a slice group. Unlike `placeByGlobs`, the result depends on the files on disk. */
  private readonly placeInGroup = derived(
    (path): Place | undefined => {
      const place = this.placeByGlobs(path);
      const [word, group] = Object.entries(place?.captures ?? {}).at(-1) ?? [];
      // Groups apply only if `folder` is the captured folder. With `src/<module>/domain`, it is not.
      if (!place || word === undefined || nameOf(place.folder).normalize("NFC") !== group) return place;
      const steps = stepsToSlice(place.folder, relativePath(place.folder, path));
      const captures = { ...place.captures, [word]: [group, ...steps].join("/").normalize("NFC") };
      const folder = [relativePath(this.root, place.folder), ...steps].join("/");
      return this.placeAt(place.layer, { captures, folder }, relativePath(this.root, path));
    },
    (before, after) => before?.folder === after?.folder,
  );

  private placeAt(layer: CompiledLayer, { captures, folder }: PathMatch, relative: string): Place {
    const slice = layer.words.length === 0 ? undefined : Object.values(captures).join("/") || undefined;
    const key = slice === undefined ? layer.name : `${layer.name}/${slice}`;
    // The matched path is NFC-normalized, but the folder name on disk may not be.
    const asWritten = relative.startsWith(folder) ? folder : relative.split("/", folder.split("/").length).join("/");
    const inside = relative.slice(asWritten === "" ? 0 : asWritten.length + 1);
    // An entry may have one file per platform, such as `index.ios.ts`.
    const module = inside.replace(/\.(?:ios|android|native|web)(?=\.\w+$)/, "");
    const isEntry =
      layer.entry !== undefined &&
      [inside, module].some(
        (name) => layer.isEntry(name, captures) || layer.isEntry(withoutSourceExtension(name), captures),
      );
    const dedicatedTo = slice === undefined ? undefined : dedicationOf(layer, inside);
    return { layer, captures, slice, key, folder: resolvePath(this.root, asWritten), isEntry, dedicatedTo };
  }

  /** A missing file gets the place that it would have if it existed. */
  placeOfTarget(target: Target): Place | undefined {
    if (target.kind !== "file") return undefined;
    if (target.exists) return this.placeOf(target.path);
    const places = possiblePathsOf(target).flatMap((path) => this.placeOf(path) ?? []);
    // The missing path may be a file or a folder. Prefer the folder reading, which names a slice and may be its entry.
    return places.find(({ isEntry }) => isEntry) ?? places.find(({ slice }) => slice !== undefined) ?? places[0];
  }
}

function dedicationOf({ dedicated }: Layer, inside: string): string | undefined {
  if (dedicated === undefined || !inside.startsWith(`${dedicated}/`)) return undefined;
  return withoutSourceExtension(inside.slice(dedicated.length + 1))
    .replace(/\/index$/, "")
    .normalize("NFC");
}

/** Replaces each captured `<word>` by the slice's own name. */
export const withSliceNames = (globs: Globs | undefined, captures: Captures): string[] =>
  toList(globs).map((glob) =>
    Object.entries(captures).reduce((text, [word, value]) => text.replaceAll(`<${word}>`, () => nameOf(value)), glob),
  );

export const entryGlobsOf = ({ layer, captures }: Place): string[] => withSliceNames(layer.entry, captures);

export function compileLayer(layer: Layer): CompiledLayer {
  const included = inclusionsOf(layer.files);
  const { allow, deny, allowTypes } = layer.packages ?? {};
  const hasCapturedEntry = toList(layer.entry).some((glob) => captureNamesOf(glob).length > 0);
  const entryMatcherFor = memoByJson((captures: Captures) => pathMatcher(withSliceNames(layer.entry, captures)));
  return {
    ...layer,
    locate: pathLocator(layer.files),
    words: [...new Set(included.flatMap(captureNamesOf))],
    isExcepted: pathMatcher(layer.except),
    packageLists: {
      allow: allow === undefined ? undefined : new PackageList(allow),
      deny: new PackageList(deny),
      allowTypes: new PackageList(allowTypes),
    },
    isEntry: (inside, captures) => entryMatcherFor(hasCapturedEntry ? captures : NO_CAPTURES)(inside),
  };
}
