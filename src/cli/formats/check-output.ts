// Formats the results of `keel check`, with a built-in format or with one of ESLint's formatters.
import type { ESLint } from "eslint";
import { groupBy } from "../../../lib/base/memo.js";
import { resolvePath, toPath } from "../../../lib/disk/paths.js";
import { installedFolderOf } from "../../../lib/resolution/manifests.js";
import type { Analysis } from "../../analysis/analysis.js";
import type { Finding } from "../../analysis/findings.js";
import { workingFolder } from "../opening.js";
import { ANNOTATION_FORMATS, formatAnnotations, type Annotation } from "./annotations.js";

export async function formatResults(
  analysis: Analysis,
  name: string,
  results: ESLint.LintResult[],
  meta: object,
): Promise<string> {
  const builtIn = ANNOTATION_FORMATS.find((format) => format === name);
  // A formatter of the same name that the project has installed comes first.
  const isInstalled = (): boolean =>
    analysis.read(() => installedFolderOf(`eslint-formatter-${name}`, analysis.cwd)) !== undefined;
  // These two are common, and need not load ESLint.
  if (name === "json" && !isInstalled())
    return JSON.stringify(results.toSorted((a, b) => (a.filePath < b.filePath ? -1 : 1)));
  if (name === "stylish" && results.every(({ messages }) => messages.length === 0) && !isInstalled()) return "";
  if (builtIn && !isInstalled()) {
    const { findings } = await analysis.check();
    return analysis.read(() => formatAnnotations(builtIn, annotationsOf(results, findings), workingFolder()));
  }
  // A formatter's path starts at the user's working folder, which may be below ESLint's.
  return analysis.format(/^[^@].*[\\/]/.test(name) ? resolvePath(workingFolder(), name) : name, results, meta);
}

function annotationsOf(results: readonly ESLint.LintResult[], findings: readonly Finding[]): Annotation[] {
  const byPlace = groupBy(findings, ({ file, ruleId, line, column }) => [file.nativePath, ruleId, line, column].join());
  return results.flatMap(({ filePath, messages }) =>
    messages.map((one): Annotation => {
      const { ruleId, message, severity, fatal, endLine, endColumn } = one;
      // A warning about an ignored file has no position.
      const [line, column] = [one.line || 1, one.column || 1];
      const finding = byPlace.get([filePath, ruleId, line, column].join())?.[0];
      return {
        path: toPath(filePath),
        ...{ line, column, endLine, endColumn, message },
        rule: ruleId ?? (fatal ? "syntax-error" : "eslint"),
        isError: severity === 2,
        subject: finding?.subjects.join() ?? message,
        url: finding?.file.setup.rules.find(({ id }) => id === ruleId)?.url,
      };
    }),
  );
}
