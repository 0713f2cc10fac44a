// Drafts layers for groups of a workspace's members, such as the libraries of one kind.
import { groupBy } from "../base/memo.js";
import { nameOf } from "../disk/paths.js";
import { pathMatcher } from "../globs/globs.js";
import type { Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { escapeGlob, oneOrList } from "./paths.js";
import { sliced } from "./slices.js";
import { isModulesFolder } from "./usual-names.js";
import { parentOf, type WorkspacePackage } from "./workspace-packages.js";

/** Nx's types of library. */
const KIND = /(?:^|[/-])(feature|ui|data-access|util|domain|shell)s?(?=$|[/-])/;

const tagOf = ({ tags }: WorkspacePackage, key: string): string | undefined =>
  tags.find((tag) => tag.startsWith(`${key}:`))?.slice(key.length + 1);

const kindInPath = (folder: string): string | undefined => (KIND.exec(nameOf(folder)) ?? KIND.exec(folder))?.[1];

const kindOf = (member: WorkspacePackage): string | undefined => tagOf(member, "type") ?? kindInPath(member.folder);

/** Whether most libraries have a kind. Packages that are merely named `ui` and `utils` are not enough evidence. */
export function hasKinds(members: readonly WorkspacePackage[]): boolean {
  const libraries = members.filter(({ isApp }) => !isApp);
  const kinds = libraries.flatMap((member) => kindOf(member) ?? []);
  const isDeclared = libraries.some((member) => tagOf(member, "type") !== undefined);
  const { size } = new Set(kinds);
  return (
    kinds.length * 2 >= libraries.length &&
    size > 1 &&
    (isDeclared || kinds.includes("feature") || kinds.includes("data-access"))
  );
}

export function kindDraftsOf(evidence: Evidence, members: readonly WorkspacePackage[]): Draft[] {
  const groups = groupBy(members, (one) => (one.isApp ? "apps" : (kindOf(one) ?? nameOf(parentOf(one)))));
  return [...groups].map(([name, own]) => {
    const [parent = "", ...others] = new Set(own.map(parentOf));
    const inside = members.filter((member) => !own.includes(member) && member.folder.startsWith(`${parent}/`));
    // Packages with no kind form a catch-all layer for the rest of their folder.
    const isRest =
      others.length === 0 && nameOf(parent) === name && inside.length > 0 && inside.every(kindOf) && !own.some(kindOf);
    return isRest ? { layer: { name, files: escapeGlob(parent) }, isRest } : draftOfGroup(evidence, name, own, members);
  });
}

/** Drafts an additional dimension for Nx's `scope:` tags. */
export function scopeDraftsOf(members: readonly WorkspacePackage[]): Draft[] {
  return [...groupBy(members, (member) => tagOf(member, "scope"))].flatMap(([scope, own]) =>
    scope === undefined
      ? []
      : { layer: { name: `scope:${scope}`, dimension: "scope", files: oneOrList(globsOf(scope, own, members)) } },
  );
}

export function draftOfGroup(
  evidence: Evidence,
  name: string,
  own: readonly WorkspacePackage[],
  all: readonly WorkspacePackage[],
): Draft {
  const globs = globsOf(name, own, all);
  const isNeeded = all.some(
    (other) => !own.includes(other) && own.some(({ folder }) => other.dependencies.includes(folder)),
  );
  const isTop = own.every(({ isApp }) => isApp) && !isNeeded;
  const draft = { layer: { name, files: oneOrList(globs) }, isTop };
  const [parent = ""] = own.map(parentOf);
  const isWholeFolder = own.length > 1 && globs.join() === escapeGlob(parent);
  return isWholeFolder && isModulesFolder(nameOf(parent)) ? sliced(evidence, draft, parent) : draft;
}

/** The widest globs that match no package outside the group, so that a new package of the same kind is covered too. */
function globsOf(group: string, own: readonly WorkspacePackage[], all: readonly WorkspacePackage[]): string[] {
  const others = all.filter((member) => !own.includes(member)).map(({ folder }) => folder);
  const globs = own.map((member) => {
    const kind = kindInPath(member.folder);
    const byKind = escapeGlob(member.folder)
      .split("/")
      .map((name, depth) => {
        if (depth === 0 || name === kind) return name;
        return kind !== undefined && name.startsWith(`${kind}-`) ? `${kind}-*` : "*";
      });
    const isNamed = kind === group && byKind.some((name) => name.startsWith(kind));
    const wide = [...(isNamed ? [byKind.join("/")] : []), ...(own.length > 1 ? [escapeGlob(parentOf(member))] : [])];
    return wide.find((glob) => !others.some(pathMatcher(glob))) ?? escapeGlob(member.folder);
  });
  const nested = others.filter((other) => own.some(({ folder }) => other.startsWith(`${folder}/`)));
  return [...new Set(globs), ...nested.map((folder) => `!${escapeGlob(folder)}`)];
}
