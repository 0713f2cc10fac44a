// The host, which is the file that declarations move into: their text, the imports that they need, and the names that
// must not clash.
import { isBuiltin } from "node:module";
import { withoutExport } from "../ast/declarations.js";
import { isWithinRange, moduleNameOf } from "../ast/nodes.js";
import { ConfigError } from "../base/config-error.js";
import { isTypeScript } from "../disk/file-types.js";
import { folderOf } from "../disk/paths.js";
import { exportKeyOf } from "../import-map/import-map.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { existingFile, sourcePathOf } from "../resolution/target.js";
import { withEdits, type TextEdit } from "../text/edits.js";
import { withoutTrailingComment } from "./clauses.js";
import type { Draft } from "./draft.js";
import { ImportEdits } from "./import-edits.js";
import { pathNamedBy, targetOf, type Reference } from "./references.js";
import { respell, specifierBetween, undeclaredNotes } from "./respelling.js";
import { namesUsedBy, type Selection } from "./selection.js";
import type { Style } from "./style.js";
import { topLevelOf, type TopLevel, type Unit } from "./top-level.js";

export class Arrival {
  private readonly host: TopLevel;
  private readonly style: Style;
  private readonly imports: ImportEdits;
  /** The host's own variables that the moved code uses. */
  private readonly needed = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly source: TopLevel,
    private readonly selection: Selection,
    path: string,
    private readonly notes: string[],
  ) {
    this.host = topLevelOf(draft, path);
    this.style = (this.host.units.length + this.host.imports.size > 0 ? this.host : source).file.style();
    this.imports = new ImportEdits(this.host.file, this.style);
  }

  /** `newExports` are the moved variables that have to be exported now, and `leftBehind` the source's that they use. */
  text(newExports: readonly string[], leftBehind: readonly string[]): string {
    this.dropImportsOfMoved();
    for (const name of this.selection.names) this.assertFree(name);
    const hidden = [...namesUsedBy(this.selection.moved, "globals")].find(
      (name) => this.host.unitsByName.has(name) || this.host.imports.has(name),
    );
    if (hidden !== undefined) this.clash(hidden);
    this.copyImports();
    this.importFromSource(leftBehind);

    const { file } = this.host;
    const { lineEnd } = this.style;
    const edits = this.imports.edits();
    const code = this.code(newExports).replaceAll(/\r?\n/g, lineEnd);
    const before = this.firstUserOnLoad();
    if (before !== undefined)
      return file.edited([...edits, { range: [before, before], text: code + lineEnd + lineEnd }]);
    const rest = file.edited(edits);
    const gap =
      rest.replace("\uFEFF", "").trim() === "" || rest.endsWith(lineEnd + lineEnd)
        ? ""
        : rest.endsWith("\n")
          ? lineEnd
          : lineEnd + lineEnd;
    return rest + gap + code + lineEnd;
  }

  private clash(name: string): never {
    throw new ConfigError(
      `\`${name}\` would clash with another use of that name in ${this.host.file.name}. Rename one of them first.`,
    );
  }

  /** A key that is equal for variables of the two files that have the same definition. */
  private meaningOf(top: TopLevel, local: string): string | undefined {
    const { path } = top.file;
    const imported = top.imports.get(local);
    if (!imported) return top.unitsByName.has(local) ? `${local}\0${path}` : undefined;
    return this.meaningOfImport(top, imported.written.record.specifier, imported.binding.imported);
  }

  private meaningOfImport({ file: { path } }: TopLevel, specifier: string, name: string): string {
    const { importMap } = this.draft.projectOf(path);
    const start = { target: importMap.resolver.from(path)(specifier), name };
    const end = (name === EVERYTHING ? undefined : importMap.definitionOf(start)) ?? start;
    const owner = [this.source, this.host].find(({ file }) => file.path === sourcePathOf(end.target));
    return exportKeyOf({ ...end, name: owner?.localOf(end.name) ?? end.name });
  }

  private dropImportsOfMoved(): void {
    const { host, source } = this;
    const movedByMeaning = new Map([...this.selection.names].map((name) => [this.meaningOf(source, name), name]));
    for (const { node, record } of host.file.imports()) {
      const movedName = (imported: string): string | undefined =>
        movedByMeaning.get(this.meaningOfImport(host, record.specifier, imported));
      const {
        keyword,
        isType = false,
        names = [],
      } = this.imports.remove(node, ({ imported }) => movedName(imported) !== undefined) ?? {};
      for (const { imported, local } of names) {
        const name = movedName(imported) ?? "";
        if (keyword === "import" && local !== name)
          throw new ConfigError(
            `${host.file.name} imports \`${name}\` as \`${local}\`. Give it the same name in both files first.`,
          );
        if (keyword === "export" && source.exportNames.get(name)?.includes(local) !== true)
          this.imports.addNames(
            "export",
            undefined,
            [{ imported: name, local, isType: isType || source.isType(name) }],
            node,
          );
      }
    }
    // The moved declaration is exported by itself.
    for (const { parent } of host.exportItems)
      this.imports.remove(
        parent,
        ({ imported, local }) =>
          this.selection.names.has(imported) && source.exportNames.get(imported)?.includes(local) === true,
      );
  }

  private assertFree(name: string): void {
    const { host, source } = this;
    const [own, other] = [this.meaningOf(source, name), this.meaningOf(host, name)];
    if (name !== "default" && ((other !== undefined && other !== own) || namesUsedBy(host.units, "globals").has(name)))
      this.clash(name);
    const { importMap } = this.draft.projectOf(host.file.path);
    for (const exported of source.exportNames.get(name) ?? [name]) {
      const isTaken =
        exported === "default"
          ? summaryOf(host.file.path).exports.has(exported)
          : importMap.isKnownExportOf(host.file.path, exported);
      const definition = isTaken
        ? importMap.definitionOf({ target: existingFile(host.file.path), name: exported })
        : undefined;
      if (isTaken && (!definition || sourcePathOf(definition.target) !== source.file.path)) this.clash(exported);
    }
  }

  /** Whether the host already has the variable. One that it imports only as a type is imported again, if a value is needed. */
  private isInHost(local: string): boolean {
    const [own, other] = [this.meaningOf(this.source, local), this.meaningOf(this.host, local)];
    if (other === undefined && own?.endsWith(`\0${this.host.file.path}`) === true && !own.startsWith(EVERYTHING))
      throw new ConfigError(
        `${this.source.file.name} imports \`${own.split("\0", 1).join("")}\` as \`${local}\`. Give it the same name in both files first.`,
      );
    if (other === undefined) return namesUsedBy(this.host.units, "globals").has(local) && this.clash(local);
    if (other !== own) this.clash(local);
    const imported = this.host.imports.get(local);
    if (!imported) this.needed.add(local);
    if (imported?.binding.typeOnly !== true || !namesUsedBy(this.selection.moved, "values").has(local)) return true;
    this.imports.remove(imported.written.node, (one) => one.local === local);
    return false;
  }

  private copyImports(): void {
    const [uses, values] = [namesUsedBy(this.selection.moved), namesUsedBy(this.selection.moved, "values")];
    const original = new ImportEdits(this.source.file);
    for (const { node, record } of this.source.file.imports().filter((one) => one.node.parent?.type === "Program")) {
      // A polyfill or a style sheet is loaded for the code's sake too.
      const isBare = node.type === "ImportDeclaration" && node.specifiers.length === 0 && !record.typeOnly;
      const isNeeded = ({ hasJsx, globals, isType, range }: Unit): boolean =>
        /\.(?:css|s[ac]ss|less)$/.test(record.specifier)
          ? hasJsx
          : !isType && (globals.size > 0 || /\.\s*[\w$]+\(/.test(this.source.file.text.slice(...range)));
      const isHost = (): boolean =>
        this.meaningOfImport(this.source, record.specifier, EVERYTHING).endsWith(`\0${this.host.file.path}`);
      if (isBare && this.selection.moved.some(isNeeded) && !isHost())
        this.imports.addBare(this.respelled({ kind: "module", specifier: record.specifier }));
      const locals = record.bindings.flatMap(({ local }) =>
        local !== undefined && uses.has(local) && !this.isInHost(local) ? local : [],
      );
      const copy = original.copyOf(node, ({ local }) => locals.includes(local));
      const clause = copy && withoutTrailingComment(copy);
      if (locals.length > 0 && !clause)
        throw new ConfigError(
          `the code uses \`${locals.join()}\`, which is imported with \`require\`. Write that as an import first.`,
        );
      if (!clause) continue;
      const specifier = this.respelled({ kind: "module", specifier: record.specifier });
      // What is left of an import may be only types, and must then load nothing.
      const isOnlyTypes =
        isTypeScript(this.host.file.path) &&
        clause.names.every((one) => one.isType || !values.has(one.local)) &&
        clause.names.some(({ isType }) => isType);
      this.imports.add(
        isOnlyTypes
          ? { ...clause, specifier, isType: true, names: clause.names.map((one) => ({ ...one, isType: false })) }
          : { ...clause, specifier },
      );
    }
  }

  private importFromSource(leftBehind: readonly string[]): void {
    const { source, host } = this;
    const values = namesUsedBy(this.selection.moved, "values");
    const names = leftBehind
      .filter((local) => !this.isInHost(local))
      .map((local) => ({
        imported: source.exportNames.get(local)?.[0] ?? local,
        local,
        isType: isTypeScript(host.file.path) && !values.has(local),
      }));
    if (names.length > 0)
      this.imports.addNames(
        "import",
        specifierBetween(this.draft, source.file, host.file.path, source.file.path, this.notes),
        names,
      );
  }

  private respelled(reference: Omit<Reference, "range">): string {
    const { draft, notes } = this;
    const [from, to] = [this.source.file, this.host.file];
    const wanted = targetOf(draft.projectOf(from.path).importMap.resolver, from.path, reference);
    const changesPackage = namedManifestOf(folderOf(from.path)) !== namedManifestOf(folderOf(to.path));
    if (!wanted) {
      if (changesPackage && reference.kind === "module" && !isBuiltin(reference.specifier))
        notes.push(...undeclaredNotes(draft, to.path, reference.specifier));
      return reference.specifier;
    }
    const before = { path: wanted.path, isPlain: pathNamedBy(from.path, reference) !== undefined };
    const specifier = respell(
      draft,
      { importer: to.path, reference, before, wanted, relativeModel: to.relativeModel ?? from.relativeModel },
      notes,
    );
    if (changesPackage && wanted.packageSpecifier === specifier)
      notes.push(...undeclaredNotes(draft, to.path, specifier));
    return specifier;
  }

  private code(newExports: readonly string[]): string {
    const { source, selection } = this;
    const { file } = source;
    const listed = source.exportItems.filter(({ local }) => selection.names.has(moduleNameOf(local)));
    const isPlain = ({ local, exported }: (typeof listed)[number]): boolean =>
      moduleNameOf(local) === moduleNameOf(exported) &&
      source.unitsByName.get(moduleNameOf(local))?.every(({ node }) => !node.type.startsWith("Export")) === true;
    const toExport = new Set([...newExports, ...listed.filter(isPlain).map(({ local }) => moduleNameOf(local))]);
    const parts = selection.moved.map(({ node, names, range: [start, end] }, index) => {
      const references = file.references().filter(({ range }) => isWithinRange(range, [start, end]));
      const edits: TextEdit[] = [
        ...references.map((reference) => file.rewrite(reference, this.respelled(reference))),
        ...(names.some((name) => toExport.has(name)) && !node.type.startsWith("Export")
          ? [{ range: [node.range[0], node.range[0]] as const, text: "export " }]
          : []),
      ];
      const previous = selection.moved[index - 1];
      const gap = previous && file.text.slice(previous.range[1], start);
      const text = withEdits(
        file.text.slice(start, end),
        edits.map(({ range, text: one }) => ({ range: [range[0] - start, range[1] - start], text: one })),
      );
      return (gap === undefined ? "" : gap.trim() === "" ? gap : "\n\n") + text;
    });
    const renamed = listed
      .filter((item) => !isPlain(item))
      .map(
        (item) =>
          `\n\nexport ${item.parent.exportKind === "type" ? "type " : ""}{ ${file.text.slice(...item.range)} }${this.style.semicolon}`,
      );
    return [...parts, ...renamed].join("");
  }

  /** The offset before which the code has to go, if the host's own statements may read it while it loads. */
  private firstUserOnLoad(): number | undefined {
    const { host, selection } = this;
    const readsMoved = (unit: Unit): boolean =>
      [...unit.readsOnLoad, ...namesUsedBy(host.closureOf(host.unitsOf(unit.callsOnLoad)), "values")].some((name) =>
        selection.names.has(name),
      );
    const user = host.units.find(readsMoved);
    const called = this.source.closureOf(
      this.source.unitsOf(selection.moved.flatMap(({ callsOnLoad }) => [...callsOnLoad])),
    );
    const early = new Set([
      ...selection.moved.flatMap(({ readsOnLoad }) => [...readsOnLoad]),
      ...namesUsedBy(called, "values"),
    ]);
    const late =
      user &&
      [...host.closureOf(host.unitsOf([...this.needed].filter((name) => early.has(name))))].find(
        ({ range, node, isType }) =>
          range[0] >= user.range[0] && !isType && withoutExport(node).type !== "FunctionDeclaration",
      );
    if (late)
      throw new ConfigError(
        `the code would read \`${late.names.join()}\` before ${host.file.name} has defined it. Reorder that file first.`,
      );
    return user?.range[0];
  }
}
