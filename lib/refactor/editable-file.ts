// A source file that is about to be edited: its exact text, its syntax and its writer's style.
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

export interface Style {
  lineEnd: string;
  quote: string;
  semicolon: string;
  indent: string;
  /** Inside the braces of an import. */
  padding: string;
  /** A longer import has one name on each line. */
  width: number;
  /** Whether a type is imported as `{ type A }` among values. */
  hasInlineTypes: boolean;
}

const USUAL_WIDTH = 80;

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
    const imports = this.imports().map(
      ({
        record,
        source: {
          range: [start, end],
        },
      }): Reference => {
        // A reference comment may leave out the `./`.
        const isComment =
          record.form === "type" &&
          record.bindings.length === 0 &&
          this.text.slice(start + 1, end - 1) !== record.specifier;
        return {
          kind: isComment ? "url" : "module",
          specifier: isComment ? this.text.slice(start + 1, end - 1) : record.specifier,
          range: [start + 1, end - 1],
        };
      },
    );
    const starts = new Set(imports.map(({ range }) => range[0]));
    return [...imports, ...otherReferencesIn(this.path).filter(({ range }) => !starts.has(range[0]))];
  });

  /** A relative import of a script, which shows whether extensions are written. */
  get relativeModel(): string | undefined {
    return this.imports()
      .map(({ record }) => record.specifier)
      .find((one) => isRelative(one) && (isScript(one) || !/\.\w{2,6}$|\?/.test(one)) && !isComponent(one));
  }

  readonly style = once((): Style => {
    const { text } = this;
    const texts = this.statements
      .filter((one) => "source" in one && one.source)
      .map(({ range }) => text.slice(...range));
    const [lists, code] = [
      texts.filter((one) => one.includes("{")),
      texts.length > 0 ? texts.join("\n") : this.source.text,
    ];
    const lengthOnOneLine = (one: string): number => one.replaceAll(/,?\s+(?=\})|\s+/g, " ").length;
    const fitted = lists.filter((one) => one.includes(",") && !one.includes("\n")).map(({ length }) => length);
    const wrapped = lists.filter((one) => one.includes("\n")).map(lengthOnOneLine);
    const longestLines = text
      .split("\n")
      .map(({ length }) => length)
      .sort((a, b) => b - a);
    const usual = (longestLines[Math.floor(longestLines.length / 50)] ?? 0) > USUAL_WIDTH + 5 ? 100 : USUAL_WIDTH;
    return {
      lineEnd: /\r?\n/.exec(text)?.[0] ?? "\n",
      quote: /["']/.exec(code)?.[0] ?? '"',
      semicolon: /;\s*$/m.test(code) || code.trim() === "" ? ";" : "",
      indent: /^(?:\t| {2,4})(?=[^\s*])/m.exec(lists.join("\n") + text)?.[0] ?? "  ",
      padding: lists.length > 0 && lists.every((one) => /\{\S/.test(one)) ? "" : " ",
      width: Math.max(...fitted, Math.min(usual, ...wrapped.map((length) => Math.max(USUAL_WIDTH, length - 1)))),
      hasInlineTypes: lists.some((one) => /[{,]\s*type\s/.test(one)),
    };
  });

  /** The text to write. */
  edited(edits: readonly TextEdit[]): string {
    return this.mark + withEdits(this.text, edits);
  }

  /** Puts a specifier between the quotes that are there. */
  rewrite({ range }: Pick<Reference, "range">, specifier: string): TextEdit {
    const quote = this.text.charAt(range[0] - 1);
    return {
      range,
      text: /["'`]/.test(quote) ? specifier.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) : specifier,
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
