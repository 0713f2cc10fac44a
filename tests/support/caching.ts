// Lints a folder with and without ESLint's cache, and lists the files that were cache misses.
import path from "node:path";
import { ESLint } from "eslint";
import { expect } from "vitest";

export function cachedLinting(cwd, config, options = {}) {
  let linted = [];
  const witness = { create: ({ physicalFilename }) => (linted.push(path.relative(cwd, physicalFilename)), {}) };
  const overrideConfig = [...config, { plugins: { test: { rules: { witness } } }, rules: { "test/witness": 2 } }];
  const common = { cwd, overrideConfigFile: true, overrideConfig, ...options };
  const create = () => new ESLint({ ...common, cache: true, cacheLocation: `${cwd}/../cache` });
  const [kept, plain] = [create(), new ESLint(common)];
  const reportsOf = (results) =>
    results.flatMap(({ filePath, messages, suppressedMessages }) =>
      [...messages, ...suppressedMessages].map((message) => ({ file: path.relative(cwd, filePath), ...message })),
    );

  /** Fails unless the cached and the uncached run give the same reports. */
  return async ({ patterns = ["."], keepsInstance = false } = {}) => {
    linted = [];
    const reports = reportsOf(await (keepsInstance ? kept : create()).lintFiles(patterns));
    const missed = [...new Set(linted)].sort();
    expect(reports).toEqual(reportsOf(await plain.lintFiles(patterns)));
    return { linted: missed, reports, reported: reports.map(({ file }) => file) };
  };
}
