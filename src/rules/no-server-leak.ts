import { once } from "../../lib/base/memo.js";
import { browserImportsOf } from "../../lib/browser-code/browser-imports.js";
import { boundaryFor, ignoresDirective, type ServerOptions } from "../../lib/browser-code/server-reach.js";
import type { Chain } from "../../lib/import-graph/reach.js";
import { summaryOf } from "../../lib/modules/reading.js";
import { measuredFilesOf } from "../../lib/project-graph/measured-files.js";
import { sideOf } from "../../lib/modules/directives.js";
import { extendsBuiltIn, permits, requires } from "../../lib/strictness/comparisons.js";
import { chainProblem, describeChain, mayHaveChainBehind, UNREAD_MESSAGE } from "../syntax/chains.js";
import { defineRule } from "../runtime/define-rule.js";
import { about, type Problem } from "../runtime/problems.js";
import { fileGlobs, packageGlobs, sourceGlobs } from "../runtime/option-schemas.js";
import { IMPORT_TYPE_SUGGESTION, typeImportRepair } from "../edits/type-imports.js";

const ADVICE = "Call a server action, have the server pass the data down, or use `import type` for types";

type LeakProblem = Problem<"imported" | "reached" | "unread", "importType">;

export const noServerLeak = defineRule({
  name: "no-server-leak",
  description: "Keep server code out of the browser, through any chain of imports",
  type: "problem",
  fixable: true,
  options: {
    clientFiles: sourceGlobs('Files that run in the browser, besides those with "use client".'),
    serverFiles: fileGlobs("Project files that only the server may load, besides the built-in names."),
    serverPackages: packageGlobs("Packages to add to the built-in list."),
    allowPackages: packageGlobs("Packages to take off the list."),
  },
  strictness: {
    clientFiles: requires(),
    serverFiles: extendsBuiltIn,
    serverPackages: requires(),
    allowPackages: permits(),
  },
  messages: {
    imported: `This file runs in the browser, and may not import {{last}}, which is server code. ${ADVICE}.`,
    reached: `This file runs in the browser, and this import loads server code: {{chain}}. ${ADVICE}. Or move what the browser needs to a file of its own.`,
    unread: UNREAD_MESSAGE,
  },
  suggestions: IMPORT_TYPE_SUGGESTION,
  prepare(options: ServerOptions) {
    const boundaryIn = boundaryFor(options);

    return function* (file) {
      const [{ isClientFile, reach }, side] = [boundaryIn(file.project), sideOf(file.text)];
      if (!isClientFile(file.path, side)) return;
      const inBrowser = once(() =>
        browserImportsOf(file.project.importMap, file, side === undefined || ignoresDirective(file.path)),
      );
      for (const imported of file.imports) {
        const record = mayHaveChainBehind(file, imported, reach) ? inBrowser()(imported) : undefined;
        const describe = (chain: Chain): LeakProblem => ({
          ...about(file, imported),
          id: chain.unread !== undefined ? "unread" : chain.targets.length === 1 ? "imported" : "reached",
          data: describeChain(file, chain),
          ...typeImportRepair(file, imported),
        });
        const problem = record && chainProblem(file, imported, reach, describe, record);
        if (problem) yield problem;
      }
    };
  },
  *deadOptions(options, project) {
    const hasClientFile = (): boolean => measuredFilesOf(project).some((path) => summaryOf(path).side === "client");
    if (Object.keys(options).length === 0 && !hasClientFile())
      yield { key: "clientFiles", cause: 'is not set, and no file has "use client"' };
  },
  demandsOn: (options, { project, path, text }) => ({
    bans: boundaryFor(options)(project).isClientFile(path, sideOf(text))
      ? ["May not load server code, as it runs in the browser."]
      : [],
  }),
});
