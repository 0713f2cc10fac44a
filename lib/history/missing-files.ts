// Finds the new names of files that are no longer where a baseline says.
import { filesUnder } from "../disk/project-files.js";
import { Changes } from "./changes.js";
import { Repository } from "./git.js";
import { Renames } from "./renames.js";
import { renamesAmong } from "./similarity.js";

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
  const head = repository.commitOf("HEAD");
  if (head === undefined) return;
  yield new Changes(repository, head);
  // The caller removes from `unknown` the files that each result explains.
  for (const path of unknown) {
    const deletion = repository.ask(
      "log",
      "-1",
      "--format=%H",
      "--diff-filter=D",
      "--no-renames",
      "--",
      repository.nameOf(path),
    );
    const commit = deletion ? repository.commitOf(`${deletion}^`) : undefined;
    if (commit !== undefined) yield new Changes(repository, commit);
  }
}
