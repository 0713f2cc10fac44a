// Checks an import against `depConstraints`, which limit the projects of a monorepo by their tags.
import type { Project } from "../architecture/project.js";
import type { DepConstraint } from "../architecture/settings.js";
import { memoByText } from "../base/memo.js";
import { isToolConfig } from "../disk/file-types.js";
import { isInside, relativePath } from "../disk/paths.js";
import { patternOf, type TaggedProject } from "../frameworks/nx.js";
import { namesOfPackage } from "../globs/packages.js";
import type { Target } from "../resolution/target.js";
import { taggedProjectOf, chainToProject } from "./tagged-projects.js";

export type TagViolation = { from: TaggedProject } & (
  | { key: "unconstrained"; to: TaggedProject; constraint?: undefined }
  | { key: "onlyDependOnLibsWithTags"; to: TaggedProject; constraint: DepConstraint }
  /** `chain` leads from the imported project to the one with the forbidden tag. */
  | { key: "notDependOnLibsWithTags"; chain: TaggedProject[]; constraint: DepConstraint }
  | { key: "bannedExternalImports" | "allowedExternalImports"; constraint: DepConstraint }
);

const compiled = memoByText(patternOf);
const matches = (pattern: string, text: string): boolean => compiled(pattern)?.test(text) === true;

export const hasTag = ({ tags }: TaggedProject, pattern: string): boolean =>
  pattern === "*" || tags.some((tag) => matches(pattern, tag));

export const sourceTagsOf = ({ sourceTag, allSourceTags = [] }: DepConstraint): readonly string[] =>
  sourceTag === undefined ? allSourceTags : [sourceTag];

export const constraintsOn = (project: TaggedProject, all: readonly DepConstraint[]): DepConstraint[] =>
  all.filter((constraint) => sourceTagsOf(constraint).every((tag) => hasTag(project, tag)));

export function tagViolationOf(project: Project, importer: string, target: Target): TagViolation | undefined {
  const { depConstraints = [] } = project.settings;
  const from = depConstraints.length > 0 ? taggedProjectOf(importer) : undefined;
  if (!from) return undefined;
  const constraints = constraintsOn(from, depConstraints);
  if (target.kind === "package") return externalViolationOf(from, constraints, target.packageSpecifier);

  const to = target.kind === "file" ? taggedProjectOf(target.path) : undefined;
  if (!to || to.folder === from.folder) return undefined;
  // The configs of a project's tools usually extend those at the top of the workspace.
  if (isInside(to.folder, from.folder) && isToolConfig(relativePath(from.folder, importer))) return undefined;
  if (constraints.length === 0) return { key: "unconstrained", from, to };
  for (const constraint of constraints) {
    const { onlyDependOnLibsWithTags: only, notDependOnLibsWithTags: not = [] } = constraint;
    if (only && (only.length === 0 ? to.tags.length > 0 : !only.some((tag) => hasTag(to, tag))))
      return { key: "onlyDependOnLibsWithTags", from, to, constraint };
    const chain =
      not.length > 0 ? chainToProject(project, to, (one) => not.some((tag) => hasTag(one, tag))) : undefined;
    if (chain) return { key: "notDependOnLibsWithTags", from, chain, constraint };
  }
  return undefined;
}

/** As in Nx, Node's own modules are always allowed. */
function externalViolationOf(
  from: TaggedProject,
  constraints: readonly DepConstraint[],
  specifier: string,
): TagViolation | undefined {
  const isListed = (patterns: readonly string[]): boolean =>
    patterns.some((pattern) => namesOfPackage(specifier).some((name) => matches(pattern, name)));
  for (const constraint of specifier.startsWith("node:") ? [] : constraints) {
    const { bannedExternalImports: banned = [], allowedExternalImports: allowed } = constraint;
    if (isListed(banned)) return { key: "bannedExternalImports", from, constraint };
    if (allowed && !isListed(allowed)) return { key: "allowedExternalImports", from, constraint };
  }
  return undefined;
}
