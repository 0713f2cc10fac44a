// Collects changes to the imports and re-exports of one file, and writes them in the file's style.
import { isDirective, type Node } from "../ast/nodes.js";
import { EVERYTHING } from "../modules/summary.js";
import { hasComment } from "../origins/source.js";
import type { TextEdit } from "../text/edits.js";
import { clauseOf, render, withoutTrailingComment, type Clause, type ImportedName } from "./clauses.js";
import type { EditableFile } from "./editable-file.js";
import type { Style } from "./style.js";

export class ImportEdits {
  private readonly clauses = new Map<Node, Clause>();
  private readonly changed = new Set<Node>();
  private readonly added: { clause: Clause; after: Node | undefined }[] = [];

  constructor(
    private readonly file: EditableFile,
    private readonly style: Style = file.style(),
  ) {
    for (const node of file.statements) {
      const clause = clauseOf(file, node);
      if (clause) this.clauses.set(node, clause);
    }
  }

  /** Takes names out of a statement, and returns a statement that has just those. */
  remove(node: Node, isRemoved: (name: ImportedName) => boolean): Clause | undefined {
    const taken = this.copyOf(node, isRemoved);
    const clause = this.clauses.get(node);
    if (!clause || !taken) return undefined;
    clause.names = clause.names.filter((name) => !isRemoved(name));
    this.changed.add(node);
    return clause.names.length > 0 ? withoutTrailingComment(taken) : taken;
  }

  copyOf(node: Node, isWanted: (name: ImportedName) => boolean): Clause | undefined {
    const clause = this.clauses.get(node);
    const names =
      clause?.names.filter(isWanted).map(({ imported, local, isType }) => ({ imported, local, isType })) ?? [];
    return clause && names.length > 0 ? { ...clause, names } : undefined;
  }

  /** Joins a statement of the same kind if there is one. Otherwise it goes after `after`, or after the last import. */
  add(clause: Clause, after?: Node): void {
    const isPlain = (one: Clause): boolean =>
      one.names.length > 0 &&
      !one.attributes &&
      one.names.every(({ imported }) => imported !== EVERYTHING && (imported !== "default" || !one.isType));
    const defaultsIn = (one: Clause): number => one.names.filter(({ imported }) => imported === "default").length;
    const takes = (one: Clause): boolean =>
      one.keyword === clause.keyword &&
      one.specifier === clause.specifier &&
      one.isType === clause.isType &&
      one.lead === clause.lead &&
      isPlain(one) &&
      isPlain(clause) &&
      defaultsIn(one) + defaultsIn(clause) < 2;
    const existing = [...this.clauses].find(
      ([node, one]) => takes(one) && !hasComment(this.file.source, node) && this.isInSameScript(node, after),
    );
    const host = existing?.[1] ?? this.added.find((one) => takes(one.clause))?.clause;
    if (existing) this.changed.add(existing[0]);
    if (host) host.names.push(...clause.names.filter(({ local }) => !host.names.some((one) => one.local === local)));
    else if (clause.names.length > 0) this.added.push({ clause: { ...clause, names: [...clause.names] }, after });
  }

  /** Adds an import that takes no names, unless the file has it. */
  addBare(specifier: string): void {
    if (![...this.clauses.values()].some((one) => one.specifier === specifier && !one.isType))
      this.added.push({ clause: { keyword: "import", specifier, isType: false, names: [] }, after: undefined });
  }

  /** Adds values and types, in one statement or in two as the file does it. */
  addNames(
    keyword: Clause["keyword"],
    specifier: string | undefined,
    names: readonly ImportedName[],
    after?: Node,
  ): void {
    const [values, types] = [names.filter(({ isType }) => !isType), names.filter(({ isType }) => isType)];
    const isJoint = this.style.hasInlineTypes && values.length > 0;
    this.add({ keyword, specifier, isType: false, names: isJoint ? [...names] : values }, after);
    for (const type of isJoint ? [] : types)
      this.add({ keyword, specifier, isType: true, names: [{ ...type, isType: false }] }, after);
  }

  /** Where the file's code starts, after its directives and its first imports. */
  get codeStart(): number {
    const { statements, source, text } = this.file;
    const isHead = (node: Node): boolean =>
      node.type === "ImportDeclaration" || node.type === "TSImportEqualsDeclaration" || isDirective(node);
    const first = statements.findIndex((node) => !isHead(node));
    const last = statements[(first < 0 ? statements.length : first) - 1];
    const next = statements[0]?.range[0] ?? text.length;
    // Comments at the top are about the file if an empty line, or nothing, follows them.
    const header = source
      .getAllComments()
      .findLast(
        ({ range: [, end], type }) =>
          end <= next && ((type as string) === "Shebang" || /^[ \t]*(?:(?:\r?\n){2}|\s*$)/.test(text.slice(end))),
      );
    const end = last ? this.file.spanOf(last)[1] : header?.range[1];
    return end === undefined
      ? 0
      : end + (/^[ \t]*(?:\/\/.*)?(?=\r?\n|$)/.exec(text.slice(end))?.[0].replace(/\r$/, "").length ?? 0);
  }

  edits(): TextEdit[] {
    const { file, style } = this;
    const textsAfter = (node: Node | undefined): string[] =>
      this.added
        .filter(({ after }) => after === node)
        .map(({ clause }) => (clause.lead ?? "") + render(clause, style) + (clause.trail ?? ""));
    const anchors = new Set([...this.changed, ...this.added.flatMap(({ after }) => after ?? [])]);
    const edits = [...anchors].flatMap((node): TextEdit[] => {
      const [clause, [start, end]] = [this.clauses.get(node), file.spanOf(node)];
      const indent = /[ \t]*$/.exec(file.text.slice(Math.max(0, start - 40), start))?.[0] ?? "";
      const { lead = "", trail = "" } = clause ?? {};
      const own =
        !this.changed.has(node) || !clause
          ? file.text.slice(start, end)
          : clause.names.length === 0
            ? undefined
            : this.rewritten(node, clause, indent);
      const separator = style.lineEnd + (/(?:^|\n)[ \t]*$/.test(file.text.slice(0, start)) ? indent : "");
      const texts = [
        ...(own === undefined ? [] : [lead + own + trail]),
        ...textsAfter(node).map((text) => text.replaceAll(style.lineEnd, separator)),
      ];
      const range = [start - lead.length, end + trail.length] as const;
      return [texts.length === 0 ? file.removal(range) : { range, text: texts.join(separator) }];
    });
    const loose = textsAfter(undefined)
      .join(style.lineEnd)
      .replace(/(?<=^|\n)(?=export )/, style.lineEnd);
    return loose === "" ? edits : withInsertion(edits, this.codeStart, loose, file, style);
  }

  /** Comments among the names are kept, by removing only the names. */
  private rewritten(node: Node, clause: Clause, indent: string): string {
    const { file, style } = this;
    const [start, end] = file.spanOf(node);
    if (!hasComment(file.source, node)) return render(clause, style).replaceAll(style.lineEnd, style.lineEnd + indent);
    const gone = (clauseOf(file, node)?.names ?? []).filter(
      ({ local }) => !clause.names.some((one) => one.local === local),
    );
    const cuts = gone.flatMap(({ range }) =>
      range
        ? file.removal([
            range[0],
            range[1] + (/^\s*, ?(?:[ \t]*\/\/[^\r\n]*)?/.exec(file.text.slice(range[1], end))?.[0].length ?? 0),
          ])
        : [],
    );
    return cuts
      .toReversed()
      .reduce(
        (text, { range }) => text.slice(0, range[0] - start) + text.slice(range[1] - start),
        file.text.slice(start, end),
      );
  }

  private isInSameScript(node: Node, other: Node | undefined): boolean {
    const [start, end] = [node.range[0], other?.range[0] ?? node.range[0]].sort((a, b) => a - b);
    return !this.file.text.slice(start, end).includes("</script");
  }
}

/** Adds lines after the line that ends at `at`. That line may be one which another edit removes. */
function withInsertion(
  edits: readonly TextEdit[],
  at: number,
  lines: string,
  { text }: EditableFile,
  { lineEnd }: Style,
): TextEdit[] {
  const covering = edits.find(({ range: [start, end], text: kept }) => kept === "" && start < at && at <= end);
  if (covering) return edits.map((edit) => (edit === covering ? { ...edit, text: lines + lineEnd } : edit));
  if (at === 0) return [{ range: [0, 0], text: lines + lineEnd + (text.trim() === "" ? "" : lineEnd) }, ...edits];
  const followsImport = /\b(?:from|import)\s*["'][^\n]*$/.test(text.slice(0, at));
  return [...edits, { range: [at, at], text: (followsImport ? "" : lineEnd) + lineEnd + lines }];
}
