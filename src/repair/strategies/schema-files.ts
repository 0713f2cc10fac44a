// Chooses the schema file for a file's schemas.
import { ConfigError } from "../../../lib/base/config-error.js";
import { SCHEMA_FILES } from "../../../lib/conventions/schema-files.js";
import { sourceExtensionOf } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, nameOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { inclusionsOf, pathMatcher, type Globs } from "../../../lib/globs/globs.js";
import { ANY_NAME, samplesOf } from "../../../lib/globs/samples.js";
import { extensionFor, isFree, stemOf } from "../../../lib/refactor/file-names.js";
import { isRouted, routeFolderOf } from "../../../lib/refactor/fixed-paths.js";
import type { TopLevel, Unit } from "../../../lib/refactor/top-level.js";
import { wordsOf } from "../../../lib/text/words.js";
import { ruleOptionsOf, type Violation } from "../violations.js";

/** Beside the file if the rule's globs allow it, and never where it would become a route. */
export function schemaFileFor(
  { file: { path } }: TopLevel,
  units: readonly Unit[],
  violation: Violation | undefined,
): string {
  const { files = SCHEMA_FILES }: { files?: Globs } = violation ? ruleOptionsOf(violation) : {};
  const root = violation?.file.project.root ?? "/";
  const routes = routeFolderOf(path);
  const extension = extensionFor(path, units);
  const own = stemOf(path).replace(/\.(?:types?|server|client)$/, "");
  const isNamedByFolder = /^(?:index|_index|route|page|layout|_layout|\+.*)$/.test(own);
  const steps = relativePath(
    routes ?? folderOf(folderOf(path)),
    isNamedByFolder ? folderOf(path) : childOf(folderOf(path), own),
  );
  const stem =
    routes === undefined && !isNamedByFolder
      ? own
      : [...new Set(wordsOf(steps.replaceAll("$", "-")))].slice(-4).join("-") || "root";
  const folder = routes === undefined ? folderOf(path) : childOf(folderOf(routes), "schemas");
  const candidates = [
    ...(routes === undefined ? [] : [childOf(folder, stem + extension)]),
    ...[
      /^types?$/.test(stem) ? "schema" : `${stem}.schema`,
      `${stem}.schemas`,
      `schemas/${stem}`,
      "schema",
      "schemas",
    ].map((name) => childOf(folder, name + extension)),
    ...inclusionsOf(files)
      .flatMap(samplesOf)
      .map((sample) => {
        const isFile = /\.\w+$/.test(sample) || sample.endsWith(ANY_NAME);
        const named = resolvePath(root, isFile ? sample : `${sample}/${ANY_NAME}`)
          .replace(new RegExp(`\\.${ANY_NAME}$`), "")
          .replaceAll(ANY_NAME, stem);
        return sourceExtensionOf(named) === "" ? named + extension : named;
      }),
  ];
  const isSchemaFile = pathMatcher(files);
  const found = candidates.find(
    (one) => isSchemaFile(relativePath(root, one)) && (isFree(one) || kindOf(one) === "file") && !isRouted(one),
  );
  if (found === undefined) throw new ConfigError(`no schema file can be named after ${nameOf(path)}.`);
  return found;
}
