// Checks an import against `depConstraints`, which limit the projects of a monorepo by their tags.
import { isDeepStrictEqual } from "node:util";
import type { Project } from "../architecture/project.js";
import type { DepConstraint } from "../architecture/settings.js";
import { unlessMisconfigured } from "../base/config-error.js";
import { groupBy, memoByObject, memoByText } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { listingOf } from "../disk/folders.js";
import { isToolConfig } from "../disk/file-types.js";
import { folderOf, isInside, relativePath } from "../disk/paths.js";
import { patternOf, taggedProjectIn, type TaggedProject } from "../frameworks/nx.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";
import { namesOfPackage } from "../globs/packages.js";
import type { Target } from "../resolution/target.js";
import { workspaceAround } from "../resolution/workspaces.js";

export type TagViolation = { from: TaggedProject } & (
  | { key: "unconstrained"; to: TaggedProject; constraint?: undefined }
  | { key: "onlyDependOnLibsWithTags"; to: TaggedProject; constraint: DepConstraint }
  /** `chain` leads from the imported project to the one with the forbidden tag. */
  | { key: "notDependOnLibsWithTags"; chain: TaggedProject[]; constraint: DepConstraint }
  | { key: "bannedExternalImports" | "allowedExternalImports"; constraint: DepConstraint }
);

const projectAround = derived((folder): TaggedProject | undefined => {
  const parent = folderOf(folder);
  const own = taggedProjectIn(folder, () => [...workspaceAround(folder).values()].includes(folder));
  return own ?? (parent === folder || listingOf(folder).has(".git") ? undefined : projectAround(parent));
}, isDeepStrictEqual);

export const taggedProjectOf = (path: string): TaggedProject | undefined => projectAround(folderOf(path));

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

/** The shortest chain of projects that import each other, from `start` to one that `isEnd` accepts. */
function chainToProject(
  project: Project,
  start: TaggedProject,
  isEnd: (one: TaggedProject) => boolean,
): TaggedProject[] | undefined {
  const chains = new Map([[start.folder, { last: start, chain: [start] }]]);
  for (const { last, chain } of chains.values()) {
    if (isEnd(last)) return chain;
    for (const next of dependenciesIn(project)(last.folder)) {
      if (!chains.has(next.folder)) chains.set(next.folder, { last: next, chain: [...chain, next] });
    }
  }
  return undefined;
}

const filesByProjectIn = memoByObject((project: Project) =>
  derived(() => groupBy(measuredFilesOf(project), (path) => taggedProjectOf(path)?.folder), isDeepStrictEqual),
);

const dependenciesIn = memoByObject((project: Project) =>
  derived((folder) => {
    const edges = (filesByProjectIn(project)("").get(folder) ?? []).flatMap(
      (path) => unlessMisconfigured(() => project.importMap.edgesOf(path)) ?? [],
    );
    return [
      ...new Set(edges.flatMap(({ target }) => (target.kind === "file" ? (taggedProjectOf(target.path) ?? []) : []))),
    ];
  }, isDeepStrictEqual),
);

export const taggedProjectsOf = (project: Project): TaggedProject[] =>
  [...filesByProjectIn(project)("").keys()].flatMap((folder) =>
    folder === undefined ? [] : (projectAround(folder) ?? []),
  );
