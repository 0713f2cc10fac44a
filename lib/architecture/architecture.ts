// Which layer and slice a file belongs to.
import { relativePath, resolvePath } from "../disk/paths.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { isExclusion, pathLocator, pathMatcher, toList, type Matcher, type PathMatch } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { captureNamesOf, type Captures } from "../globs/pattern.js";
import { memoByText } from "../memo.js";
import { possiblePathsOf, type Target } from "../resolution/target.js";
import type { Layer } from "./settings.js";

/** A layer with its globs compiled. */
export interface CompiledLayer extends Layer {
  locate: (relativePath: string) => PathMatch | undefined;
  /** Every `<word>` of its globs. */
  words: readonly string[];
  isExcepted: Matcher;
  allowsPackage: Matcher;
  deniesPackage: Matcher;
  isEntry: Matcher;
}

export interface Place {
  layer: CompiledLayer;
  captures: Captures;
  /** The captured segments, joined by slashes. */
  slice: string | undefined;
  /** The same for all files of one layer and slice: `shared`, `features/cart`. */
  key: string;
  /** The folder of the slice, or else of the layer. */
  home: string;
  isEntry: boolean;
}

const MAX_REMEMBERED_PLACES = 100_000;

export class Architecture {
  readonly layers: readonly CompiledLayer[];

  constructor(
    private readonly root: string,
    layers: readonly Layer[],
  ) {
    this.layers = layers.map(compile);
  }

  readonly placeOf = memoByText((path): Place | undefined => {
    const relative = relativePath(this.root, path);
    for (const layer of this.layers) {
      const match = layer.locate(relative);
      if (!match) continue;
      const slice = Object.values(match.captures).join("/") || undefined;
      const inside = relative.normalize("NFC").slice(match.home === "" ? 0 : match.home.length + 1);
      return {
        layer,
        captures: match.captures,
        slice,
        key: slice === undefined ? layer.name : `${layer.name}/${slice}`,
        home: resolvePath(this.root, relative.split("/", match.home.split("/").filter(Boolean).length).join("/")),
        isEntry: layer.isEntry(inside) || layer.isEntry(withoutSourceExtension(inside)),
      };
    }
    return undefined;
  }, MAX_REMEMBERED_PLACES);

  /** A missing file is placed where it would be. */
  placeOfTarget(target: Target): Place | undefined {
    if (target.kind !== "file") return undefined;
    if (target.exists) return this.placeOf(target.path);
    const places = possiblePathsOf(target).flatMap((path) => this.placeOf(path) ?? []);
    // As a folder, it would name its slice and might be the entry.
    return places.find(({ isEntry }) => isEntry) ?? places.find(({ slice }) => slice !== undefined) ?? places[0];
  }
}

function compile(layer: Layer): CompiledLayer {
  const included = toList(layer.files).filter((glob) => !isExclusion(glob));
  return {
    ...layer,
    locate: pathLocator(layer.files),
    words: [...new Set(included.flatMap(captureNamesOf))],
    isExcepted: pathMatcher(layer.except),
    allowsPackage: layer.packages?.allow === undefined ? () => true : packageMatcher(layer.packages.allow),
    deniesPackage: packageMatcher(layer.packages?.deny),
    isEntry: pathMatcher(layer.entry),
  };
}
