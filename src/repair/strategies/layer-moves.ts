// Plans the move of some code to another layer, with the code that it needs.
import { denialOf } from "../../../lib/architecture/permissions.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { groupBy } from "../../../lib/base/memo.js";
import { ioPolicyFor, ioUsesIn } from "../../../lib/conventions/io-reach.js";
import { isScript, isSource, isTestSupport } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, nameOf } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import type { Edge } from "../../../lib/import-map/import-map.js";
import { definingModuleOf } from "../../../lib/import-map/live-bindings.js";
import { summaryOf } from "../../../lib/modules/reading.js";
import { EVERYTHING, hasReexports } from "../../../lib/modules/summary.js";
import { savedFileAt } from "../../../lib/origins/source-file.js";
import type { Draft } from "../../../lib/refactor/draft.js";
import { pathsFor, stemOf } from "../../../lib/refactor/file-names.js";
import { isPackageEntry, isReadByRouter, isRouted } from "../../../lib/refactor/fixed-paths.js";
import { namesToMove, namesUsedBy } from "../../../lib/refactor/selection.js";
import { topLevelOf, unitAround, type TopLevel, type Unit } from "../../../lib/refactor/top-level.js";
import { applyMove, describeMove, type Attempt, type Move } from "../attempt.js";
import { destinationsFor } from "./destinations.js";

/** More than this is a redesign, which is a person's job. */
const MAX_LINES = 400;
export const MAX_FILES = 3;

/** A file, and the names that are needed from it. Undefined names stand for the whole file. */
type Need = [path: string, names: string[] | undefined];

/** The names that an import takes, by the file that defines them. Undefined names stand for the whole file. */
export function definitionsOf(
  draft: Draft,
  importer: string,
  { record, target }: Edge,
): Map<string, string[] | undefined> {
  const { importMap } = draft.projectOf(importer);
  const path = target.kind === "file" ? target.path : "";
  const found = record.bindings.map(({ imported }) =>
    record.form === "import" || record.form === "export"
      ? definingModuleOf(importMap, { target, name: imported })
      : undefined,
  );
  if (found.length === 0 || found.includes(undefined)) return new Map([[path, undefined]]);
  return new Map(
    [...groupBy(found, (one) => one?.target.path ?? path)].map(([file, own]) => [
      file,
      own.map((one) => one?.name ?? EVERYTHING),
    ]),
  );
}

interface MoveOptions {
  /** Which of the possible destinations to take. */
  choice: number;
  /** How many files code may still be taken from. */
  budget: number;
  /** Whether the importer moves up, and not the imported code down. */
  isUp: boolean;
}

/** Adds a move to an attempt, after the moves of what the code needs and could not import from its new place. */
export function withMove(
  earlier: Attempt,
  path: string,
  wanted: readonly string[] | undefined,
  futureUsers: readonly string[],
  options: MoveOptions,
): Attempt {
  const { draft } = earlier;
  const { move, needs } = draft.read(() => planMove(draft, path, wanted, futureUsers, options));
  const [first] = needs;
  if (first && needs.length >= options.budget)
    throw new ConfigError(
      `${draft.nameOf(path)} needs ${draft.nameOf(first[0])}, which ${draft.nameOf(move.to)} could not import either.`,
    );
  const budget = options.budget - needs.length;
  const prepared = needs.reduce(
    (attempt, [needed, names]) => withMove(attempt, needed, names, [move.to], { choice: 0, budget, isUp: false }),
    earlier,
  );
  return {
    description: `${prepared.description} ${describeMove(draft, move)}`.trim(),
    draft: applyMove(prepared.draft, move),
    moves: prepared.moves && [...prepared.moves, move],
  };
}

export function planMove(
  draft: Draft,
  path: string,
  wanted: readonly string[] | undefined,
  futureUsers: readonly string[],
  options: MoveOptions,
): { move: Move; needs: Need[] } {
  const name = draft.nameOf(path);
  if (!isScript(path) || kindOf(path) !== "file")
    throw new ConfigError(`${name} is not a script that a plan can move.`);
  const [project, top] = [draft.projectOf(path), topLevelOf(draft, path)];
  const chosen = wanted && namesToMove(top, wanted, true);
  const passesOn = hasReexports(summaryOf(path));
  const isFixed =
    isRouted(path) || isPackageEntry(path) || project.architecture.placesOf(path).some(({ isEntry }) => isEntry);
  const isWhole = !chosen || (chosen.units.size === top.units.length && !passesOn && !isFixed);
  const units = chosen && !isWhole ? [...chosen.units] : top.units;
  const importers = importersOf(draft, top, isWhole ? undefined : chosen.names);
  if (isWhole && (isFixed || importers.length === 0))
    throw new ConfigError(`${name} is a route or an entry point, which a plan does not move.`);
  if (wanted?.some((one) => isReadByRouter(path, one)) === true)
    throw new ConfigError(`a router reads that export of ${name}.`);
  assertMechanical(draft, top, units, options);
  if (!options.isUp) assertSliceRemains(draft, top, units);

  const isUsedHere =
    !isWhole &&
    [...namesUsedBy(top.units.filter((unit) => !chosen.units.has(unit)))].some((one) => chosen.names.includes(one));
  const users = [...importers, ...futureUsers, ...(isUsedHere ? [path] : [])];
  const needsAt = (to: string): Need[] | undefined => forbiddenNeedsOf(draft, top, isWhole ? undefined : units, to);
  const places = destinationsFor(project, top, units, users).flatMap((folder) => {
    const namesake = childOf(folder, nameOf(path));
    const joins = !isWhole && kindOf(namesake) === "file" && stemOf(path) !== "index" && !isRouted(namesake);
    const to = joins ? namesake : pathsFor(top, units, chosen?.names ?? [...top.exportNames.keys()], folder)[0];
    const needs = to === undefined ? undefined : needsAt(to);
    return to !== undefined && needs
      ? { move: { from: path, names: isWhole ? undefined : chosen.names, to }, needs }
      : [];
  });
  const place = (options.isUp ? places.filter(({ needs }) => needs.length === 0) : places)[options.choice];
  if (!place)
    throw new ConfigError(
      options.choice > 0 || options.isUp ? "" : `no layer that all users of ${name} may import can take this code.`,
    );
  return place;
}

function assertMechanical(draft: Draft, top: TopLevel, units: readonly Unit[], { isUp }: MoveOptions): void {
  const { path, name, text } = top.file;
  const lines = units.reduce((sum, { range }) => sum + text.slice(...range).split("\n").length, 0);
  if (lines > MAX_LINES && !isUp)
    throw new ConfigError(`${lines.toLocaleString("en")} lines of ${name} would have to move, which is a redesign.`);
  const project = draft.projectOf(path);
  const [file, { packages }] = [savedFileAt(project, path), ioPolicyFor({})];
  const imported = [...namesUsedBy(units, "values")].flatMap((local) => top.imports.get(local) ?? []);
  const doesIo =
    imported.some(
      ({ written, binding }) => file && packages.forbids(file.resolve(written.record.specifier), binding.imported),
    ) ||
    (file && ioUsesIn(file).some(({ node }) => unitAround(units, node)));
  if (doesIo === true)
    throw new ConfigError(
      `the code in ${name} does I/O, and moving it would only hide what the layers forbid. Pass its result in.`,
    );
}

function assertSliceRemains(draft: Draft, top: TopLevel, units: readonly Unit[]): void {
  const { path } = top.file;
  const project = draft.projectOf(path);
  const place = project.architecture.main.placeOf(path);
  const isCode = ({ isType }: Unit): boolean => !isType;
  const hasLogic = units.some(({ range }) => /=>|\b(?:function|class)\b/.test(top.file.text.slice(...range)));
  if (place?.slice === undefined || !hasLogic || top.units.some((unit) => isCode(unit) && !units.includes(unit)))
    return;
  const others = filesUnder(place.folder).filter(
    (one) => one !== path && isSource(one) && !isTestSupport(project.relative(one)),
  );
  if (!others.some((one) => !isScript(one) || topLevelOf(draft, one).units.some(isCode)))
    throw new ConfigError(`all the code of ${place.key} would have to move, which is a redesign.`);
}

/** The production files that import one of the variables, or anything at all. */
function importersOf(draft: Draft, top: TopLevel, locals: readonly string[] | undefined): string[] {
  const { path } = top.file;
  const names = locals && top.exportNamesOf(locals);
  return draft
    .referrersOf(path)
    .filter(
      (importer) =>
        !isTestSupport(draft.projectOf(importer).relative(importer)) &&
        draft
          .importsBetween(importer, path)
          .some(
            ({ bindings }) =>
              !names || bindings.some(({ imported }) => imported === EVERYTHING || names.includes(imported)),
          ),
    );
}

/** What the code imports and could not import from `to`. Undefined if a package is among that. */
function forbiddenNeedsOf(
  draft: Draft,
  top: TopLevel,
  units: readonly Unit[] | undefined,
  to: string,
): Need[] | undefined {
  const { path } = top.file;
  const project = draft.projectOf(path);
  const used = units && namesUsedBy(units);
  const needs = new Map<string, string[] | undefined>();
  for (const { record, target } of project.importMap.edgesOf(path)) {
    const bindings = record.bindings.filter(({ local = "" }) => used?.has(local) ?? true);
    if (
      (used && bindings.length === 0) ||
      !denialOf(project, project.architecture.placesOf(to), target, record.typeOnly)
    )
      continue;
    if (target.kind !== "file") return undefined;
    for (const [file, names] of definitionsOf(draft, path, { record: { ...record, bindings }, target }))
      needs.set(file, names && [...(needs.get(file) ?? []), ...names]);
  }
  return [...needs];
}
