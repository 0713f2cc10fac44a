// The layer settings that apply to a file in one dimension, for `keel explain`.
import { entryGlobsOf } from "../../../lib/architecture/dimension.js";
import { placeIn, type CompiledLayer, type Dimension, type Place } from "../../../lib/architecture/architecture.js";
import { isLayerOpenTo, keyDenying, areSeparatedBySlices } from "../../../lib/architecture/permissions.js";
import type { Project } from "../../../lib/architecture/project.js";
import { childOf, nameOf } from "../../../lib/disk/paths.js";
import { inclusionsOf, toList } from "../../../lib/globs/globs.js";

type List = readonly string[];

export interface LayerFacts {
  layer: string | undefined;
  slice: string | undefined;
  because: string | undefined;
  mayImport: List;
  /** The layers in `mayImport` from which the file may import only its own slice. */
  ownSliceOnly: List;
  mayImportTypes: List;
  mayNotImport: List;
  except: List;
  /** For a file in a `dedicated` folder, the only slice that may import it. */
  dedicatedTo?: string;
  allowedPackages: List | undefined;
  deniedPackages: List;
  typesOfPackages?: List;
  mayNotReach: List;
  lazyOnly?: List;
  importedBy: List;
  entry: List;
  fileNames: List;
}

export function layerFactsIn(dimension: Dimension, project: Project, path: string): LayerFacts {
  const places = project.architecture.placesOf(path);
  const place = placeIn(dimension, places);
  const own = place?.layer;
  const isClosed = (to: CompiledLayer): boolean => !isLayerOpenTo(places, to);
  const open = dimension.layers.filter((layer) => !isClosed(layer));
  // Layers of other dimensions are listed only if the file's layer names them in `importedBy`.
  const isOpenTo = (layer: CompiledLayer): boolean =>
    own !== undefined &&
    (layer.dimension === own.dimension || own.importedBy !== undefined) &&
    keyDenying(layer, own) === undefined &&
    (place?.dedicatedTo === undefined || !layer.mayImport);
  return {
    layer: own?.name,
    slice: place?.slice,
    because: own?.because,
    mayImport: namesOf(open),
    ownSliceOnly: place?.slice === undefined ? [] : namesOf(open.filter((layer) => areSeparatedBySlices(own, layer))),
    mayImportTypes: own?.mayImportTypes ?? [],
    mayNotImport: namesOf(dimension.layers.filter(isClosed)),
    except: toList(own?.except).map((glob) => narrowToSlice(glob, place)),
    ...(place?.dedicatedTo !== undefined && { dedicatedTo: place.dedicatedTo }),
    allowedPackages: own?.packages?.allow === undefined ? undefined : toList(own.packages.allow),
    deniedPackages: toList(own?.packages?.deny),
    ...(own?.packages?.allowTypes !== undefined && { typesOfPackages: toList(own.packages.allowTypes) }),
    mayNotReach: layerAndPackageNames(own?.mayNotReach),
    ...(own?.lazyOnly && { lazyOnly: layerAndPackageNames(own.lazyOnly) }),
    importedBy: namesOf(project.architecture.layers.filter((layer) => layer !== own && isOpenTo(layer))),
    entry: place ? inclusionsOf(entryGlobsOf(place)).map((glob) => project.relative(childOf(place.folder, glob))) : [],
    fileNames: toList(own?.fileNames),
  };
}

const namesOf = (layers: readonly CompiledLayer[]): string[] => layers.map(({ name }) => name);
const layerAndPackageNames = ({ layers = [], packages }: CompiledLayer["mayNotReach"] = {}): string[] => [
  ...layers,
  ...toList(packages),
];

/** In a `dedicated` folder, a slice may import only the files named after it, so its name is added to the glob. */
function narrowToSlice(glob: string, place: Place | undefined): string {
  const isDedicated = place?.slice !== undefined && nameOf(glob) === place.layer.dedicated;
  return isDedicated ? `${glob}/${nameOf(place.slice ?? "")}` : glob;
}
