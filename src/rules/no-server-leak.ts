import { boundaryFor, type ServerOptions } from "../../lib/conventions/server-reach.js";
import { sideOf } from "../../lib/modules/directives.js";
import { isServerCall } from "../../lib/modules/server-branches.js";
import { chainBehind, describeChain, UNREAD_MESSAGE } from "../syntax/chains.js";
import { defineRule } from "../runtime/define-rule.js";
import { about } from "../runtime/problems.js";
import { globs } from "../runtime/option-schemas.js";
import { IMPORT_TYPE_SUGGESTION, typeImportRepair } from "../edits/type-imports.js";
import { isStrippedFrom } from "./no-server-leak/route-exports.js";

const ADVICE = "Call a server action, have the server pass the data down, or use `import type` for types";

export const noServerLeak = defineRule({
  name: "no-server-leak",
  description: "Keep server code out of the browser, through any chain of imports",
  type: "problem",
  fixable: true,
  options: {
    clientFiles: globs('Files that run in the browser, besides those with "use client".'),
    serverFiles: globs("Project files that only the server may load, besides the built-in names."),
    serverPackages: globs("Packages to add to the built-in list."),
    allowPackages: globs("Packages to take off the list."),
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
      for (const imported of file.imports) {
        const chain = chainBehind(file, imported, reach);
        if (!chain || isServerCall(imported, file.program, file.text)) continue;
        // Route files have no directive such as "use client", so only a file without one can have its imports stripped.
        if (side === undefined && isStrippedFrom(file.program, imported.node)) continue;
        yield {
          ...about(file, imported),
          id: chain.unread !== undefined ? "unread" : chain.targets.length === 1 ? "imported" : "reached",
          data: describeChain(file, chain),
          ...typeImportRepair(file, imported),
        };
      }
    };
  },
});
