// A module's top-level statements, with the top-level names that each one declares and uses.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersDeclaredBy, isTypeDeclaration, withoutExport } from "../ast/declarations.js";
import {
  ancestorsOf,
  calledNameOf,
  decoratorsOf,
  isDirective,
  isFunction,
  isWithinRange,
  moduleNameOf,
  type Node,
} from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import { unlessMisconfigured } from "../base/config-error.js";
import { appendTo } from "../base/memo.js";
import { countBelow } from "../base/sorted.js";
import { derived } from "../disk/cells.js";
import { isScript } from "../disk/file-types.js";
import type { Hop } from "../import-map/import-map.js";
import type { WrittenImport } from "../modules/inline-imports.js";
import type { Binding } from "../modules/summary.js";
import { isInType } from "../origins/scopes.js";
import { gapBefore, lineBreaksBetween } from "../origins/source.js";
import { tsconfigOf } from "../resolution/tsconfigs.js";
import type { Draft } from "./draft.js";
import { completedBy } from "./completions.js";
import { EditableFile } from "./editable-file.js";

/** A statement that is neither an import nor a list of exports. */
export interface Unit {
  node: Node;
  /** With its comments. */
  range: readonly [number, number];
  /** A default export with no name has the name `default`. */
  names: string[];
  /** For a statement such as `Button.displayName = …`, the variable that it completes. */
  completes: string | undefined;
  isType: boolean;
  hasJsx: boolean;
  /** The top-level names, imports included, that it refers to: in any way, as values, by assigning to them. */
  uses: Set<string>;
  values: Set<string>;
  writes: Set<string>;
  /** The values that it reads, and those that it calls, while the module loads. */
  readsOnLoad: Set<string>;
  callsOnLoad: Set<string>;
  globals: Set<string>;
}

export class TopLevel {
  readonly units: Unit[];
  readonly unitsByName = new Map<string, Unit[]>();
  /** By local name. */
  readonly imports = new Map<string, { written: WrittenImport; binding: Binding }>();
  /** The names that each variable is exported under. */
  readonly exportNames = new Map<string, string[]>();
  /** The items of `export { … }` without `from`. */
  readonly exportItems: TSESTree.ExportSpecifier[] = [];
  private readonly completions = new Map<string, Unit[]>();

  constructor(readonly file: EditableFile) {
    const importNodes = new Set(file.imports().map(({ node }) => node));
    for (const written of file.imports().filter(({ node }) => node.parent?.type === "Program"))
      for (const binding of written.record.bindings)
        if (binding.local !== undefined) this.imports.set(binding.local, { written, binding });

    const isList = (node: Node): node is TSESTree.ExportNamedDeclaration =>
      node.type === "ExportNamedDeclaration" && !node.declaration;
    this.units = file.statements
      .filter((node) => !importNodes.has(node) && !isList(node) && !isDirective(node) && node.type !== "EmptyStatement")
      .map((node) => unitOf(file, node));
    for (const unit of this.units) {
      for (const name of unit.names) appendTo(this.unitsByName, name, unit);
      const exported = unit.node.type === "ExportDefaultDeclaration" ? "default" : undefined;
      for (const name of unit.node.type.startsWith("Export") ? unit.names : [])
        if (this.exportNames.get(name)?.includes(exported ?? name) !== true)
          appendTo(this.exportNames, name, exported ?? name);
    }
    for (const list of file.statements.filter(isList).filter(({ source }) => !source)) {
      this.exportItems.push(...list.specifiers);
      for (const { local, exported } of list.specifiers)
        appendTo(this.exportNames, moduleNameOf(local), moduleNameOf(exported));
    }
    for (const unit of this.units)
      if (unit.completes !== undefined && this.unitsByName.has(unit.completes))
        appendTo(this.completions, unit.completes, unit);
    this.addReferences();
  }

  /** The variable behind an export, if the file declares it. */
  localOf(exportName: string): string | undefined {
    return [...this.exportNames].find(
      ([local, names]) => names.includes(exportName) && this.unitsByName.has(local),
    )?.[0];
  }

  isType(name: string): boolean {
    return this.unitsByName.get(name)?.every(({ isType }) => isType) === true;
  }

  /** Also true if a type is exported, and the value of the same name is not. */
  isExportedAsType(name: string): boolean {
    const units = this.unitsByName.get(name) ?? [];
    const exported = units.filter(({ node }) => node.type.startsWith("Export"));
    return (exported.length > 0 ? exported : units).every(({ isType }) => isType) && units.length > 0;
  }

  exportNamesOf(locals: Iterable<string>): string[] {
    return [...locals].flatMap((local) => this.exportNames.get(local) ?? []);
  }

  /** The units that declare or complete the names. */
  unitsOf(names: Iterable<string>): Unit[] {
    return [...names].flatMap((name) => [...(this.unitsByName.get(name) ?? []), ...(this.completions.get(name) ?? [])]);
  }

  /** `start`, and all that it uses through the names that `follows` accepts. */
  closureOf(start: Iterable<Unit>, follows: (name: string) => boolean = () => true): Set<Unit> {
    const found = new Set(start);
    for (const { names, uses } of found)
      for (const unit of this.unitsOf([...names, ...[...uses].filter(follows)])) found.add(unit);
    return found;
  }

  private addReferences(): void {
    const [globalScope, moduleScope] = this.file.source.scopeManager.scopes;
    const unitAt = (offset: number): Unit | undefined => {
      const unit = this.units[countBelow(this.units, offset + 1, ({ range }) => range[0]) - 1];
      return unit && offset < unit.range[1] ? unit : undefined;
    };
    for (const { identifier } of globalScope?.through ?? []) unitAt(identifier.range[0])?.globals.add(identifier.name);
    for (const { name, references } of moduleScope?.variables ?? []) {
      for (const reference of references) {
        const { identifier } = reference;
        const unit = reference.init === true ? undefined : unitAt(identifier.range[0]);
        unit?.uses.add(name);
        if (!unit || isInType(identifier)) continue;
        unit.values.add(name);
        if (reference.isWrite()) unit.writes.add(name);
        if (!runsOnLoad(identifier)) continue;
        unit.readsOnLoad.add(name);
        if (isCalled(identifier)) unit.callsOnLoad.add(name);
      }
    }
    const { emit } = tsconfigOf(this.file.path) ?? {};
    const factories = emit?.importsJsxRuntime === true ? [] : (emit?.jsxFactories ?? ["React"]);
    const pragmas = [...this.file.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map(([, name = ""]) => name);
    for (const unit of this.units) {
      for (const name of unit.hasJsx ? [...factories, ...pragmas].filter((one) => this.imports.has(one)) : [])
        for (const set of [unit.uses, unit.values]) set.add(name);
      // A decorated signature may be compiled into values.
      if (emit?.emitsMetadata === true && /^\s*@\w/m.test(this.file.text.slice(...unit.range)))
        for (const name of [...unit.uses].filter((one) => !this.isType(one))) unit.values.add(name);
    }
  }
}

const topLevelByKey = derived((key) => {
  const [path = "", name = ""] = key.split("\0");
  return new TopLevel(new EditableFile(path, name));
});

export const topLevelOf = (names: Pick<Draft, "nameOf">, path: string): TopLevel =>
  topLevelByKey(`${path}\0${names.nameOf(path)}`);

/** Undefined unless the file is a script that keel can edit. */
export const tryTopLevelOf = (names: Pick<Draft, "nameOf">, path: string | undefined): TopLevel | undefined =>
  path !== undefined && isScript(path) ? unlessMisconfigured(() => topLevelOf(names, path)) : undefined;

/** The export that an imported variable comes from, behind all re-exports. Undefined if it is not imported. */
export function importedDefinitionOf(draft: Draft, { file, imports }: TopLevel, local: string): Hop | undefined {
  const imported = imports.get(local);
  if (!imported) return undefined;
  const { importMap } = draft.projectOf(file.path);
  const target = importMap.resolver.from(file.path)(imported.written.record.specifier);
  const start = { target, name: imported.binding.imported };
  return importMap.definitionOf(start) ?? start;
}

export const unitAround = (units: readonly Unit[], node: Node): Unit | undefined =>
  units.find(({ range }) => isWithinRange(node.range, range));

const FOR_THE_FILE =
  /^\/\s*<|@(?:ts-(?:no)?check|jsx|flow|license|file(?:overview)?|module)\b|eslint-(?:dis|en)able(?!-)|^\s*#(?:end)?region|copyright|spdx-/i;

/** The comment that has a copyright notice, and the `//` lines right after it. */
export function licenceIn<Comment extends Pick<TSESTree.Comment, "range" | "value" | "type">>(
  comments: readonly Comment[],
  source: EditableFile["source"],
): Comment[] {
  const first = comments.findIndex(({ value }) => /copyright|spdx-|@license/i.test(value));
  const rest = first < 0 ? [] : comments.slice(first);
  const end = rest.findIndex(
    ({ type, range }, index) =>
      index > 0 &&
      (type !== "Line" ||
        rest[0]?.type !== "Line" ||
        lineBreaksBetween(source, rest[index - 1]?.range[1] ?? 0, range[0]) > 1),
  );
  return end < 0 ? rest : rest.slice(0, end);
}

function unitOf(file: EditableFile, node: Node): Unit {
  const { source, text } = file;
  const declaration = withoutExport(node);
  const [own, end] = file.spanOf(node);
  let start = Math.min(own, ...decoratorsOf(declaration).map(({ range }) => range[0]));
  const { comments, codeEnd } = gapBefore(source, { range: [start, end] });
  const header = codeEnd === 0 ? licenceIn(comments, source) : [];
  for (const { range, value, type } of comments.toReversed()) {
    const trailsCode = codeEnd > 0 && lineBreaksBetween(source, codeEnd, range[0]) === 0;
    if (
      trailsCode ||
      (type as string) === "Shebang" ||
      header.some((one) => one.range[0] === range[0]) ||
      FOR_THE_FILE.test(value) ||
      lineBreaksBetween(source, range[1], start) > 1
    )
      break;
    [start] = range;
  }
  const trailing =
    /^[ \t]*(?:\/\/.*|\/\*.*?\*\/(?=[ \t]*\r?$))/m
      .exec(text.slice(end).split("\n", 1).join(""))?.[0]
      .replace(/\r$/, "") ?? "";
  const names = identifiersDeclaredBy(node)
    .map(({ name }) => name)
    .filter((name) => name !== "global");
  let hasJsx = false as boolean;
  if (text.slice(start, end).includes("<"))
    walk(
      node,
      ({ type }) => (hasJsx ||= type.startsWith("JSX")),
      () => !hasJsx,
    );
  return {
    node,
    range: [start, end + trailing.length],
    names: names.length === 0 && node.type === "ExportDefaultDeclaration" ? ["default"] : names,
    completes: names.length === 0 ? completedBy(node) : undefined,
    isType: isTypeDeclaration(declaration),
    hasJsx,
    uses: new Set(),
    values: new Set(),
    writes: new Set(),
    readsOnLoad: new Set(),
    callsOnLoad: new Set(),
    globals: new Set(),
  };
}

const CALLS_AT_ONCE = /^(?:map|flatMap|forEach|filter|reduce|find|some|every|sort|from|call|apply)$/;

function isCalled(identifier: Node): boolean {
  let node = identifier;
  while (node.parent?.type === "MemberExpression" && node.parent.object === node) node = node.parent;
  const { parent } = node;
  if (parent?.type === "TaggedTemplateExpression" || parent?.type === "Decorator") return true;
  if (parent?.type !== "CallExpression" && parent?.type !== "NewExpression") return false;
  return parent.callee === node || CALLS_AT_ONCE.test(calledNameOf(parent.callee) ?? "");
}

/** A function counts as running only if it is called on the spot, or passed to a method such as `map`. */
function runsOnLoad(identifier: Node): boolean {
  let inner = identifier;
  for (const above of ancestorsOf(identifier)) {
    if (isFunction(above) && inner.type !== "Decorator" && !isCalled(above)) return false;
    if (above.type === "PropertyDefinition" && !above.static && above.value === inner) return false;
    inner = above;
  }
  return true;
}
