// Moves the schemas that schema-file-location reports into schema files.
import { withoutExport } from "../../../lib/ast/declarations.js";
import { isFunction, unwrapped, type Node, ancestorsOf } from "../../../lib/ast/nodes.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isScript } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import type { Draft } from "../../../lib/refactor/draft.js";
import { stemOf } from "../../../lib/refactor/file-names.js";
import { isPublishedEntry, isRouted } from "../../../lib/refactor/fixed-paths.js";
import { hoistingEdits, localNeedOf } from "../../../lib/refactor/hoisting.js";
import { mayChange } from "../../../lib/refactor/mutable-variables.js";
import { namesToMove } from "../../../lib/refactor/selection.js";
import { topLevelOf, unitAround, type TopLevel, type Unit } from "../../../lib/refactor/top-level.js";
import { countOf } from "../../../lib/text/phrases.js";
import { applyMove, attemptAt, type Attempt, type Strategy } from "../attempt.js";
import { pathsOf, ruleNameOf, type Violation } from "../violations.js";
import { changingValueIn, isValueOf, nameFor, rootNameOf, schemaAt } from "./schema-expressions.js";
import { schemaFileFor } from "./schema-files.js";

const isMisplaced = (violation: Violation): boolean =>
  ruleNameOf(violation) === "schema-file-location" && isScript(violation.file.path);

export const schemas: Strategy = (_, all) =>
  pathsOf(all.filter(isMisplaced)).map((path) => ({
    key: path,
    violationsIn: (state) => state.violations(path).filter(isMisplaced),
    attempts: ({ draft }, violations) => [
      () => asWholeFile(draft, path, violations),
      () => extracted(draft, path, violations),
    ],
  }));

/** A file that has little but schemas and their types only needs another name. */
function asWholeFile(draft: Draft, path: string, violations: readonly Violation[]): Attempt {
  const to = draft.read(() => {
    const top = topLevelOf(draft, path);
    const others = top.units.filter((unit) => !unit.isType && !isData(unit));
    const areAllDeclared = violations.every(({ report }) => {
      const schema = schemaAt(top, report?.mark?.range[0] ?? 0);
      const unit = schema && unitAround(top.units, schema);
      return unit && isValueOf(unit, schema);
    });
    const destination = schemaFileFor(top, top.units, violations[0]);
    const mayMove =
      others.length === 0 &&
      areAllDeclared &&
      !isRouted(path) &&
      !isPublishedEntry(path) &&
      stemOf(path) !== "index" &&
      kindOf(destination) === undefined;
    if (!mayMove) throw new ConfigError("");
    return destination;
  });
  return attemptAt(draft, { from: path, to });
}

const isData = ({ node }: Unit): boolean => {
  const declaration = withoutExport(node);
  const isValue = (value: Node): boolean =>
    isFunction(value)
      ? value.body.type !== "BlockStatement" && isValue(value.body)
      : !/^(?:Call|New|Class|Await)Expression$/.test(value.type) ||
        /^(?:z$|Z\p{Lu})|[sS]chema/u.test(rootNameOf(value));
  return (
    declaration.type === "TSEnumDeclaration" ||
    (declaration.type === "VariableDeclaration" &&
      declaration.declarations.every(({ init }) => init && isValue(unwrapped(init))))
  );
};

function extracted(start: Draft, path: string, violations: readonly Violation[]): Attempt {
  const { names, edits, file, obstacle } = start.read(() => {
    const top = topLevelOf(start, path);
    const [wanted, taken] = [new Set<string>(), new Set(top.file.text.match(/[\p{ID_Continue}$]+/gu))];
    const found = [...new Set(violations.flatMap(({ report }) => schemaAt(top, report?.mark?.range[0] ?? 0) ?? []))];
    const outermost = found.filter((node) => ![...ancestorsOf(node)].some((above) => found.includes(above)));
    const obstacles: string[] = [];
    const hoists = outermost.flatMap((schema) => {
      const unit = unitAround(top.units, schema);
      if (unit && isValueOf(unit, schema)) {
        for (const name of unit.names) wanted.add(name);
        return [];
      }
      const need = localNeedOf(top, schema) ?? changingValueIn(top, schema, (name) => mayChange(start, top, name));
      if (need !== undefined) {
        obstacles.push(`the schema depends on \`${need}\` where it is built.`);
        return [];
      }
      const name = nameFor(top, schema, taken);
      wanted.add(name);
      return hoistingEdits(top, schema, name);
    });
    return { names: [...wanted], edits: hoists, file: top.file, obstacle: obstacles[0] };
  });
  if (names.length === 0) throw new ConfigError(obstacle ?? "the schema is not an expression that can stand alone.");
  const draft = edits.length === 0 ? start : start.with({ writes: new Map([[path, file.edited(edits)]]) });
  const move = draft.read(() => {
    const top = topLevelOf(draft, path);
    const chosen = namesToMove(top, withDerived(top, names));
    const stray = [...chosen.units].find((unit) => unit.hasJsx || unit.node.type === "ExportDefaultDeclaration");
    if (stray)
      throw new ConfigError(`the schema needs \`${stray.names.join()}\`, which does not belong in a schema file.`);
    return { from: path, names: chosen.names, to: schemaFileFor(top, [...chosen.units], violations[0]) };
  });
  if (edits.length === 0) return attemptAt(draft, move);
  return {
    description: `Move ${countOf(names.length, "schema")} from ${file.name} to ${draft.nameOf(move.to)}.`,
    draft: applyMove(draft, move),
  };
}

/** The names, and the types and schemas that are made from nothing else, such as `z.infer<typeof User>`. */
function withDerived(top: TopLevel, names: readonly string[]): string[] {
  const all = new Set(names);
  for (const unit of top.units) {
    const own = [...unit.uses].filter((name) => top.unitsByName.has(name));
    const isInferred =
      unit.isType &&
      /\b(?:infer|input|output|TypeOf)</.test(top.file.text.slice(...unit.range)) &&
      withoutExport(unit.node).type === "TSTypeAliasDeclaration";
    if (
      isInferred &&
      own.length > 0 &&
      own.every((name) => all.has(name)) &&
      top.file.text.slice(...unit.range).split("\n").length < 4
    )
      for (const name of unit.names) all.add(name);
  }
  return [...all];
}
