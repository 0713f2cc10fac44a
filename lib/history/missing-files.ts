// Finds the new names of files that are no longer where a baseline says.
import { filesUnder } from "../disk/project-files.js";
import { Changes } from "./changes.js";
import { Repository } from "./git.js";
import { renamesAmong, Renames } from "./renames.js";

/** A file that git has never seen is known only by its name, among the `candidates`. */
export function renamesOf(root: string, missing: readonly string[], candidates: readonly string[]): Renames {
  const repository = Repository.around(root);
  const [found, unknown] = [new Map<string, string>(), new Set(missing)];
  for (const changes of typeof repository === "string" ? [] : changesSinceEachDeletion(repository, unknown)) {
    for (const [from, to] of changes.renames().files) if (!found.has(from)) found.set(from, to);
    for (const path of changes.deleted) unknown.delete(path);
  }
  const withoutTexts = (paths: Iterable<string>): Map<string, undefined> =>
    new Map([...paths].map((path) => [path, undefined]));
  const taken = new Set(found.values());
  const byName = renamesAmong(withoutTexts(unknown), withoutTexts(candidates.filter((path) => !taken.has(path))));
  return new Renames(new Map([...found, ...byName]), filesUnder(root));
}

/** From the last commit, and then from the last commit that had one of the files that are still `unknown`. */
function* changesSinceEachDeletion(repository: Repository, unknown: ReadonlySet<string>): Generator<Changes> {
  let commit = repository.commitOf("HEAD");
  if (commit !== undefined) yield new Changes(repository, commit);
  for (const path of commit === undefined ? [] : [...unknown]) {
    const deletion = unknown.has(path)
      ? repository.ask("log", "-1", "--format=%H", "--diff-filter=D", "--no-renames", "--", repository.nameOf(path))
      : undefined;
    commit = deletion ? repository.commitOf(`${deletion}^`) : undefined;
    if (commit !== undefined) yield new Changes(repository, commit);
  }
}
