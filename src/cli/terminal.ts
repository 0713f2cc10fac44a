// What the command writes to standard error while it works.

const MS_BETWEEN_UPDATES = 50;
const CLEAR_LINE = "\r\u001b[K";

let progressShownAt: number | undefined;

/** Rewrites one progress line. It prints nothing if standard error is not a terminal. */
export function showProgress(text: string): void {
  const isDue = progressShownAt === undefined || performance.now() - progressShownAt >= MS_BETWEEN_UPDATES;
  if (!process.stderr.isTTY || !isDue) return;
  progressShownAt = performance.now();
  process.stderr.write(CLEAR_LINE + text);
}

export function showFilesChecked(checked: number, total: number): void {
  if (checked === total) clearProgress();
  else showProgress(`Checking files: ${checked} of ${total}`);
}

export function clearProgress(): void {
  if (progressShownAt !== undefined) process.stderr.write(CLEAR_LINE);
  progressShownAt = undefined;
}

export function printNote(text: string): void {
  clearProgress();
  console.error(text.startsWith("keel: ") ? text : `keel: ${text}`);
}
