import { IO_FILES, ioPolicyFor, ioUsesIn, UNIT_FILES, type IoOptions } from "../../lib/conventions/io-reach.js";
import { loadOf } from "../../lib/import-map/loading.js";
import { listedDirectlyIn } from "../../lib/origins/listed-imports.js";
import { exportSuffixOf } from "../../lib/resolution/package-lists.js";
import { permits, ranked, requires } from "../../lib/strictness/comparisons.js";
import { IMPORT_TYPE_SUGGESTION, typeImportRepair } from "../edits/type-imports.js";
import { defineRule } from "../runtime/define-rule.js";
import { fileGlobs, flag, packageGlobs, sourceGlobs } from "../runtime/option-schemas.js";
import { about } from "../runtime/problems.js";
import { chainProblem, describeChain, UNREAD_MESSAGE } from "../syntax/chains.js";

const ADVICE = "Do the I/O in an .orchestration file, and pass the result in.";

export const unitFileNoIoImport = defineRule({
  name: "unit-file-no-io-import",
  description: "Keep unit files free of I/O, whether imported, reached through other files or global",
  type: "problem",
  fixable: true,
  options: {
    files: sourceGlobs("The unit files."),
    ioFiles: fileGlobs("Project files that do I/O."),
    ioPackages: packageGlobs("Packages to add to the built-in list."),
    allowPackages: packageGlobs("Packages to take off the list."),
    transitive: flag("Whether to follow imports through other files."),
  },
  strictness: {
    files: requires(UNIT_FILES),
    ioFiles: requires(IO_FILES),
    ioPackages: requires(),
    allowPackages: permits(),
    transitive: ranked([false, true], true),
  },
  messages: {
    imported: `A unit file may not import {{name}}, which does I/O. ${ADVICE}`,
    reached: `A unit file may not load I/O, and this import does: {{chain}}{{use}}. Split the pure code from the I/O along that chain, or have an .orchestration file pass the result in.`,
    global: `A unit file may not use {{name}}, which does I/O. ${ADVICE}`,
    unread: UNREAD_MESSAGE,
  },
  suggestions: IMPORT_TYPE_SUGGESTION,
  prepare(options: IoOptions) {
    const { isUnitFile, packages, isIoFile, reachIn } = ioPolicyFor(options);

    return function* (file) {
      if (!isUnitFile(file.relativePath)) return;
      const { project } = file;
      for (const imported of file.imports) {
        const { record, target } = imported;
        const asksForValues = !record.typeOnly && record.wrappedAs !== "data";
        const [listed] = listedDirectlyIn(file, imported, packages);
        const isIo = listed !== undefined || isIoFile(project, target);
        if (isIo && (asksForValues || loadOf(project.importMap, file.asImporter, imported))) {
          yield {
            ...about(file, imported),
            id: "imported",
            data: { name: project.nameOf(target) + exportSuffixOf(listed?.exportName) },
            ...typeImportRepair(file, imported),
          };
          continue;
        }
        if (options.transitive === false) continue;
        const problem = chainProblem(file, imported, reachIn(project), (chain) => ({
          ...about(file, imported),
          id: chain.unread === undefined ? ("reached" as const) : ("unread" as const),
          data: { ...describeChain(file, chain), use: chain.use === undefined ? "" : `, which uses ${chain.use}` },
          ...typeImportRepair(file, imported),
        }));
        if (problem) yield problem;
      }
      for (const { node, name } of ioUsesIn(file)) yield { at: node, subject: name, id: "global", data: { name } };
    };
  },
  demandsOn: (options, { relativePath }) => ({
    bans: ioPolicyFor(options).isUnitFile(relativePath) ? ["May not do or load I/O, as it is a unit file."] : [],
  }),
});
