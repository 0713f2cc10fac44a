const MS_BETWEEN_LINES = 50;

/** One line on a terminal, written over and over. A pipe or a log gets nothing. */
export class Progress {
  private shownAt = -Infinity;

  /** Empty text clears the line. */
  show(text: string): void {
    if (!process.stderr.isTTY || (text !== "" && performance.now() - this.shownAt < MS_BETWEEN_LINES)) return;
    this.shownAt = performance.now();
    process.stderr.write(`\r\u001b[K${text}`);
  }
}
