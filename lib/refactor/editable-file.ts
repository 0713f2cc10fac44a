// A source file that is about to be edited: its exact text, its syntax and its style.
import { statementsOf, type Node } from "../ast/nodes.js";
import { ConfigError } from "../base/config-error.js";
import { once } from "../base/memo.js";
import { isComponent, isScript, isSource } from "../disk/file-types.js";
import { editableTextOf } from "../disk/text-files.js";
import { scriptsInPlace } from "../modules/components.js";
import type { WrittenImport } from "../modules/inline-imports.js";
import { hasSyntaxError } from "../modules/parsing.js";
import { importsIn } from "../modules/tree-imports.js";
import { SavedSource } from "../origins/saved-source.js";
import { isRelative } from "../resolution/specifiers.js";
import { withEdits, type TextEdit } from "../text/edits.js";
import { otherReferencesIn, type Reference } from "./references.js";
import { codeStyleOf, type Style } from "./style.js";
import { escaped } from "../text/literals.js";

export class EditableFile {
  readonly text: string;
  private readonly mark: string;
  /** For a component, the scripts at their positions. For a file that is not code, nothing. */
  readonly source: SavedSource;

  /** `name` is the path as errors show it. */
  constructor(
    readonly path: string,
    readonly name: string,
  ) {
    const read = editableTextOf(path);
    if (!read) throw new ConfigError(`${name} is not UTF-8, so keel cannot edit it. Convert it first.`);
    ({ text: this.text, mark: this.mark } = read);
    const code = isSource(path) ? scriptsInPlace(path, this.text) : "";
    if (hasSyntaxError(path, code)) throw new ConfigError(`${name} does not parse. Fix its syntax first.`);
    this.source = new SavedSource(isSource(path) ? path : `${path}.js`, code, {
      sourceType: "module",
      jsxPragma: null,
    });
  }

  get statements(): Node[] {
    return statementsOf(this.source.ast);
  }

  readonly imports = once((): readonly WrittenImport[] => importsIn(this.path, this.source.ast, this.source.text));

  /** Every place that names another file. */
  readonly references = once((): Reference[] => {
    const imports = this.imports().map(({ record, source }): Reference => {
      const range = [source.range[0] + 1, source.range[1] - 1] as const;
      const written = this.text.slice(...range);
      // A reference comment may leave out the `./`.
      const isComment = record.form === "type" && record.bindings.length === 0 && written !== record.specifier;
      return isComment
        ? { kind: "url", specifier: written, range }
        : { kind: "module", specifier: record.specifier, range };
    });
    const starts = new Set(imports.map(({ range }) => range[0]));
    return [...imports, ...otherReferencesIn(this.path).filter(({ range }) => !starts.has(range[0]))];
  });

  /** A relative import of a script, which shows whether extensions are written. */
  get relativeModel(): string | undefined {
    return this.imports()
      .map(({ record }) => record.specifier)
      .find((one) => isRelative(one) && (isScript(one) || !/\.\w{2,6}$|\?/.test(one)) && !isComponent(one));
  }

  readonly style = once((): Style => codeStyleOf(this.text, this.source));

  /** The text to write. */
  edited(edits: readonly TextEdit[]): string {
    return this.mark + withEdits(this.text, edits);
  }

  /** Puts a specifier between the quotes that are there. */
  rewrite({ range }: Pick<Reference, "range">, specifier: string): TextEdit {
    const quote = this.text.charAt(range[0] - 1);
    return {
      range,
      text: /["'`]/.test(quote) ? escaped(specifier, quote) : specifier,
    };
  }

  /** A statement's range without a `;` that only guards the next line. */
  spanOf({ range: [start, end] }: Node): [number, number] {
    return [start, end - (/\s*\n\s*;$/.exec(this.text.slice(start, end))?.[0].length ?? 0)];
  }

  /** Removes a range, and its lines if nothing else is on them. */
  removal([start, end]: readonly [number, number]): TextEdit {
    const indent = this.text.slice(this.text.lastIndexOf("\n", start - 1) + 1, start);
    const rest = /^[ \t]*(?:\r?\n|$)/.exec(this.text.slice(end, end + 200))?.[0];
    const isAlone = start === 0 || indent.trim() === "";
    return {
      range:
        isAlone && rest !== undefined ? [start === 0 ? 0 : start - indent.length, end + rest.length] : [start, end],
      text: "",
    };
  }
}
