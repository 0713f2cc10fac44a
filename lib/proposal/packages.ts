// Drafts layers for a workspace whose libraries have no kinds: one per package, or fewer if there are many packages.
import { groupBy } from "../base/memo.js";
import { nameOf } from "../disk/paths.js";
import { escapeGlob, oneOrList, withUniqueNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { DOCS_OR_EXAMPLES, type WorkspacePackage } from "./workspace-packages.js";
import { isModulesFolder } from "./slices.js";
import { MAX_LAYERS } from "./stacking.js";
import { ImportCounts } from "./import-counts.js";
import { draftOfGroup, parentOf } from "./workspace.js";

const TOOLING =
  /^(?:tooling|tools|configs?)\/|(?:^|[/-])(?:tsconfig|(?:\w*(?:lint|fmt)|prettier|typescript|tailwind|jest|vite(?:st)?)-config)\b/;
const MIN_FOLDERS_OF_LIBRARIES = 3;

/** Returns the folder that identifies a package's group. */
type PackageGrouping = (member: WorkspacePackage) => string;

export function packageDraftsOf(evidence: Evidence, members: readonly WorkspacePackage[]): Draft[] {
  const onePerPackage = draftsBy(evidence, members, ({ folder }) => folder);
  if (onePerPackage.length <= MAX_LAYERS) return onePerPackage;

  // If the packages are already sorted into folders, use those folders as the layers.
  const libraries = members.filter(({ isApp, folder }) => !isApp && !auxiliaryGroupOf(folder));
  const folders = [...groupBy(libraries, parentOf).values()].filter(({ length }) => length > 1);
  if (folders.length >= MIN_FOLDERS_OF_LIBRARIES && folders.every(({ length }) => length * 2 <= libraries.length)) {
    const byFolder = draftsBy(evidence, members, parentOf);
    if (new ImportCounts(evidence, byFolder).isMostlyDownward) return byFolder;
  }
  const drafts = draftsBy(evidence, members, (member) =>
    isModulesFolder(nameOf(parentOf(member))) ? parentOf(member) : ownerOf(member, members).folder,
  );
  return drafts.length > MAX_LAYERS ? withLeavesMerged(evidence, drafts, members) : drafts;
}

const auxiliaryGroupOf = (folder: string): string | undefined =>
  TOOLING.test(folder) ? "tooling" : DOCS_OR_EXAMPLES.exec(folder)?.[0].replace("/", "");

/** A nested package belongs to the package around it, unless a package outside that one depends on it. */
function ownerOf(member: WorkspacePackage, members: readonly WorkspacePackage[]): WorkspacePackage {
  const outer = members.find(({ folder }) => member.folder.startsWith(`${folder}/`)) ?? member;
  const isOutside = ({ folder }: WorkspacePackage): boolean => !`${folder}/`.startsWith(`${outer.folder}/`);
  return members.some((other) => isOutside(other) && other.dependencies.includes(member.folder)) ? member : outer;
}

function draftsBy(evidence: Evidence, members: readonly WorkspacePackage[], grouping: PackageGrouping): Draft[] {
  const groups = [...groupBy(members, (member) => auxiliaryGroupOf(member.folder) ?? grouping(member))];
  const layerNameOf = namerOf(groups.map(([folder]) => folder));
  const drafts = withUniqueNames(
    groups.map(([folder, own]) => {
      const isAuxiliary = own.every((member) => auxiliaryGroupOf(member.folder));
      const draft = { ...draftOfGroup(evidence, layerNameOf(folder), own, members), isAuxiliary };
      const isListed =
        typeof draft.layer.files !== "string" && own.every((one) => `${one.folder}/`.startsWith(`${folder}/`));
      return isListed
        ? { ...draft, layer: { ...draft.layer, files: globsExcludingOthers(folder, own, members) } }
        : draft;
    }),
    [],
  );
  const layerOf = (folder: string): string | [] =>
    drafts[groups.findIndex(([, own]) => own.some((member) => member.folder === folder))]?.layer.name ?? [];
  return drafts.map((draft, index) => ({
    ...draft,
    declared: groups[index]?.[1].flatMap(({ dependencies }) => dependencies.flatMap(layerOf)),
  }));
}

/** Globs for `folder`, excluding the outermost folders in it that contain only packages of other groups. */
function globsExcludingOthers(
  folder: string,
  own: readonly WorkspacePackage[],
  members: readonly WorkspacePackage[],
): Draft["layer"]["files"] {
  const containsOwn = (path: string): boolean => own.some((one) => `${one.folder}/`.startsWith(`${path}/`));
  const others = members
    .filter((other) => !own.includes(other) && other.folder.startsWith(`${folder}/`))
    .map((other) => (containsOwn(parentOf(other)) || ownerOf(other, own) !== other ? other.folder : parentOf(other)));
  const outermost = [...new Set(others)].filter((one) => !others.some((other) => one.startsWith(`${other}/`)));
  return oneOrList([escapeGlob(folder), ...outermost.map((one) => `!${escapeGlob(one)}`)]);
}

/**
 * Names each layer after its folder, without a prefix that most folders share. If two names collide, the full paths are
 * used.
 */
function namerOf(folders: readonly string[]): (folder: string) => string {
  const prefixes = groupBy(folders, (folder) => /^[^-]+-(?=.)/.exec(nameOf(folder))?.[0] ?? "");
  const [prefix = ""] = [...prefixes].find(([, { length }]) => length > 2 && length * 2 > folders.length) ?? [];
  const short = (folder: string): string => nameOf(folder).slice(nameOf(folder).startsWith(prefix) ? prefix.length : 0);
  return (folder) =>
    folders.some((other) => other !== folder && short(other) === short(folder)) ? folder : short(folder);
}

/**
 * Turns packages that import no other package, and that only applications import, into slices of one layer. New
 * packages in their folder join that layer.
 */
function withLeavesMerged(evidence: Evidence, drafts: readonly Draft[], members: readonly WorkspacePackage[]): Draft[] {
  const importCounts = new ImportCounts(evidence, drafts);
  const others = drafts.filter(({ layer }) => layer.name !== "tooling");
  const parentFolderOf = ({ layer }: Draft): string | undefined =>
    members.filter(({ folder }) => folder === layer.files && folder.includes("/")).map(parentOf)[0];
  const isLeaf = (draft: Draft): boolean =>
    draft.isTop !== true &&
    parentFolderOf(draft) !== undefined &&
    others.every(
      (other) => !importCounts.uses(draft, other) && (other.isTop === true || !importCounts.uses(other, draft)),
    );
  const [parent, leaves = []] =
    [...groupBy(others.filter(isLeaf), parentFolderOf)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const name = nameOf(parent ?? "");
  if (parent === undefined || leaves.length < 3 || drafts.some(({ layer }) => layer.name === name)) return [...drafts];

  const isMoved = (layer: string): boolean => leaves.some((leaf) => leaf.layer.name === layer);
  return [
    ...drafts
      .filter((draft) => !leaves.includes(draft))
      .map((draft) => ({ ...draft, declared: draft.declared?.map((layer) => (isMoved(layer) ? name : layer)) })),
    {
      layer: { name, files: `${escapeGlob(parent)}/<package>` },
      note: `The rest of ${parent}: these do not import each other, and only applications use them.`,
      isRest: true,
      declared: leaves.flatMap(({ declared = [] }) => declared),
    },
  ];
}
