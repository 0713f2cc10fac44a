// Runs ESLint over many files, with progress on a terminal.
import type { ESLint } from "eslint";

const FILES_PER_STEP = 25;

export async function lintWithProgress(eslint: ESLint, files: readonly string[]): Promise<ESLint.LintResult[]> {
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\u001b[K${text}`);
  const results: ESLint.LintResult[] = [];
  try {
    for (let done = 0; done < files.length; done += FILES_PER_STEP) {
      show(`Reading files: ${done} of ${files.length}`);
      results.push(...(await eslint.lintFiles(files.slice(done, done + FILES_PER_STEP))));
    }
  } finally {
    show("");
  }
  return results;
}

/** ESLint counts a file that no config matches as ignored. */
export async function lintedAmong(eslint: ESLint, files: readonly string[]): Promise<string[]> {
  const ignored = await Promise.all(files.map((path) => eslint.isPathIgnored(path)));
  return files.filter((_, index) => ignored[index] === false);
}
