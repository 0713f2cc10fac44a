// Drafts a layer for each package of a workspace. Only packages of one family, such as plugins, share one.
import { groupBy } from "../base/memo.js";
import { nameOf } from "../disk/paths.js";
import { withUniqueNames, withUniqueWords, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { draftOfGroup } from "./package-groups.js";
import { escapeGlob, oneOrList } from "./paths.js";
import { isModulesFolder } from "./usual-names.js";
import { DOCS_OR_EXAMPLES, parentOf, type WorkspacePackage } from "./workspace-packages.js";

const TOOLING =
  /^(?:tooling|configs?)\/|(?:^|[/-])(?:tsconfig|(?:\w*(?:lint|fmt)|prettier|typescript|tailwind|jest|vite(?:st)?)-config)\b/;
const FAMILY =
  /^(?:.+-)?(plugin|adapter|provider|driver|connector|integration|extension|preset|template|example)-(?=.)/;
const MIN_FAMILY_SIZE = 3;

export function packageDraftsOf(evidence: Evidence, members: readonly WorkspacePackage[]): Draft[] {
  const families = familiesAmong(members);
  const groups = [
    ...groupBy(
      members,
      (member) => auxiliaryGroupOf(member.folder) ?? families.get(member) ?? ownerOf(member, members).folder,
    ),
  ];
  const layerNameOf = namerOf(groups.map(([folder]) => folder));
  const drafts = withUniqueNames(
    groups.map(([key, own]): Draft => {
      const [first] = own as [WorkspacePackage];
      if (families.get(first) === key) return familyDraftOf(key, own, members);
      const draft = draftOfGroup(evidence, layerNameOf(key), own, members);
      const isListed =
        typeof draft.layer.files !== "string" && own.every((one) => `${one.folder}/`.startsWith(`${key}/`));
      return {
        ...draft,
        role: layerNameOf(key).split("/").at(-1),
        layer: isListed ? { ...draft.layer, files: globsExcludingOthers(key, own, members) } : draft.layer,
        note: first.folder === key ? sentenceOf(first.description) : undefined,
      };
    }),
    [],
  );
  const layerOf = (folder: string): string | [] =>
    drafts[groups.findIndex(([, own]) => own.some((member) => member.folder === folder))]?.layer.name ?? [];
  return withUniqueWords(drafts).map((draft, index) => ({
    ...draft,
    declared: groups[index]?.[1].flatMap(({ dependencies }) => dependencies.flatMap(layerOf)),
  }));
}

const auxiliaryGroupOf = (folder: string): string | undefined =>
  TOOLING.test(folder) ? "tooling" : DOCS_OR_EXAMPLES.exec(folder)?.[0].replace("/", "");

const sentenceOf = (text = ""): string | undefined =>
  text.length > 0 && text.length <= 110 ? text.trim().replace(/\.?$/, ".") : undefined;

/** For each package that is one of several independent ones of a kind, their glob with a `<word>`. */
function familiesAmong(members: readonly WorkspacePackage[]): Map<WorkspacePackage, string> {
  const buildsOnSibling = (member: WorkspacePackage): boolean => {
    const siblings = members.filter((one) => parentOf(one) === parentOf(member));
    return siblings.some(
      ({ folder }) =>
        siblings.filter(({ dependencies }) => dependencies.includes(folder)).length * 3 > siblings.length * 2,
    );
  };
  const globOf = (member: WorkspacePackage): string | undefined => {
    const [parent, [prefix, kind] = []] = [parentOf(member), FAMILY.exec(nameOf(member.folder)) ?? undefined];
    if (member.isApp || auxiliaryGroupOf(member.folder) !== undefined || parent === member.folder) return undefined;
    const isFolderOfKind =
      (isModulesFolder(nameOf(parent)) ||
        nameOf(parent) === "providers" ||
        (parent.includes("/") && buildsOnSibling(member))) &&
      !members.some(({ folder }) => folder === parent);
    if (isFolderOfKind) return `${escapeGlob(parent)}/<${/[a-z]+(?=s$)/.exec(nameOf(parent))?.[0] ?? "package"}>`;
    return prefix === undefined ? undefined : `${escapeGlob(`${parent}/${prefix}`)}<${kind ?? ""}>`;
  };
  const families = [...groupBy(members, globOf)].flatMap(([glob, own]) => {
    // One that its siblings build on is a library, and gets a layer of its own.
    const leaves = own.filter(({ folder }) => !own.some(({ dependencies }) => dependencies.includes(folder)));
    return glob !== undefined && leaves.length >= MIN_FAMILY_SIZE ? leaves.map((one) => [one, glob] as const) : [];
  });
  return new Map(families);
}

function familyDraftOf(glob: string, own: readonly WorkspacePackage[], members: readonly WorkspacePackage[]): Draft {
  const [, start = "", word = ""] = /^(.*)<(.*)>$/.exec(glob) ?? [];
  const hasOthers = members.some((one) => !own.includes(one) && escapeGlob(one.folder).startsWith(start));
  return { layer: { name: `${word}s`, files: glob }, role: "", isRest: hasOthers, note: `No ${word} imports another.` };
}

/** A nested package belongs to the package around it, unless a package outside that one depends on it. */
function ownerOf(member: WorkspacePackage, members: readonly WorkspacePackage[]): WorkspacePackage {
  const outer = members.find(({ folder }) => member.folder.startsWith(`${folder}/`)) ?? member;
  const isOutside = ({ folder }: WorkspacePackage): boolean => !`${folder}/`.startsWith(`${outer.folder}/`);
  return members.some((other) => isOutside(other) && other.dependencies.includes(member.folder)) ? member : outer;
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
