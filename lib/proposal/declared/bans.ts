// Turns bans, whose globs may overlap, into layers. Layers that overlap go to different dimensions.
import { denialOf } from "../../architecture/permissions.js";
import { Project } from "../../architecture/project.js";
import type { Layer } from "../../architecture/settings.js";
import { getOrCreate, groupBy } from "../../base/memo.js";
import { isSource } from "../../disk/file-types.js";
import { relativePath, resolvePath } from "../../disk/paths.js";
import { filesUnder } from "../../disk/project-files.js";
import { inclusionsOf, pathMatcher, toList } from "../../globs/globs.js";
import { existingFile } from "../../resolution/target.js";
import type { Draft } from "../drafts.js";
import type { Evidence } from "../evidence.js";
import { oneOrList } from "../paths.js";
import type { Ban } from "./tool.js";

/** A ban that the `others` already imply adds nothing, unless it has a reason to show. */
export function banDraftsOf(evidence: Evidence, bans: readonly Ban[], others: readonly Layer[]): Draft[] {
  const { root } = evidence;
  const paths = filesUnder(root)
    .filter(isSource)
    .map((path) => relativePath(root, path));
  const layers = new Map<string, Layer>();
  const dimensions: Set<string>[] = [];
  function layerFor(globs: readonly string[], fallback: string): Layer | undefined {
    const files = paths.filter(pathMatcher(globs));
    if (files.length === 0 || inclusionsOf(globs).length === 0) return undefined;
    return getOrCreate(layers, globs.join("\0"), () => {
      // Two layers with slices would share them in one dimension.
      const claimed = globs.join().includes("<") ? [...files, "<>"] : files;
      const free = dimensions.find((taken) => !claimed.some((path) => taken.has(path))) ?? new Set();
      if (!dimensions.includes(free)) dimensions.push(free);
      for (const path of claimed) free.add(path);
      const index = dimensions.indexOf(free);
      const wanted = globs.length === 1 && /^[\w@./-]+$/.test(globs.join()) ? globs.join() : fallback;
      const isTaken = [...layers.values()].some(({ name }) => name === wanted);
      return {
        name: isTaken ? `${wanted}-${layers.size}` : wanted,
        dimension: `declared${index > 0 ? `-${index + 1}` : ""}`,
        files: oneOrList(globs),
      };
    });
  }

  const project = new Project(root, { layers: others });
  const tests = toList(evidence.tests[0]?.layer.files);
  const isTest = pathMatcher(tests);
  /** The team's tool passes today, so if tests or the banned files themselves break a ban, its config exempts them. */
  function withoutExempt(from: readonly string[], to: readonly string[]): string[] {
    const isBanned = pathMatcher(to);
    const breakers = paths
      .filter(pathMatcher(from))
      .filter((path) =>
        project.importMap.edgesOf(resolvePath(root, path)).some(({ target }) => project.matches(isBanned, target)),
      );
    const exempt = [tests, inclusionsOf(to)].filter((globs) => breakers.some(pathMatcher(globs)));
    return [...from, ...exempt.flat().map((glob) => `!${glob}`)];
  }

  function isImplied(from: readonly string[], to: readonly string[]): boolean {
    const absolute = (path: string): string => resolvePath(root, path);
    const importers = paths
      .filter(pathMatcher(from))
      .filter((path) => !isTest(path))
      .map(absolute);
    const targets = paths.filter(pathMatcher(to)).map(absolute);
    const kinds = groupBy(
      importers.map((path) => project.architecture.placesOf(path)),
      (places) => places.map(({ key }) => key).join(),
    );
    return [...kinds.values()].every(([places = []]) =>
      targets.every((path) => denialOf(project, places, existingFile(path), true)),
    );
  }

  for (const { name, from, to, packages, because, allowsTypes } of bans) {
    if (to && because === undefined && isImplied(from, to)) continue;
    const target = to && paths.some(pathMatcher(from)) ? layerFor(to, `${name}-forbidden`) : undefined;
    const importer = to && !target ? undefined : layerFor(to ? withoutExempt(from, to) : from, name);
    if (!importer) continue;
    if (target) importer.mayNotImport = [...new Set([...(importer.mayNotImport ?? []), target.name])];
    if (target && allowsTypes === true) importer.mayImportTypes = [...(importer.mayImportTypes ?? []), target.name];
    if (packages) importer.packages = { deny: [...toList(importer.packages?.deny), ...packages] };
    if (because !== undefined && importer.because?.includes(because) !== true)
      importer.because = [importer.because, because].filter(Boolean).join(" ");
  }
  return [...layers.values()]
    .sort((a, b) => (a.dimension ?? "").localeCompare(b.dimension ?? ""))
    .map((layer) => ({ layer }));
}
