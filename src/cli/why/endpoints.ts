// Resolves a name on the command line to a file, a layer, a slice, a folder or a package.
import { isInAny, type Place } from "../../../lib/architecture/architecture.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, isInside, nameOf, resolvePath } from "../../../lib/disk/paths.js";
import { packageMatcher } from "../../../lib/globs/packages.js";
import { packageAround } from "../../../lib/resolution/build-output.js";
import { declaredDependency } from "../../../lib/resolution/manifests.js";
import { probeFile } from "../../../lib/resolution/probing.js";
import { asPackage, packageNameOf } from "../../../lib/resolution/specifiers.js";
import { existingFile, type Target } from "../../../lib/resolution/target.js";
import { nearestSpelling } from "../../../lib/text/spelling.js";
import type { ProjectGraph } from "../../analysis/project-graph.js";
import { workingFolder } from "../opening.js";

export interface Endpoint {
  /** Its name in the output. */
  label: string;
  contains: (target: Target) => boolean;
  /** The files that a chain may start in. */
  files: string[];
}

/** Tries a file, a layer or slice, a package and a folder, in that order. Write `./ui` to mean the folder. */
export function endpointNamed(name: string, graph: ProjectGraph): Endpoint {
  const end = fileNamed(name, graph) ?? partNamed(name, graph) ?? packageNamed(name, graph) ?? folderNamed(name, graph);
  if (end) return end;
  const nearest = nearestName(name, graph);
  const hint = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
  throw new ConfigError(`"${name}" is not a file, folder, layer, slice or dependency of this project.${hint}`);
}

function endOf(label: string, contains: Endpoint["contains"], { sources }: ProjectGraph): Endpoint {
  return { label, contains, files: sources.map(({ path }) => path).filter((path) => contains(existingFile(path))) };
}

const candidatePathsOf = (name: string, { project }: ProjectGraph): string[] =>
  [workingFolder(), project.root].map((folder) => project.importMap.resolver.canonical(resolvePath(folder, name)));

function fileNamed(name: string, graph: ProjectGraph): Endpoint | undefined {
  // Only a name with a slash may omit its extension: `vite` means the package, even if `vite.ts` exists.
  const found = (path: string): string | undefined =>
    kindOf(path) === "file" ? path : /[\\/]/.test(name) && kindOf(path) === undefined ? probeFile(path) : undefined;
  const path = candidatePathsOf(name, graph).map(found).find(Boolean);
  if (path === undefined) return undefined;
  return {
    label: graph.project.relative(path),
    contains: (target) => target.kind === "file" && target.path === path,
    files: [path],
  };
}

function folderNamed(name: string, graph: ProjectGraph): Endpoint | undefined {
  const folder = candidatePathsOf(name, graph).find((path) => kindOf(path) === "folder");
  if (folder === undefined) return undefined;
  const contains = (target: Target): boolean => target.kind === "file" && isInside(folder, target.path);
  return endOf(childOf(graph.project.relative(folder) || ".", ""), contains, graph);
}

const placesIn = ({ project, sources }: ProjectGraph): Place[] =>
  sources.flatMap(({ path }) => project.architecture.placesOf(path));

function partNamed(name: string, graph: ProjectGraph): Endpoint | undefined {
  const { architecture } = graph.project;
  if (architecture.layers.some((layer) => layer.name === name))
    return endOf(`layer "${name}"`, (target) => isInAny(architecture.placesOfTarget(target), [name]), graph);
  // A slice may span several layers, as in `src/<module>/domain`.
  const isNamed = (place: Place): boolean => place.key === name || place.slice === name;
  return placesIn(graph).some(isNamed)
    ? endOf(`slice "${name}"`, (target) => architecture.placesOfTarget(target).some(isNamed), graph)
    : undefined;
}

function importedPackagesOf({ sources }: ProjectGraph): string[] {
  const edges = sources.flatMap(({ path, project }) => project.importMap.edgesOf(path));
  return [...new Set(edges.flatMap(({ target }) => target.packageSpecifier ?? []))];
}

function packageNamed(name: string, graph: ProjectGraph): Endpoint | undefined {
  const specifier = asPackage(name)?.packageSpecifier;
  if (specifier === undefined || name.startsWith(".")) return undefined;
  const matches = packageMatcher(specifier);
  const contains = (target: Target): boolean =>
    matches(target.packageSpecifier ?? "") ||
    (target.kind === "file" && packageAround(folderOf(target.path))?.name === name);
  const end = endOf(`the package "${name}"`, contains, graph);
  const isImported = end.files.length > 0 || importedPackagesOf(graph).some(matches);
  if (isImported && !(specifier.startsWith("node:") && specifier !== name && folderNamed(name, graph))) return end;
  const folders = new Set(graph.sources.map(({ path }) => folderOf(path)));
  const isKnown =
    specifier.startsWith("node:") ||
    [...folders].some((folder) => declaredDependency(packageNameOf(name) ?? name, folder) !== undefined);
  return isKnown && !folderNamed(name, graph) ? end : undefined;
}

function nearestName(name: string, graph: ProjectGraph): string | undefined {
  const { project, sources } = graph;
  const paths = sources.map(({ path }) => project.relative(path));
  const names = [
    ...project.architecture.layers.map((layer) => layer.name),
    ...placesIn(graph).flatMap(({ key, slice }) => [key, slice ?? key]),
    ...importedPackagesOf(graph).flatMap((specifier) => [packageNameOf(specifier) ?? specifier, specifier]),
    ...paths.flatMap((path) => [path, path.replace(/\/[^/]*$/, "")]),
  ];
  const byFileName = (): string | undefined => {
    const nearest = nearestSpelling(nameOf(name), new Set(paths.map(nameOf)));
    return paths.find((path) => nameOf(path) === nearest);
  };
  return paths.find((path) => path.endsWith(`/${name}`)) ?? nearestSpelling(name, new Set(names), 0.5) ?? byFileName();
}
