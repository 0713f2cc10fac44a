// Consumes tokens from the start of a text.
import type { Line } from "./drawing.js";

export class Scanner {
  private rest: string;

  constructor(
    private readonly source: string,
    private readonly firstNumber = 1,
  ) {
    this.rest = source;
  }

  /** The line of the next token. */
  get line(): Line {
    const rest = this.rest.trimStart();
    const above = this.source.slice(0, this.source.length - rest.length).split("\n");
    return { number: this.firstNumber + above.length - 1, text: [above.at(-1), ...rest.split("\n", 1)].join("") };
  }

  get isDone(): boolean {
    return this.rest.trim() === "";
  }

  /** `pattern` must start with `^`. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    return this.takeFrom(this.rest.trimStart(), pattern);
  }

  takeInLine(pattern: RegExp): RegExpExecArray | undefined {
    return this.takeFrom(this.rest.replace(/^[^\S\n]+/, ""), pattern);
  }

  private takeFrom(text: string, pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(text) ?? undefined;
    if (match) this.rest = text.slice(match[0].length);
    return match;
  }
}
