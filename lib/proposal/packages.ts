// Drafts layers for a workspace whose libraries have no kinds: one for each package, or fewer where there are many.
import { groupBy } from "../base/memo.js";
import { nameOf } from "../disk/paths.js";
import { escapeGlob, oneOrList, withFreeNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { DOCS_OR_EXAMPLES, type WorkspacePackage } from "./workspace-packages.js";
import { isModulesFolder } from "./slices.js";
import { MAX_LAYERS } from "./stacking.js";
import { ImportCounts } from "./import-counts.js";
import { draftOfGroup, parentOf } from "./workspace.js";

const TOOLING =
  /^(?:tooling|tools|configs?)\/|(?:^|[/-])(?:tsconfig|(?:\w*(?:lint|fmt)|prettier|typescript|tailwind|jest|vite(?:st)?)-config)\b/;
const MIN_FOLDERS_OF_LIBRARIES = 3;

/** The folder that stands for a member's group. */
type PackageGrouping = (member: WorkspacePackage) => string;

export function packageDraftsOf(evidence: Evidence, members: readonly WorkspacePackage[]): Draft[] {
  const alone = draftsBy(evidence, members, ({ folder }) => folder);
  if (alone.length <= MAX_LAYERS) return alone;

  // Where the authors have sorted their packages into folders, those are the layers.
  const libraries = members.filter(({ isApp, folder }) => !isApp && !commonGroupOf(folder));
  const folders = [...groupBy(libraries, parentOf).values()].filter(({ length }) => length > 1);
  if (folders.length >= MIN_FOLDERS_OF_LIBRARIES && folders.every(({ length }) => length * 2 <= libraries.length)) {
    const byFolder = draftsBy(evidence, members, parentOf);
    if (new ImportCounts(evidence, byFolder).isOrderly) return byFolder;
  }
  const drafts = draftsBy(evidence, members, (member) =>
    isModulesFolder(nameOf(parentOf(member))) ? parentOf(member) : ownerOf(member, members).folder,
  );
  return drafts.length > MAX_LAYERS ? withLeavesAsOne(evidence, drafts, members) : drafts;
}

const commonGroupOf = (folder: string): string | undefined =>
  TOOLING.test(folder) ? "tooling" : DOCS_OR_EXAMPLES.exec(folder)?.[0].replace("/", "");

/** A package inside another belongs to that one, unless a third needs it. */
function ownerOf(member: WorkspacePackage, members: readonly WorkspacePackage[]): WorkspacePackage {
  const outer = members.find(({ folder }) => member.folder.startsWith(`${folder}/`)) ?? member;
  const isOutside = ({ folder }: WorkspacePackage): boolean => !`${folder}/`.startsWith(`${outer.folder}/`);
  return members.some((other) => isOutside(other) && other.needs.includes(member.folder)) ? member : outer;
}

function draftsBy(evidence: Evidence, members: readonly WorkspacePackage[], grouping: PackageGrouping): Draft[] {
  const groups = [...groupBy(members, (member) => commonGroupOf(member.folder) ?? grouping(member))];
  const layerNameOf = namerOf(groups.map(([folder]) => folder));
  const drafts = withFreeNames(
    groups.map(([folder, own]) => {
      const isAside = own.every((member) => commonGroupOf(member.folder));
      const draft = { ...draftOfGroup(evidence, layerNameOf(folder), own, members), isAside };
      const isListed =
        typeof draft.layer.files !== "string" && own.every((one) => `${one.folder}/`.startsWith(`${folder}/`));
      return isListed ? { ...draft, layer: { ...draft.layer, files: allBut(folder, own, members) } } : draft;
    }),
    [],
  );
  const layerOf = (folder: string): string | [] =>
    drafts[groups.findIndex(([, own]) => own.some((member) => member.folder === folder))]?.layer.name ?? [];
  return drafts.map((draft, index) => ({
    ...draft,
    declared: groups[index]?.[1].flatMap(({ needs }) => needs.flatMap(layerOf)),
  }));
}

/** `folder`, less the outermost folders in it that hold only other members. */
function allBut(
  folder: string,
  own: readonly WorkspacePackage[],
  members: readonly WorkspacePackage[],
): Draft["layer"]["files"] {
  const holdsOwn = (path: string): boolean => own.some((one) => `${one.folder}/`.startsWith(`${path}/`));
  const others = members
    .filter((other) => !own.includes(other) && other.folder.startsWith(`${folder}/`))
    .map((other) => (holdsOwn(parentOf(other)) || ownerOf(other, own) !== other ? other.folder : parentOf(other)));
  const outermost = [...new Set(others)].filter((one) => !others.some((other) => one.startsWith(`${other}/`)));
  return oneOrList([escapeGlob(folder), ...outermost.map((one) => `!${escapeGlob(one)}`)]);
}

/** A folder's own name, less a prefix that most have. Two of one name go by their paths. */
function namerOf(folders: readonly string[]): (folder: string) => string {
  const prefixes = groupBy(folders, (folder) => /^[^-]+-(?=.)/.exec(nameOf(folder))?.[0] ?? "");
  const [prefix = ""] = [...prefixes].find(([, { length }]) => length > 2 && length * 2 > folders.length) ?? [];
  const short = (folder: string): string => nameOf(folder).slice(nameOf(folder).startsWith(prefix) ? prefix.length : 0);
  return (folder) =>
    folders.some((other) => other !== folder && short(other) === short(folder)) ? folder : short(folder);
}

/** Packages that use no other, and that only applications use, are slices of one layer. New ones start there. */
function withLeavesAsOne(evidence: Evidence, drafts: readonly Draft[], members: readonly WorkspacePackage[]): Draft[] {
  const traffic = new ImportCounts(evidence, drafts);
  const others = drafts.filter(({ layer }) => layer.name !== "tooling");
  const homeOf = ({ layer }: Draft): string | undefined =>
    members.filter(({ folder }) => folder === layer.files && folder.includes("/")).map(parentOf)[0];
  const isLeaf = (draft: Draft): boolean =>
    draft.isTop !== true &&
    homeOf(draft) !== undefined &&
    others.every((other) => !traffic.uses(draft, other) && (other.isTop === true || !traffic.uses(other, draft)));
  const [home, leaves = []] =
    [...groupBy(others.filter(isLeaf), homeOf)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const name = nameOf(home ?? "");
  if (home === undefined || leaves.length < 3 || drafts.some(({ layer }) => layer.name === name)) return [...drafts];

  const isMoved = (layer: string): boolean => leaves.some((leaf) => leaf.layer.name === layer);
  return [
    ...drafts
      .filter((draft) => !leaves.includes(draft))
      .map((draft) => ({ ...draft, declared: draft.declared?.map((layer) => (isMoved(layer) ? name : layer)) })),
    {
      layer: { name, files: `${escapeGlob(home)}/<package>` },
      note: `The rest of ${home}: each stands alone, and only applications use it.`,
      isRest: true,
      declared: leaves.flatMap(({ declared = [] }) => declared),
    },
  ];
}
