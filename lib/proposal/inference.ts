// Infers the dimensions of a project from its code: its packages or folders, what is inside them, and their roles.
import { groupBy } from "../base/memo.js";
import { isInside, nameOf, resolvePath } from "../disk/paths.js";
import { withDatabaseClosedToUi } from "./database-access.js";
import { inDimension, layersOf, roleOf, withUniqueNames, withUniqueWords, type Draft } from "./drafts.js";
import { evidenceIn, type Evidence } from "./evidence.js";
import { sourceFolderOf } from "./folders.js";
import { insideOf, type Inside } from "./inner-layers.js";
import { hasKinds, kindDraftsOf, scopeDraftsOf } from "./package-groups.js";
import { packageDraftsOf } from "./packages.js";
import { combineGlobs, pathsIn } from "./paths.js";
import type { FittedPreset, PresetName } from "./preset-fit.js";
import { roleDraftsOf } from "./roles.js";
import { withImportableRoutes } from "./routers.js";
import { stacked } from "./stacking.js";
import { isAuxiliaryFolder, usualDepthOf } from "./usual-names.js";
import { isMainSourceFolder, parentOf, type WorkspacePackage } from "./workspace-packages.js";

/** What is inferred from the code. Each dimension is stacked, and the first is the main one. */
export interface Inferred {
  shape: PresetName | "workspace" | "folders";
  source: string;
  preset?: FittedPreset;
  dimensions: Draft[][];
  /** The folders whose subfolders have to be in a layer. */
  parents: string[];
}

const MIN_FILES_TO_DIVIDE = { withUsualNames: 4, without: 200 };

export function inferFolders(
  all: Evidence,
  packages: readonly WorkspacePackage[],
  folder: string | undefined,
): Inferred {
  const only = packages.find(
    (one) =>
      pathsIn(one.folder, all.paths).length * 2 > all.paths.length &&
      !isAuxiliaryFolder(one.folder.split("/")[0] ?? ""),
  );
  const top = only?.folder ?? ".";
  const evidence = evidenceIn(
    all,
    top,
    packages.flatMap((one) => (one === only ? [] : one.folder)),
  );
  const source = folder ?? sourceFolderOf(evidence, top);
  const { drafts, parents, roles, preset } = insideOf(evidence, folder ?? top, source, { isMain: true });
  if (preset && drafts.length === 0) return { shape: preset.name, source, preset, dimensions: [], parents };
  return {
    shape: "folders",
    source,
    preset: preset && { ...preset, dimension: "inside" },
    dimensions: [
      withImportableRoutes(evidence, stacked(evidence, withUniqueWords(drafts))),
      stacked(evidence, roleDraftsOf(roles)),
    ],
    parents,
  };
}

export function inferWorkspace(
  evidence: Evidence,
  packages: readonly WorkspacePackage[],
  own: readonly WorkspacePackage[],
  hasConstraints: boolean,
): Inferred {
  const members = [...own, ...packages];
  const drafts = hasKinds(packages) ? kindDraftsOf(evidence, members) : packageDraftsOf(evidence, members);
  const parts = members
    .filter(({ folder }) => !folder.split("/").some(isAuxiliaryFolder))
    .map((member) => {
      const nested = members.map(({ folder }) => folder).filter((folder) => folder.startsWith(`${member.folder}/`));
      const part = evidenceIn(evidence, member.folder, nested);
      const top = own.includes(member) && isMainSourceFolder(member.folder) ? "." : member.folder;
      const source = sourceFolderOf(part, top);
      return { member, part, divide: (takesPreset: boolean) => insideOf(part, top, source, { takesPreset }) };
    });
  const first = parts.map((one) => ({ ...one, inside: one.divide(true) }));
  const followers = presetFollowersAmong(evidence, first);
  const insides = first.map((one) =>
    one.inside.preset && !followers.includes(one) ? { ...one, inside: one.divide(false) } : one,
  );

  const inner = insides.flatMap(({ member, part, inside }) => {
    const named = inside.drafts.filter(
      (draft) => usualDepthOf(roleOf(draft)) !== undefined || draft.note !== undefined,
    );
    const least =
      named.length > 1 || named.some(({ note }) => note)
        ? MIN_FILES_TO_DIVIDE.withUsualNames
        : MIN_FILES_TO_DIVIDE.without;
    const labelled = inside.drafts.map((draft) => ({
      ...draft,
      layer: { ...draft.layer, name: `${nameOf(member.folder)}/${draft.layer.name}` },
      declared: draft.declared?.map((name) => `${nameOf(member.folder)}/${name}`),
    }));
    return part.paths.length < least
      ? []
      : [withImportableRoutes(part, stacked(part, labelled, { sharesDimension: true }))];
  });
  const uniquelyNamed: Draft[] = [];
  for (const stack of inner) uniquelyNamed.push(...withUniqueNames(stack, layersOf(uniquelyNamed)));
  const main = hasConstraints ? [] : stacked(evidence, drafts, { arePackages: true });
  const parents = packages.filter(({ folder }) => folder.includes("/")).map(parentOf);
  const preset = followers[0]?.inside.preset;
  return {
    shape: "workspace",
    source: ".",
    preset: preset && {
      name: preset.name,
      source: combineGlobs(followers.map(({ inside }) => inside.preset?.source ?? "")),
      dropsEntries: followers.some(({ inside }) => inside.preset?.dropsEntries),
      dimension: preset.name,
    },
    dimensions: [
      main,
      hasConstraints ? [] : stacked(evidence, scopeDraftsOf(packages), { arePackages: true }),
      inDimension(withDatabaseClosedToUi(evidence, withUniqueWords(uniquelyNamed), main), "inside"),
      stacked(evidence, roleDraftsOf(insides.flatMap(({ inside }) => inside.roles))),
    ],
    parents: parents.length > 0 ? parents : ["."],
  };
}

/** The packages that follow the commonest preset. As they share its layers, none may be imported by another. */
function presetFollowersAmong<Part extends { member: WorkspacePackage; inside: Inside }>(
  { root, uses }: Evidence,
  parts: readonly Part[],
): Part[] {
  const fitted = parts.filter(({ inside }) => inside.preset && !inside.preset.source.includes(","));
  const ownerOf = (path: string): Part | undefined =>
    fitted.findLast(({ member }) => isInside(resolvePath(root, member.folder), path));
  const imported = new Set(
    (fitted.length > 1 ? uses : [])
      .filter(({ from, to }) => ownerOf(from) && ownerOf(from) !== ownerOf(to.path))
      .map(({ to }) => ownerOf(to.path)),
  );
  const groups = groupBy(
    fitted.filter((one) => !imported.has(one)),
    ({ inside }) => inside.preset?.name,
  );
  return [...groups.values()].sort((a, b) => b.length - a.length)[0] ?? [];
}
