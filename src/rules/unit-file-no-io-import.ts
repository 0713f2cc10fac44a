import { IO } from "../../lib/capabilities/catalog.js";
import { ioPolicyOf, type IoOptions } from "../../lib/conventions/io-reach.js";
import { loadOf } from "../../lib/import-map/loading.js";
import { once } from "../../lib/base/memo.js";
import { Capability } from "../syntax/capabilities.js";
import { chainBehind, describeChain, UNREAD_MESSAGE } from "../syntax/chains.js";
import { defineRule } from "../syntax/define-rule.js";
import { about } from "../syntax/findings.js";
import { flag, globs } from "../syntax/option-schemas.js";
import { IMPORT_TYPE_SUGGESTION, typeImportRepair } from "../syntax/type-imports.js";

interface Options extends IoOptions {
  transitive?: boolean;
}

const io = once(() => new Capability(IO));
const ADVICE = "Do the I/O in an .orchestration file, and pass the result in.";

export const unitFileNoIoImport = defineRule({
  name: "unit-file-no-io-import",
  description: "Keep unit files free of I/O, whether imported, reached through other files or global",
  type: "problem",
  fixable: true,
  options: {
    files: globs("The unit files."),
    ioFiles: globs("Project files that do I/O."),
    ioPackages: globs("Packages to add to the built-in list."),
    allowPackages: globs("Packages to take off the list."),
    transitive: flag("Whether to follow imports through other files."),
  },
  messages: {
    imported: `A unit file may not import {{name}}, which does I/O. ${ADVICE}`,
    reached: `A unit file may not load I/O, and this import does: {{chain}}{{use}}. Split the pure code from the I/O along that chain, or have an .orchestration file pass the result in.`,
    global: `A unit file may not use {{name}}, which does I/O. ${ADVICE}`,
    unread: UNREAD_MESSAGE,
  },
  suggestions: IMPORT_TYPE_SUGGESTION,
  prepare({ transitive = true, ...options }: Options) {
    const { isUnitFile, isIo, reachIn } = ioPolicyOf(options);

    return function* (file) {
      if (!isUnitFile(file.relativePath)) return;
      const { project } = file;
      for (const imported of file.imports) {
        const { record, target } = imported;
        const asksForValues = !record.typeOnly && record.wrappedAs !== "data";
        if (isIo(project, target) && (asksForValues || loadOf(project.importMap, file.asImporter, imported))) {
          yield {
            ...about(file, imported),
            id: "imported",
            data: { name: project.nameOf(target) },
            ...typeImportRepair(file, imported),
          };
          continue;
        }
        const chain = transitive ? chainBehind(file, imported, reachIn(project)) : undefined;
        if (!chain) continue;
        const data = { ...describeChain(file, chain), use: chain.use === undefined ? "" : `, which uses ${chain.use}` };
        yield {
          ...about(file, imported),
          id: chain.unread === undefined ? "reached" : "unread",
          data,
          ...typeImportRepair(file, imported),
        };
      }
      for (const { node, name } of io().usesIn(file)) yield { at: node, subject: name, id: "global", data: { name } };
    };
  },
});
