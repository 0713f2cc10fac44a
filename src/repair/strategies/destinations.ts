// Where code can live: the highest layer that all its users may import, beside its like.
import type { Place } from "../../../lib/architecture/architecture.js";
import { denialOf, isLayerOpenTo } from "../../../lib/architecture/permissions.js";
import { groupBy, memoByObject } from "../../../lib/base/memo.js";
import type { Project } from "../../../lib/architecture/project.js";
import { derived } from "../../../lib/disk/cells.js";
import { isDeclaration, isScript, isTestSupport } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import {
  childOf,
  folderOf,
  foldersUpFrom,
  isInside,
  nameOf,
  relativePath,
  resolvePath,
} from "../../../lib/disk/paths.js";
import { inclusionsOf } from "../../../lib/globs/globs.js";
import { hasWildcard } from "../../../lib/globs/pattern.js";
import { measuredFilesOf } from "../../../lib/project-graph/measured-files.js";
import { usualDepthOf } from "../../../lib/proposal/usual-names.js";
import { routeFolderOf } from "../../../lib/refactor/fixed-paths.js";
import type { TopLevel, Unit } from "../../../lib/refactor/top-level.js";
import { missingFile } from "../../../lib/resolution/target.js";
import { namedManifestOf } from "../../../lib/resolution/manifests.js";

type Kind = "component" | "context" | "hook" | "type" | "plain";

const FOLDERS_FOR: Record<Kind, RegExp> = {
  component: /^(?:components?|ui|widgets|views)$/,
  context: /^(?:contexts?|providers?)$/,
  hook: /^(?:hooks?|composables)$/,
  type: /^(?:types?|models?|interfaces)$/,
  plain: /^(?:lib|utils?|helpers?)$/,
};

function kindOfCode({ exportNames, file }: TopLevel, units: readonly Unit[]): Kind {
  const exported = units.filter(({ names, isType }) => !isType && names.some((name) => exportNames.has(name)));
  if (exported.length === 0) return "type";
  if (units.some(({ range }) => /\bcreateContext\b/.test(file.text.slice(...range)))) return "context";
  if (exported.some(({ names }) => names.some((name) => /^use\p{Lu}/u.test(name)))) return "hook";
  return units.some(({ hasJsx }) => hasJsx) ? "component" : "plain";
}

/** The production files of each layer and slice. A plain layer with no file yet has its folder. */
const placesIn = memoByObject((project: Project) =>
  derived(() => {
    const { main } = project.architecture;
    const files = measuredFilesOf(project).filter(
      (path) => isScript(path) && !isDeclaration(path) && !isTestSupport(project.relative(path)),
    );
    const empty = main.layers.flatMap(({ files: globs }) =>
      inclusionsOf(globs)
        .filter((glob) => !hasWildcard(glob) && !/\.\w+$/.test(glob))
        .slice(0, 1),
    );
    const all = [...files, ...empty.map((glob) => resolvePath(project.root, `${glob}/.`))].map((path) => ({
      path,
      place: main.placeOf(isScript(path) ? path : childOf(path, "file.ts")),
    }));
    return [...groupBy(all, ({ place }) => place && `${place.key}\0${place.folder}`).values()].flatMap((own) =>
      own[0]?.place ? { place: own[0].place, files: own.map(({ path }) => path).filter(isScript) } : [],
    );
  }),
);

/** The folders that the code may move to, best first. */
export function destinationsFor(
  project: Project,
  top: TopLevel,
  units: readonly Unit[],
  users: readonly string[],
): string[] {
  const { architecture } = project;
  const { path } = top.file;
  const [own, kind] = [architecture.main.placeOf(path), kindOfCode(top, units)];
  const heightOf = (place: Place): number =>
    architecture.main.layers.filter((layer) => isLayerOpenTo([place], layer)).length;
  const hasUser = (place: Place): boolean => users.some((user) => architecture.main.placeOf(user)?.key === place.key);
  const samePackage = (place: Place): number =>
    Number(namedManifestOf(place.folder) === namedManifestOf(folderOf(path)));
  // A layer that may import the users in turn is not below them. Only its name can make it a home for their code.
  const isUnrelatedPeer = (place: Place): boolean =>
    !hasUser(place) &&
    usualDepthOf(place.layer.name) === undefined &&
    users.some((user) => {
      const layer = architecture.main.placeOf(user)?.layer;
      return layer !== undefined && isLayerOpenTo([place], layer);
    });
  return placesIn(project)("")
    .filter(
      ({ place }) =>
        place.key !== own?.key &&
        !isUnrelatedPeer(place) &&
        (place.slice === undefined ? place.layer.words.length === 0 : hasUser(place)) &&
        suits(
          kind,
          place,
          architecture.layers.map(({ name }) => name),
        ),
    )
    .sort((a, b) => heightOf(b.place) - heightOf(a.place) || samePackage(b.place) - samePackage(a.place))
    .map(({ place, files }) => ({ place, folder: folderIn(place, files, kind, path, users) }))
    .filter(({ place, folder }) => {
      const sample = childOf(folder, nameOf(path));
      const isOpenTo = (user: string): boolean => !denialOf(project, architecture.placesOf(user), missingFile(sample));
      return (
        architecture.main.placeOf(sample)?.key === place.key &&
        routeFolderOf(sample) === undefined &&
        users.every(isOpenTo)
      );
    })
    .map(({ folder }) => folder);
}

const TAKES: Record<Kind, readonly Kind[]> = {
  component: ["component", "context", "hook", "type", "plain"],
  context: ["context"],
  hook: ["hook"],
  type: ["type"],
  plain: ["plain", "type"],
};

/** A layer that is named for one kind of code takes no unlike kind, if there is a layer for that. Tests are no home for any. */
function suits(kind: Kind, { layer, folder }: Place, layerNames: readonly string[]): boolean {
  if (isTestSupport(`${layer.name}/`) || isTestSupport(`${nameOf(folder)}/`)) return false;
  const namedFor = (Object.keys(FOLDERS_FOR) as Kind[]).find(
    (one) => FOLDERS_FOR[one].test(layer.name) && !/^models?$/.test(layer.name),
  );
  const hasOwnLayer = layerNames.some((name) => FOLDERS_FOR[kind].test(name));
  return namedFor === undefined || TAKES[namedFor].includes(kind) || (namedFor === "plain" && !hasOwnLayer);
}

/** The folder of the users, if they are all in one there. Otherwise one for that kind of code, or the top. */
function folderIn(
  { folder: top }: Place,
  files: readonly string[],
  kind: Kind,
  source: string,
  users: readonly string[],
): string {
  const inside = users.filter((user) => isInside(top, user));
  const common =
    inside.length === users.length
      ? [...foldersUpFrom(folderOf(inside[0] ?? top))].find((folder) => inside.every((user) => isInside(folder, user)))
      : undefined;
  if (
    common !== undefined &&
    common !== top &&
    isInside(top, common) &&
    routeFolderOf(childOf(common, "file.ts")) === undefined
  )
    return common;
  const folders = [...new Set(files.map(folderOf))]
    .filter((folder) => folder !== top && /^(?:src\/)?[^/]+$/.test(relativePath(top, folder)))
    .sort((a, b) => a.length - b.length);
  const alike =
    folders.find((folder) => nameOf(folder) === nameOf(folderOf(source))) ??
    (FOLDERS_FOR[kind].test(nameOf(top))
      ? undefined
      : folders.find((folder) => FOLDERS_FOR[kind].test(nameOf(folder))));
  return (
    alike ??
    (files.some((path) => folderOf(path) === top) || kindOf(childOf(top, "src")) !== "folder"
      ? top
      : childOf(top, "src"))
  );
}
