// Finds the commit that a change is compared with.
import { ConfigError } from "../base/config-error.js";
import type { Repository } from "./git.js";

export interface Base {
  /** The revision as the user knows it. */
  name: string;
  commit: string;
}

const UNSHALLOW =
  'Run "git fetch --unshallow", or fetch the whole history in CI ("fetch-depth: 0" in GitHub Actions, "GIT_DEPTH: 0" in GitLab).';

/** The merge base of `given` and `HEAD`. By default, `given` is the remote's main branch. */
export function mergeBaseOf(repository: Repository, given: string | undefined): Base {
  const head = repository.commitOf("HEAD");
  if (head === undefined) throw new ConfigError("this repository has no commit to compare with. Make one first.");
  const name = given ?? mainBranchOf(repository);
  const tip = name === undefined ? undefined : repository.commitOf(name);
  const commit = tip && repository.ask("merge-base", tip, head);
  // In a clone of one commit, the remote's default branch may be the very branch that is to be judged.
  const isDoubtful = commit === head && given !== "HEAD" && given !== "@";
  if ((!commit || isDoubtful) && repository.ask("rev-parse", "--is-shallow-repository") === "true")
    throw new ConfigError(
      `this is a shallow clone, which does not show where the branch left ${name ?? "the main branch"}. ${UNSHALLOW}`,
    );
  if (name === undefined)
    throw new ConfigError('there is no main branch to compare with. Name one, as in "npx keel diff develop".');
  if (!tip)
    throw new ConfigError(
      `git knows no revision "${name}". Check its spelling, or run "git fetch" first. A remote branch is written as "origin/main".`,
    );
  if (!commit)
    throw new ConfigError(`"${name}" and HEAD have no commit in common. Name the branch that this one started from.`);
  return { name, commit };
}

function mainBranchOf(repository: Repository): string | undefined {
  const remotes = (repository.ask("remote") ?? "").split("\n").filter(Boolean);
  const branches = ["main", "master", "trunk"];
  const current = repository.ask("symbolic-ref", "--quiet", "--short", "HEAD");
  const candidates = remotes
    .sort((a, b) => Number(b === "origin") - Number(a === "origin"))
    .flatMap((remote) => {
      const named = repository.ask("symbolic-ref", "--quiet", "--short", `refs/remotes/${remote}/HEAD`);
      const usual = branches.map((branch) => `${remote}/${branch}`);
      // A clone of a local repository takes whichever branch was checked out there for the default.
      return named === undefined
        ? usual
        : named === `${remote}/${current ?? ""}` && !usual.includes(named)
          ? [...usual, named]
          : [named, ...usual];
    });
  return [...candidates, ...branches].find((name) => repository.commitOf(name) !== undefined);
}
