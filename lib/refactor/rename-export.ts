// Renames an export in its own file, in the barrels that pass it on, and in all that import it.
import { withoutExport } from "../ast/declarations.js";
import { moduleNameOf, type Node } from "../ast/nodes.js";
import { ConfigError } from "../base/config-error.js";
import { appendTo, getOrCreate } from "../base/memo.js";
import { mockersOf } from "../conventions/mocked-modules.js";
import { isComponent, isSource } from "../disk/file-types.js";
import type { WrittenImport } from "../modules/inline-imports.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import type { Variable } from "../origins/scopes.js";
import { sourcePathOf } from "../resolution/target.js";
import type { TextEdit } from "../text/edits.js";
import type { Draft } from "./draft.js";
import { EditableFile } from "./editable-file.js";
import { isPublishedEntry, isReadByRouter } from "./fixed-paths.js";
import { augmenterOf, fileThatLooksUp } from "./hidden-users.js";
import { topLevelOf, type Unit } from "./top-level.js";

export function renameExport(draft: Draft, path: string, name: string, newName: string): Draft {
  return draft.read(() => {
    if (path.includes("/__mocks__/")) throw new ConfigError("a manual mock has the names of the module that it mocks.");
    const files = new Map<string, EditableFile>();
    const edits = new Map<string, TextEdit[]>();
    const open = (one: string): EditableFile => getOrCreate(files, one, () => new EditableFile(one, draft.nameOf(one)));
    const exporters = new Set([path]);
    const rename = new Rename(
      name,
      newName,
      (file, edit) => {
        appendTo(edits, file.path, edit);
      },
      (file) => exporters.add(file.path),
    );
    if (!rename.variable(open(path)))
      throw new ConfigError(`${draft.nameOf(path)} already uses the name \`${newName}\`.`);

    for (const exporter of exporters) {
      const shown = draft.nameOf(exporter);
      if (isPublishedEntry(exporter))
        throw new ConfigError(`\`${name}\` is a public name of a published package, through ${shown}.`);
      if (isReadByRouter(exporter, name) || !summaryOf(exporter).exportsKnown)
        throw new ConfigError(`a framework or a loader reads the exports of ${shown} by name.`);
      if (draft.projectOf(exporter).importMap.isKnownExportOf(exporter, newName))
        throw new ConfigError(`${shown} already exports \`${newName}\`.`);
      const mocker = mockersOf(draft.projectOf(exporter), exporter).find((one) => open(one).text.includes(name));
      if (mocker !== undefined) throw new ConfigError(`${draft.nameOf(mocker)} mocks \`${name}\` by its name.`);
      const augmenter = augmenterOf(draft, exporter, [name]);
      if (augmenter !== undefined) throw new ConfigError(`${draft.nameOf(augmenter)} adds to \`${name}\` by its name.`);
      for (const importer of draft.referrersOf(exporter)) {
        if (!isSource(importer))
          throw new ConfigError(`${draft.nameOf(importer)} imports ${shown}, and keel cannot rename in it.`);
        const resolve = draft.projectOf(importer).importMap.resolver.from(importer);
        for (const written of open(importer).imports())
          if (sourcePathOf(resolve(written.record.specifier)) === exporter) rename.inImport(open(importer), written);
      }
    }
    const finder = fileThatLooksUp(draft, name, new Set(edits.keys()));
    if (finder !== undefined) throw new ConfigError(`${draft.nameOf(finder)} may look \`${name}\` up by its name.`);
    const readsOwnName = ({ range }: Unit): boolean =>
      /(?:new\.target|constructor)\.name\b/.test(open(path).text.slice(...range));
    const units = topLevelOf(draft, path).unitsOf([name]);
    const showsName = units.some(({ node }) => {
      const declaration = withoutExport(node);
      return (
        declaration.type === "ClassDeclaration" &&
        (declaration.decorators.length > 0 || /(?:Error|Exception)$/.test(name))
      );
    });
    if (
      showsName ||
      units.some(readsOwnName) ||
      [...edits.keys()].some((one) => open(one).text.includes(`${name}.name`))
    )
      throw new ConfigError(`the program may read the name \`${name}\` as it runs.`);
    return draft.with({ writes: new Map([...edits].map(([one, own]) => [one, open(one).edited(own)])) });
  });
}

class Rename {
  constructor(
    private readonly name: string,
    private readonly newName: string,
    private readonly edit: (file: EditableFile, edit: TextEdit) => void,
    private readonly passesOn: (file: EditableFile) => void,
  ) {}

  /** Renames the top-level variable. False if the new name is in use, or if markup may use the old one. */
  variable(file: EditableFile): boolean {
    const { name, newName } = this;
    const variable = variableOf(file, name);
    const isTaken = file.source.scopeManager.scopes.some(
      ({ set, through }) => set.has(newName) || through.some(({ identifier }) => identifier.name === newName),
    );
    const sites = new Set<Node>([
      ...(variable?.identifiers ?? []),
      ...(variable?.references ?? []).map(({ identifier }) => identifier),
    ]);
    const isTag = [...sites].some(({ type }) => type === "JSXIdentifier");
    if (!variable || isTaken || isComponent(file.path) || (isTag && !/^\p{Lu}/u.test(newName))) return false;
    for (const site of sites) {
      const parent =
        site.parent?.type === "AssignmentPattern" && site.parent.left === site ? site.parent.parent : site.parent;
      const isShorthand = parent?.type === "Property" && parent.shorthand;
      this.replace(file, site, isShorthand ? `${name}: ${newName}` : newName);
      if (parent?.type === "ExportSpecifier" && parent.exported.range[0] === site.range[0]) this.passesOn(file);
      const closing = parent?.type === "JSXOpeningElement" ? parent.parent.closingElement : undefined;
      if (closing && !sites.has(closing.name)) this.replace(file, closing.name, newName);
    }
    return true;
  }

  inImport(file: EditableFile, { node, record }: WrittenImport): void {
    const { name, newName } = this;
    if (record.bindings[0]?.isStar) {
      if (!summaryOf(file.path).exports.has(name)) this.passesOn(file);
      return;
    }
    if (node.type !== "ImportDeclaration" && node.type !== "ExportNamedDeclaration") {
      const mayUse = record.bindings.some(
        ({ imported }) =>
          imported === name || (imported === EVERYTHING && (record.form === "export" || file.text.includes(name))),
      );
      if (mayUse) throw new ConfigError(`${file.name} takes \`${name}\` in a way that keel cannot rewrite.`);
      return;
    }
    for (const specifier of node.specifiers) {
      if (specifier.type === "ImportNamespaceSpecifier") this.inNamespace(file, specifier.local.name);
      if (specifier.type === "ImportNamespaceSpecifier" || specifier.type === "ImportDefaultSpecifier") continue;
      const [taken, given] =
        specifier.type === "ImportSpecifier"
          ? [specifier.imported, specifier.local]
          : [specifier.local, specifier.exported];
      if (moduleNameOf(taken) !== name) continue;
      if (moduleNameOf(given) === newName) this.edit(file, { range: [taken.range[0], given.range[1]], text: newName });
      else if (taken.range[0] !== given.range[0]) this.replace(file, taken, newName);
      else if (specifier.type === "ExportSpecifier") {
        this.replace(file, taken, newName);
        this.passesOn(file);
      } else if (!this.variable(file)) this.replace(file, taken, `${newName} as ${name}`);
    }
  }

  private inNamespace(file: EditableFile, local: string): void {
    const refuse = (): never => {
      throw new ConfigError(
        `${file.name} uses the module as a whole, so keel cannot find every use of \`${this.name}\`.`,
      );
    };
    if (isComponent(file.path) && file.text.includes(this.name)) refuse();
    for (const {
      identifier: { parent },
    } of variableOf(file, local)?.references ?? []) {
      const member =
        parent.type === "TSQualifiedName"
          ? parent.right
          : parent.type === "JSXMemberExpression" || (parent.type === "MemberExpression" && !parent.computed)
            ? parent.property
            : refuse();
      if (member.name !== this.name) continue;
      if (member.type === "JSXIdentifier") refuse();
      this.replace(file, member, this.newName);
    }
  }

  /** An identifier's range may include its type annotation. */
  private replace(file: EditableFile, { range: [start] }: Node, text: string): void {
    this.edit(file, { range: [start, start + this.name.length], text });
  }
}

const variableOf = (file: EditableFile, name: string): Variable | undefined => {
  const [, moduleScope] = file.source.scopeManager.scopes;
  const variable = moduleScope?.set.get(name);
  // A class has a second variable of its name, for its own body.
  const inner =
    variable?.defs.flatMap(({ node }) =>
      node.type === "ClassDeclaration" ? file.source.getDeclaredVariables(node) : [],
    ) ?? [];
  return (
    variable &&
    ({
      identifiers: variable.identifiers,
      references: [variable, ...inner].flatMap(({ references }) => references),
    } as Variable)
  );
};
