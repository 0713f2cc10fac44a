// Moves top-level declarations from one file to another, new or existing.
import { ConfigError } from "../base/config-error.js";
import { mockersOfExports } from "../conventions/mocked-modules.js";
import { isDeclaration, isScript, isTypeScript, withoutSourceExtension } from "../disk/file-types.js";
import { kindOf } from "../disk/folders.js";
import { folderOf } from "../disk/paths.js";
import { commonJsExportOf } from "../modules/exported-values.js";
import { summaryOf } from "../modules/reading.js";
import { probe } from "../resolution/probing.js";
import { Arrival } from "./arrival.js";
import { remainderOf } from "./departure.js";
import type { Draft } from "./draft.js";
import type { EditableFile } from "./editable-file.js";
import { mayHaveEffects } from "./effects.js";
import { entryIgnoringCase } from "./file-names.js";
import { isPublishedEntry, isReadStatically, isRouted } from "./fixed-paths.js";
import { augmenterOf, notesOnOwnPath } from "./hidden-users.js";
import { assertInProject } from "./move-files.js";
import {
  assertNoClashInBarrels,
  starBarrelsOf,
  exportsToKeep,
  redirectImporters,
  type Exports,
} from "./redirecting.js";
import { selectionOf, namesUsedBy, type Selection } from "./selection.js";
import { licenceIn, topLevelOf, type TopLevel, type Unit } from "./top-level.js";

export function moveDeclarations(draft: Draft, from: string, wanted: readonly string[], to: string): Draft {
  const { source, selection, header } = draft.read(() => {
    assertMovable(draft, from, to);
    const top = topLevelOf(draft, from);
    const chosen = selectionOf(top, wanted, (names) => exportsToKeep(draft, from, top.exportNamesOf(names)).length > 0);
    assertFits(draft, top, chosen, to);
    assertMayLeave(draft, top, chosen);
    return { source: top, selection: chosen, header: kindOf(to) === undefined ? headerFor(top, chosen) : undefined };
  });
  const relocations = [{ from, to, isWholeFile: false }];
  // Specifiers are checked by resolving them, so the new file has to be there.
  const prepared = header === undefined ? draft : draft.with({ writes: new Map([[to, header]]), relocations });
  return prepared.read(() => {
    const notes: string[] = [];
    const { moved, staying, names } = selection;
    const exports = new Map(
      [...names].flatMap((local) =>
        (source.exportNames.get(local) ?? []).map((name) => [name, source.isExportedAsType(local)] as const),
      ),
    );
    const kept = exportsToKeep(prepared, from, [...exports.keys()]);
    const usedHere = [...namesUsedBy(staying)].filter((name) => names.has(name));
    const usedThere = [...namesUsedBy(moved)].filter((name) => !names.has(name) && source.unitsByName.has(name));
    const isUnexported = (name: string, users: readonly Unit[]): boolean =>
      !source.exportNames.has(name) || (source.isExportedAsType(name) && namesUsedBy(users, "values").has(name));
    const newExportsThere = usedHere.filter((name) => isUnexported(name, staying));
    const newExportsHere = usedThere.filter((name) => isUnexported(name, moved));
    if (newExportsHere.length > 0 && (isRouted(from) || summaryOf(from).side === "server"))
      throw new ConfigError(
        `${source.file.name} would have to export \`${newExportsHere.join("`, `")}\`, and its framework gives its exports a meaning. Move that too.`,
      );
    assertNoClashInBarrels(
      prepared,
      to,
      [...exports.keys(), ...newExportsThere].filter((name) => name !== "default"),
      from,
    );
    assertNoClashInBarrels(prepared, from, newExportsHere, from);

    const writes = new Map<string, string | null>(redirectImporters(prepared, from, to, exports, kept, notes));
    // A declaration that nothing would export is exported, as the file that it is in would otherwise not need it.
    const unused = wanted.filter(
      (name) => names.has(name) && !source.exportNames.has(name) && !namesUsedBy(moved).has(name),
    );
    writes.set(
      to,
      new Arrival(prepared, source, selection, to, notes).text([...newExportsThere, ...unused], usedThere),
    );
    writes.set(
      from,
      remainderOf(
        prepared,
        source,
        selection,
        { to, usedHere, newExportsHere, kept, isImported: importsRemain(prepared, from, exports, kept) },
        notes,
      ),
    );

    const hasValues = moved.some(({ isType }) => !isType);
    for (const mocker of hasValues && exports.size > 0
      ? mockersOfExports(prepared.projectOf(from), from, [...exports.keys()])
      : [])
      notes.push(
        `${draft.nameOf(mocker)} mocks ${source.file.name}, which no longer has what has moved. Mock ${draft.nameOf(to)} too, if the test needs that.`,
      );
    notes.push(...notesOnCode(draft, source, selection, to));
    for (const [path, helpers] of [
      [from, newExportsHere],
      // A pattern in `exports` may match a new file, but no user of the package imports that yet.
      [to, header === undefined ? newExportsThere : []],
    ] as const) {
      const entry = helpers.length > 0 ? starBarrelsOf(prepared, path).find(isPublishedEntry) : undefined;
      if (entry !== undefined)
        notes.push(`${draft.nameOf(entry)} now makes \`${helpers.join("`, `")}\` public. Check that it should.`);
    }
    return draft.with({
      writes,
      relocations,
      notes,
      changesEffects: hasValues && mayHaveEffects(prepared, header === undefined ? [from, to] : [from]),
    });
  });
}

function assertMovable(draft: Draft, from: string, to: string): void {
  for (const path of [from, to]) {
    assertInProject(draft, path);
    if (path === from && kindOf(path) !== "file") throw new ConfigError(`${draft.nameOf(path)} is not a file.`);
    if (!isScript(path) || isDeclaration(path) || kindOf(path) === "folder")
      throw new ConfigError(
        `declarations move only between JavaScript and TypeScript files, and ${draft.nameOf(path)} is not one.`,
      );
    if (kindOf(path) === "file" && isCommonJs(topLevelOf(draft, path).file))
      throw new ConfigError(
        `${draft.nameOf(path)} is CommonJS, and declarations move only between ES modules. Move the whole file.`,
      );
  }
  if (from === to) throw new ConfigError(`the declarations are already in ${draft.nameOf(to)}.`);
  const twin = entryIgnoringCase(to) ?? probe(withoutSourceExtension(to));
  if (twin !== undefined && (twin !== to || kindOf(to) !== "file"))
    throw new ConfigError(
      `${draft.nameOf(to)} would clash with ${draft.nameOf(twin)}, as an import could mean either.`,
    );
}

/** Whether the code is for one side only. Plain data and types are not. */
function sideOfMoved(top: TopLevel, { moved }: Selection): string | undefined {
  const { side } = summaryOf(top.file.path);
  const isAction = ({ node, range }: Unit): boolean =>
    node.type.startsWith("Export") && top.file.text.slice(...range).includes("async");
  const needsBrowser = ({ hasJsx, values }: Unit): boolean =>
    hasJsx || [...values].some((name) => /^(?:use[A-Z]|createContext$|React$)/.test(name));
  return moved.some(side === "server" ? isAction : needsBrowser) ? side : undefined;
}

function assertMayLeave(draft: Draft, top: TopLevel, { names }: Selection): void {
  const { path, name } = top.file;
  const exported = top.exportNamesOf(names);
  const fixed = exported.find((one) => isReadStatically(path, one));
  if (fixed !== undefined) throw new ConfigError(`a router reads \`${fixed}\` from ${name} itself, so it has to stay.`);
  const augmenter = exported.length > 0 ? augmenterOf(draft, path, exported) : undefined;
  if (augmenter !== undefined)
    throw new ConfigError(`${draft.nameOf(augmenter)} adds to that code with \`declare module\`. Move the whole file.`);
}

/** What may no longer work, though every import does. */
function notesOnCode(draft: Draft, top: TopLevel, { moved, staying }: Selection, to: string): string[] {
  const textOf = ({ range }: Unit): string => top.file.text.slice(...range);
  const reader = moved.findLast(
    (unit) =>
      /\b(?:process\.env|globalThis|window)\b/.test(textOf(unit)) && !/=>|\b(?:function|class)\b/.test(textOf(unit)),
  );
  const isSetUp = reader && staying.some(({ names, range }) => names.length === 0 && range[0] < reader.range[0]);
  return [
    ...(isSetUp
      ? [`\`${reader.names.join()}\` reads a global before the statements above it in ${top.file.name} have run.`]
      : []),
    ...(folderOf(to) === folderOf(top.file.path) ? [] : notesOnOwnPath(draft, to, moved.map(textOf).join("\n"))),
  ];
}

function assertFits(draft: Draft, top: TopLevel, selection: Selection, to: string): void {
  const refuse = (cause: string): never => {
    throw new ConfigError(`${draft.nameOf(to)} cannot take that code, as ${cause}.`);
  };
  if (isTypeScript(top.file.path) && !isTypeScript(to)) refuse("it is not TypeScript");
  if (selection.moved.some(({ hasJsx }) => hasJsx) && isTypeScript(to) && !to.endsWith("x"))
    refuse("JSX needs a .tsx file");
  const wanted = sideOfMoved(top, selection);
  const side = kindOf(to) === "file" ? summaryOf(to).side : wanted;
  if (wanted !== undefined && side !== wanted) refuse(`it has no "use ${wanted}"`);
  if (side !== undefined && side !== summaryOf(top.file.path).side && selection.moved.some(({ isType }) => !isType))
    refuse(`it has "use ${side}"`);
}

/** The comments and the directive at the top of the source that hold for the moved code too. */
function headerFor(top: TopLevel, selection: Selection): string {
  const { source, statements, text } = top.file;
  const { quote, semicolon, lineEnd } = top.file.style();
  const end = Math.min(statements[0]?.range[0] ?? 0, top.units[0]?.range[0] ?? Infinity);
  const above = source.getAllComments().filter(({ range }) => range[1] <= end);
  const licence = licenceIn(above, source);
  const comments = above.filter(
    (one) => licence.includes(one) || /@(?:ts-(?:no)?check|jsx|flow)|eslint-disable(?!-)/i.test(one.value),
  );
  const side = sideOfMoved(top, selection);
  return [
    ...comments.map(({ range }) => text.slice(...range)),
    ...(side === undefined ? [] : [`${quote}use ${side}${quote}${semicolon}`]),
  ]
    .map((line) => line + lineEnd)
    .join("");
}

/** Whether anything still needs the file once the exports have gone. */
function importsRemain(draft: Draft, from: string, exports: Exports, kept: readonly string[]): boolean {
  return (
    kept.length > 0 ||
    draft.referrersOf(from).some((path) => {
      const records = isScript(path) ? draft.importsBetween(path, from) : [];
      return (
        records.length === 0 ||
        records.some(({ bindings }) => bindings.length === 0 || bindings.some(({ imported }) => !exports.has(imported)))
      );
    })
  );
}

/** An assignment to `exports` may be nested, as in a universal module. In an ES module, `exports` is any other word. */
function isCommonJs({ path, statements, text }: EditableFile): boolean {
  if (path.endsWith(".cjs") || statements.some(commonJsExportOf)) return true;
  return !statements.some(({ type }) => type.startsWith("Export")) && /^\s*(?:module\.)?exports\b(?![:,])/m.test(text);
}
