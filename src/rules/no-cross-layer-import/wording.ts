// Builds the message for a forbidden import, with advice that the layer settings allow.
import { sharedLayersAmong, wrapperLayersAmong } from "../../../lib/advice/usable-layers.js";
import { plannedImport } from "../../../lib/advice/objections.js";
import type { CompiledLayer, Place } from "../../../lib/architecture/architecture.js";
import type { Crossing } from "../../../lib/architecture/crossings.js";
import {
  denialOf,
  isLayerOpenTo,
  areSeparatedBySlices,
  type Denial,
  type LayerKey,
} from "../../../lib/architecture/permissions.js";
import type { Project } from "../../../lib/architecture/project.js";
import { nameOf } from "../../../lib/disk/paths.js";
import { toList } from "../../../lib/globs/globs.js";
import { moduleKeyOf } from "../../../lib/import-graph/load-order.js";
import { EVERYTHING } from "../../../lib/modules/summary.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { exportSuffixOf, packageNameFor } from "../../../lib/resolution/package-lists.js";
import { existingFile } from "../../../lib/resolution/target.js";
import { chainOf, quoted, shortListOf } from "../../../lib/text/phrases.js";
import type { LintedFile } from "../../runtime/linted-file.js";

interface Wording {
  id: "layer" | "slice" | "package";
  data: Record<string, string>;
}

const PASS_IT_IN = "have the caller pass it in";

export function describeCrossing(file: LintedFile, imported: FileImport, crossing: Crossing): Wording {
  const [{ project }, { denial, target, barrels, name }] = [file, crossing];
  const place = denial.by;
  const from = place?.layer;
  const checkedLayer = denial.to?.layer ?? from;
  const { layers } = checkedLayer ? project.architecture.dimensionOf(checkedLayer) : project.architecture;
  const importable = layers.filter(
    (layer) => isLayerOpenTo(file.places, layer) && !file.places.some((own) => own.layer === layer),
  );
  const wrappersAmong = (some: readonly CompiledLayer[]): CompiledLayer[] =>
    wrapperLayersAmong(some, file, barrels.length > 0 ? plannedImport(target) : imported);
  const what = name === undefined || name === EVERYTHING ? "It" : `\`${name}\``;
  const data = {
    importer: from ? `Layer "${from.name}"` : "A file in no layer",
    target: project.nameOf(target),
    via:
      barrels.length > 0
        ? ` ${what} is re-exported: ${chainOf([...barrels, target].map((one) => project.nameOf(one)))}.`
        : "",
  };
  const types = denial.typesMayCross ? " Its types may be imported with `import type`." : "";

  if (!denial.to) {
    const specifier = packageNameFor(target) + exportSuffixOf(denial.exportName);
    return {
      id: "package",
      data: { ...data, target: specifier, advice: packageAdvice(denial, wrappersAmong(importable)) + types },
    };
  }
  if (denial.key === "dedicated") {
    const { to } = denial;
    const own = dedicatedFileFor(project, place, to);
    const remedy =
      own === undefined
        ? `Import from ${project.relative(to.folder)} instead`
        : `Export what is needed from ${own}, and import that`;
    const advice = `A file in ${to.layer.dedicated ?? ""} may be imported only by the slice that it is named after, here "${to.dedicatedTo ?? ""}". ${remedy}.`;
    return from === to.layer
      ? { id: "slice", data: { ...data, fromSlice: place?.slice ?? "", toSlice: to.slice ?? "", advice } }
      : { id: "layer", data: { ...data, to: to.layer.name, advice } };
  }
  if (denial.key !== "acrossSlices") {
    const to = denial.to.layer;
    const wrappers = wrappersAmong(
      importable.filter((layer) => layer !== to && layer.mayImport?.includes(to.name) !== false),
    );
    const advice =
      to === from
        ? `Its files may not import each other. Move what they share to ${importable.length > 0 ? namesOf(importable, "or") : "a layer below"}.`
        : barrels.length > 0
          ? barrelAdvice(wrappers)
          : layerAdvice(denial.key, to, importable, wrappers);
    return { id: "layer", data: { ...data, to: to.name, advice: advice + types } };
  }
  const [fromSlice = "", toSlice = ""] = [place?.captures[denial.word], denial.to.captures[denial.word]];
  const own = dedicatedFileFor(project, place, denial.to);
  const viaDedicated = own === undefined ? "" : ` If they belong together, export it from ${own}, and import that.`;
  const unsliced = importable.filter((layer) => !areSeparatedBySlices(from, layer));
  const shared = sharedLayersAmong(unsliced, project, [file.path, moduleKeyOf(target)]);
  return { id: "slice", data: { ...data, fromSlice, toSlice, advice: sliceAdvice(shared) + viaDedicated + types } };
}

/**
 * The path of the `dedicated` module that the target slice could provide for `from`, if `from` would be allowed to
 * import it.
 */
function dedicatedFileFor(project: Project, from: Place | undefined, { layer, folder }: Place): string | undefined {
  if (layer.dedicated === undefined || from?.layer !== layer || from.slice === undefined) return undefined;
  const path = `${folder}/${layer.dedicated}/${nameOf(from.slice)}`;
  return denialOf(project, [from], existingFile(`${path}.ts`)) ? undefined : project.relative(path);
}

const namesOf = (layers: readonly { name: string }[], conjunction: "and" | "or"): string =>
  shortListOf(
    layers.map(({ name }) => quoted(name)),
    conjunction,
  );

function layerAdvice(
  key: LayerKey,
  to: CompiledLayer,
  importable: readonly CompiledLayer[],
  wrappers: readonly CompiledLayer[],
): string {
  const importers = (to.importedBy ?? []).map((name) => ({ name }));
  const limit =
    key === "importedBy"
      ? `${importers.length > 0 ? `Only ${namesOf(importers, "and")}` : "No other layer"} may import "${to.name}". `
      : key === "mayImport"
        ? `It may import ${importable.length > 0 ? `only ${namesOf(importable, "and")}` : "no other layer"}. `
        : "";
  const remedy =
    wrappers.length > 0 ? `Go through ${namesOf(wrappers, "or")}` : "Move the code to where it may be imported";
  return `${limit}${remedy}, or ${PASS_IT_IN}.`;
}

function barrelAdvice(wrappers: readonly CompiledLayer[]): string {
  const remedy =
    wrappers.length > 0
      ? `Wrap it in a function in ${namesOf(wrappers, "or")}`
      : "Move the code to where it may be imported";
  return `A re-export does not change its layer. ${remedy}, or ${PASS_IT_IN}.`;
}

function sliceAdvice(shared: readonly CompiledLayer[]): string {
  const destination = shared.length > 0 ? namesOf(shared, "or") : "a shared layer";
  return `Move what both need to ${destination}, or connect the two from a layer above them.`;
}

function packageAdvice({ key, by }: Denial, wrappers: readonly CompiledLayer[]): string {
  const allowed = toList(by?.layer.packages?.allow);
  const limit =
    key === "allow" ? `It may use ${allowed.length > 0 ? `only ${shortListOf(allowed, "and")}` : "no package"}. ` : "";
  const remedy =
    wrappers.length > 0
      ? `Wrap it in ${namesOf(wrappers, "or")}`
      : "Move the code that needs it to a layer that may use it";
  return `${limit}${remedy}, or ${PASS_IT_IN}.`;
}
