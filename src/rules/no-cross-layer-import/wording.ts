// Puts a forbidden crossing into words, with the way out that the layers leave open.
import type { CompiledLayer, Place } from "../../../lib/architecture/architecture.js";
import type { Crossing } from "../../../lib/architecture/crossings.js";
import { denialOf, keyDenying, slicesDivide, type Denial } from "../../../lib/architecture/permissions.js";
import type { Project } from "../../../lib/architecture/project.js";
import { getOrCreate, memoByObject } from "../../../lib/base/memo.js";
import { nameOf } from "../../../lib/disk/paths.js";
import { toList } from "../../../lib/globs/globs.js";
import { EVERYTHING } from "../../../lib/modules/summary.js";
import { existingFile } from "../../../lib/resolution/target.js";
import { chainOf, quoted, shortListOf } from "../../../lib/text/phrases.js";

interface Wording {
  id: "layer" | "slice" | "package";
  data: Record<string, string>;
}

const BARREL_ADVICE =
  "A re-export does not make it the barrel's own. Wrap it in code that may be imported, and use that.";

export function describeCrossing(project: Project, { denial, target, barrels, name }: Crossing): Wording {
  const place = denial.by;
  const from = place?.layer;
  const judged = denial.to?.layer ?? from;
  const { layers } = judged ? project.architecture.dimensionOf(judged) : project.architecture;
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
    const specifier = target.packageSpecifier ?? "";
    return {
      id: "package",
      data: { ...data, target: specifier, advice: packageAdvice(layers, from, denial, specifier) + types },
    };
  }
  if (denial.key === "dedicated") {
    const { to } = denial;
    const own = dedicatedFileFor(project, place, to);
    const way =
      own === undefined
        ? `Import from ${project.relative(to.home)} instead`
        : `Export what is needed from ${own}, and import that`;
    const advice = `A file in ${to.layer.dedicated ?? ""} serves only the slice that it names, here "${to.dedicatedTo ?? ""}". ${way}.`;
    return from === to.layer
      ? { id: "slice", data: { ...data, fromSlice: place?.slice ?? "", toSlice: to.slice ?? "", advice } }
      : { id: "layer", data: { ...data, to: to.layer.name, advice } };
  }
  if (denial.key !== "acrossSlices") {
    const to = denial.to.layer;
    return {
      id: "layer",
      data: {
        ...data,
        to: to.name,
        advice: (barrels.length > 0 ? BARREL_ADVICE : knownLayerAdvice(layers, from, to, denial)) + types,
      },
    };
  }
  const [fromSlice = "", toSlice = ""] = [place?.captures[denial.word], denial.to.captures[denial.word]];
  const own = dedicatedFileFor(project, place, denial.to);
  const door = own === undefined ? "" : ` If they belong together, export it from ${own}, and import that.`;
  return { id: "slice", data: { ...data, fromSlice, toSlice, advice: sliceAdvice(layers, from) + door + types } };
}

/** The module that `to` could keep for `from`, if the layer would let it be imported. */
function dedicatedFileFor(project: Project, from: Place | undefined, { layer, home }: Place): string | undefined {
  if (layer.dedicated === undefined || from?.layer !== layer || from.slice === undefined) return undefined;
  const path = `${home}/${layer.dedicated}/${nameOf(from.slice)}`;
  return denialOf(project, [from], existingFile(`${path}.ts`)) ? undefined : project.relative(path);
}

const namesOf = (layers: readonly { name: string }[], conjunction: "and" | "or"): string =>
  shortListOf(
    layers.map(({ name }) => quoted(name)),
    conjunction,
  );

const openTo = (layers: readonly CompiledLayer[], from: CompiledLayer | undefined): CompiledLayer[] =>
  layers.filter((layer) => layer !== from && keyDenying(from, layer) === undefined);

/** Test code may import anything, but is no place to send product code through. */
const isForProduct = ({ name }: CompiledLayer): boolean => !/\b(?:tests?|specs?|e2e|stories|mocks?)\b/i.test(name);

const adviceOn = memoByObject<CompiledLayer, Map<string, string>>(() => new Map());

/** One pair of layers often has hundreds of reports. */
const knownLayerAdvice: typeof layerAdvice = (layers, from, to, denial) =>
  getOrCreate(adviceOn(to), `${denial.key} ${from?.name ?? ""}`, () => layerAdvice(layers, from, to, denial));

function layerAdvice(
  layers: readonly CompiledLayer[],
  from: CompiledLayer | undefined,
  to: CompiledLayer,
  { key }: Denial,
): string {
  const open = openTo(layers, from);
  const between = open.filter((layer) => isForProduct(layer) && keyDenying(layer, to) === undefined);
  const importers = (to.importedBy ?? []).map((name) => ({ name }));
  const limit =
    key === "importedBy"
      ? `${importers.length > 0 ? `Only ${namesOf(importers, "and")}` : "No other layer"} may import "${to.name}". `
      : key === "mayImport"
        ? `It may import ${open.length > 0 ? `only ${namesOf(open, "and")}` : "no other layer"}. `
        : "";
  const way = between.length > 0 ? `Go through ${namesOf(between, "or")}` : "Move the code to where it may be imported";
  return `${limit}${way}, or have the caller pass it in.`;
}

function sliceAdvice(layers: readonly CompiledLayer[], from: CompiledLayer | undefined): string {
  const shared = openTo(layers, from).filter((layer) => isForProduct(layer) && !slicesDivide(from, layer));
  const home = shared.length > 0 ? namesOf(shared, "or") : "a shared layer";
  return `Move what both need to ${home}, or connect the two from a layer above them.`;
}

function packageAdvice(
  layers: readonly CompiledLayer[],
  from: CompiledLayer | undefined,
  { key }: Denial,
  specifier: string,
): string {
  const allowed = toList(from?.packages?.allow);
  const limit =
    key === "allow" ? `It may use ${allowed.length > 0 ? `only ${shortListOf(allowed, "and")}` : "no package"}. ` : "";
  const users = openTo(layers, from).filter(
    (layer) => isForProduct(layer) && layer.allowsPackage(specifier) && !layer.deniesPackage(specifier),
  );
  return `${limit}Wrap it in ${users.length > 0 ? namesOf(users, "or") : "a layer that may use it"}, or have the caller pass it in.`;
}
