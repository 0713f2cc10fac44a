// How the work tree differs from a commit, with uncommitted and untracked files.
import { lstatSync, readFileSync, statSync } from "node:fs";
import { ConfigError } from "../base/config-error.js";
import { once } from "../base/memo.js";
import { isSource } from "../disk/file-types.js";
import { folderOf, resolvePath } from "../disk/paths.js";
import { decoded } from "../disk/text-files.js";
import type { Repository } from "./git.js";
import { Renames } from "./renames.js";
import { extractionsAmong, renamesAmong } from "./similarity.js";

const IN_NODE_MODULES = /(?:^|\/)node_modules(?:\/|$)/;

/** Paths are absolute. A symbolic link counts as the file that it leads to. Submodules count as unchanged. */
export class Changes {
  /** The files that git tracks or would add, as they are today. */
  readonly files: readonly string[];
  /** The commit's bytes of each file that differs, or `null` for a file that it does not have. */
  readonly before = new Map<string, Buffer | null>();
  readonly deleted = new Set<string>();

  constructor(
    readonly repository: Repository,
    readonly commit: string,
  ) {
    const { inCommit, links } = filesIn(repository, commit);
    const listed = repository.list("ls-files", "-z", "-v", "--cached", "--others", "--exclude-standard");
    // Git does not look at a file that is marked `assume-unchanged` or `skip-worktree`, so all but `H` are compared.
    const suspects = new Set([
      ...repository.list("diff-index", "-z", "--name-only", "--no-renames", commit, "--"),
      ...links,
      ...listed.flatMap((item) => (item.startsWith("H") ? [] : item.slice(2))),
    ]);
    const sparse = new Set(listed.flatMap((item) => (item.startsWith("S") ? item.slice(2) : [])));
    const absent = new Set<string>();
    const compared = [...suspects].filter((name) => !IN_NODE_MODULES.test(name));
    const blobs = repository.blobs(compared.flatMap((name) => inCommit.get(name) ?? []));
    const blobOf = (name: string): Buffer | undefined => {
      const id = inCommit.get(name);
      if (id === undefined || blobs.has(id)) return blobs.get(id ?? "");
      // A partial clone may lack the large assets.
      if (!isSource(name) && !name.endsWith(".json")) return Buffer.alloc(0);
      throw new ConfigError(
        `git does not have ${name} as it was in ${commit.slice(0, 7)}. Run "git fetch", and try again.`,
      );
    };
    for (const name of compared) {
      const path = repository.pathOf(name);
      const [old, kind] = [blobOf(name), kindAt(path)];
      if (kind === "none") absent.add(name);
      if (kind === "folder" || (kind === "none" && sparse.has(name))) continue;
      if (!old) {
        if (kind === "file" && !inCommit.has(name)) this.before.set(path, null);
      } else if (kind === "none" || !isSameContent(old, readFileSync(path))) {
        this.before.set(path, old);
        if (kind === "none") this.deleted.add(path);
      }
    }
    const names = new Set([...listed.map((item) => item.slice(2)), ...inCommit.keys()]);
    this.files = [...names]
      .filter((name) => !absent.has(name) && !IN_NODE_MODULES.test(name))
      .map((name) => repository.pathOf(name));
  }

  /** Undefined if the file is unchanged, or new. */
  textBefore(path: string): string | undefined {
    const bytes = this.before.get(path);
    return bytes ? decoded(bytes).text : undefined;
  }

  /** For each file that has lost code, the new or changed files that have gained it. */
  readonly extractions = once((): ReadonlyMap<string, readonly string[]> => {
    const renames = this.renames();
    const paths = [...this.before.keys()].filter((path) => isSource(path) && !renames.files.has(path));
    return extractionsAmong(
      new Map(
        paths.map((path) => [
          path,
          {
            before: this.textBefore(renames.pathBefore(path)) ?? "",
            after: this.deleted.has(path) ? "" : decoded(readFileSync(path)).text,
          },
        ]),
      ),
    );
  });

  readonly renames = once((): Renames => {
    const deleted = new Map([...this.deleted].map((path) => [path, this.textBefore(path)]));
    const added = [...(deleted.size > 0 ? this.before : [])].flatMap(([path, old]) => (old ? [] : path));
    const texts = new Map(added.map((path) => [path, decoded(readFileSync(path)).text]));
    return new Renames(renamesAmong(deleted, texts), this.files);
  });
}

/** The id of each file's contents, with links followed. A submodule, or a link to a folder, has none. */
function filesIn(
  repository: Repository,
  commit: string,
): { inCommit: Map<string, string | undefined>; links: string[] } {
  const [inCommit, links] = [new Map<string, string | undefined>(), new Map<string, string>()];
  for (const item of repository.list("ls-tree", "-r", "-z", "--full-tree", commit)) {
    const [[mode = "", , id = ""], name] = [item.split(/[ \t]/, 3), item.slice(item.indexOf("\t") + 1)];
    inCommit.set(name, mode.startsWith("100") ? id : undefined);
    if (mode === "120000") links.set(name, id);
  }
  const targets = repository.blobs([...links.values()]);
  for (const name of links.keys()) {
    const steps = new Set([name]);
    for (const step of steps) {
      const target = targets.get(links.get(step) ?? "")?.toString();
      if (target === undefined) inCommit.set(name, inCommit.get(step));
      else steps.add(repository.nameOf(resolvePath(folderOf(repository.pathOf(step)), target)));
    }
  }
  return { inCommit, links: [...links.keys()] };
}

function kindAt(path: string): "file" | "folder" | "none" {
  try {
    const stats = statSync(path);
    return stats.isFile() ? "file" : lstatSync(path).isSymbolicLink() ? "folder" : "none";
  } catch {
    // It is deleted, or a file has taken the place of its folder.
    return "none";
  }
}

/** Git may change line ends as it checks a file out. */
const isSameContent = (a: Buffer, b: Buffer): boolean =>
  a.equals(b) || a.toString("latin1").replaceAll("\r\n", "\n") === b.toString("latin1").replaceAll("\r\n", "\n");
