// Which statements go along when some declarations move.
import { ConfigError } from "../base/config-error.js";
import { shortListOf } from "../text/phrases.js";
import { didYouMean } from "../text/spelling.js";
import type { TopLevel, Unit } from "./top-level.js";

export interface Selection {
  moved: Unit[];
  staying: Unit[];
  /** The variables that the moved statements declare. */
  names: Set<string>;
}

export const namesUsedBy = (
  units: Iterable<Unit>,
  key: "uses" | "values" | "writes" | "globals" = "uses",
): Set<string> => new Set([...units].flatMap((unit) => [...unit[key]]));

/**
 * The declarations, with their private helpers. A helper that the rest of the file uses too goes along if that file has to
 * import from the new one anyway, as leaving it would make a cycle. `willImport` says that it has to for another reason.
 */
export function selectionOf(
  top: TopLevel,
  wanted: readonly string[],
  willImport: (names: ReadonlySet<string>) => boolean,
): Selection {
  const { name: fileName } = top.file;
  const locals = wanted.map((name) => {
    const local = top.localOf(name) ?? (top.unitsByName.has(name) ? name : undefined);
    if (local === undefined)
      throw new ConfigError(
        `${fileName} does not declare \`${name}\`.${didYouMean(name, [...top.unitsByName.keys()])}`,
      );
    return local;
  });
  const seeds = top.closureOf(top.unitsOf(locals), () => false);
  const seedNames = new Set([...seeds].flatMap(({ names }) => names));
  const isHelper = (name: string): boolean => !top.exportNames.has(name) && !seedNames.has(name);
  const reached = top.closureOf(seeds, isHelper);
  const needed = top.closureOf(
    top.units.filter((unit) => !reached.has(unit)),
    isHelper,
  );

  const select = (isMoved: (unit: Unit) => boolean): Selection => {
    const moved = top.units.filter(isMoved);
    return {
      moved,
      staying: top.units.filter((unit) => !isMoved(unit)),
      names: new Set(moved.flatMap(({ names }) => names)),
    };
  };
  const [narrow, wide] = [
    select((unit) => seeds.has(unit) || (reached.has(unit) && !needed.has(unit))),
    select((unit) => reached.has(unit)),
  ];
  const importsBack =
    willImport(narrow.names) || [...namesUsedBy(narrow.staying, "values")].some((name) => narrow.names.has(name));
  const choices = importsBack ? [wide, narrow] : [narrow, wide];
  const chosen = choices.find((one) => assignedAcross(top, one) === undefined);
  if (chosen) return chosen;
  throw new ConfigError(
    `\`${assignedAcross(top, narrow) ?? ""}\` would be assigned from another file than its own, which an import does not allow. Move all the code that assigns it.`,
  );
}

function assignedAcross(top: TopLevel, { moved, staying, names }: Selection): string | undefined {
  return (
    [...namesUsedBy(staying, "writes")].find((name) => names.has(name)) ??
    [...namesUsedBy(moved, "writes")].find((name) => !names.has(name) && top.unitsByName.has(name))
  );
}

/**
 * What to ask a move for, so that the new file needs no value from the old one: the names, and the exports and shared
 * helpers that they use. With `takesTypes`, it needs no type from there either.
 */
export function namesToMove(
  top: TopLevel,
  wanted: readonly string[],
  takesTypes = false,
): { names: string[]; units: Set<Unit> } {
  const locals = wanted.map((name) => top.localOf(name) ?? name);
  const units = new Set(top.unitsOf(locals));
  for (const { names, uses, values } of units)
    for (const unit of top.unitsOf([
      ...names,
      ...[...uses].filter((name) => takesTypes || values.has(name) || !top.exportNames.has(name)),
    ]))
      units.add(unit);
  const usedElsewhere = namesUsedBy(top.units.filter((unit) => !units.has(unit)));
  const names = top.units.filter((unit) => units.has(unit)).flatMap((unit) => unit.names);
  return {
    names: [
      ...new Set(names.filter((name) => locals.includes(name) || top.exportNames.has(name) || usedElsewhere.has(name))),
    ],
    units,
  };
}

/** The names of moved declarations, for a message. */
export const listOfExports = (names: readonly string[]): string =>
  shortListOf(names, "and", (name) => (name === "default" ? "the default export" : `\`${name}\``));
