import { isToolConfig } from "../../lib/disk/file-types.js";
import { folderOf, relativePath } from "../../lib/disk/paths.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { namedManifestOf } from "../../lib/resolution/manifests.js";
import { isRelative, packageNameOf } from "../../lib/resolution/specifiers.js";
import type { FileTarget } from "../../lib/resolution/target.js";
import { onceSet, ranked } from "../../lib/strictness/comparisons.js";
import { replaceString } from "../edits/edits.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { oneOf } from "../runtime/option-schemas.js";
import { about, type Problem } from "../runtime/problems.js";
import { boundaryLeftBy, type Scope } from "./import-paths/boundaries.js";
import { rewriteOf, type Rewrite } from "./import-paths/rewrites.js";

interface Options {
  scope?: Scope;
  inside?: "relative" | "alias";
}

const messages = {
  leaves: "This import leaves {{boundary}}, so it may not be a relative path. {{advice}}",
  relative: "This import stays inside {{boundary}}, so it must be a relative path. {{advice}}",
  alias: "This import may not be a relative path. {{advice}}",
};

type PathProblem = Problem<keyof typeof messages, "rewrite">;

export const importPaths = defineRule({
  name: "import-paths",
  description: "Enforce where imports are written as relative paths, and where by a name or an alias",
  type: "suggestion",
  fixable: true,
  options: {
    scope: oneOf(
      ["packages", "slices"],
      "What a relative path may not leave: its package, or also its slice or layer.",
    ),
    inside: oneOf(["relative", "alias"], "How the imports that stay inside must be written. Default: either way."),
  },
  strictness: { scope: ranked(["packages", "slices"], "packages"), inside: onceSet },
  messages,
  suggestions: { rewrite: 'Write "{{specifier}}".' },
  prepare: (options: Options) => (file) =>
    (file.isCodeBlock ? [] : file.imports).flatMap((imported) => {
      const { target } = imported;
      return target.kind === "file" ? (problemWith(file, imported, target, options) ?? []) : [];
    }),
});

function problemWith(
  file: LintedFile,
  imported: FileImport,
  target: FileTarget,
  { scope = "packages", inside }: Options,
): PathProblem | undefined {
  const isPath = isRelative(imported.specifier);
  if (!isPath && inside !== "relative") return undefined;
  const report = (
    id: PathProblem["id"],
    boundary: string,
    rewrite: Rewrite | undefined,
    otherwise = "",
  ): PathProblem => {
    const edits = rewrite && [replaceString(file, imported.source, rewrite.specifier)];
    const advice = rewrite
      ? `Write "${rewrite.specifier}"${rewrite.caveat === undefined ? "" : `, ${rewrite.caveat}`}.`
      : otherwise;
    const suggest = rewrite && edits && [{ id: "rewrite" as const, data: { specifier: rewrite.specifier }, edits }];
    return {
      ...about(file, imported),
      id,
      data: { boundary, advice },
      ...(rewrite?.isSafe === true ? { fix: edits } : { suggest }),
    };
  };

  const left = boundaryLeftBy(file, target, scope);
  if (left === "exempt") return undefined;
  if (left)
    return isPath ? report("leaves", left.name, rewriteOf(file, imported, target, left.kinds), left.advice) : undefined;

  // A package may import itself by name, to test what it exports.
  const own = namedManifestOf(folderOf(file.path));
  const isOwnName = packageNameOf(imported.specifier) === (own?.name ?? "");
  if (inside === undefined || isPath === (inside === "relative") || isOwnName) return undefined;
  // A tool reads its config before it knows any alias.
  if (isPath && isToolConfig(relativePath(own?.folder ?? file.project.root, file.path))) return undefined;
  // An import that cannot be written the other way is fine as it is.
  const rewrite = rewriteOf(file, imported, target, [inside]);
  return (
    rewrite &&
    report(inside, scope === "slices" && file.places.length > 0 ? "its slice or layer" : "its package", rewrite)
  );
}
