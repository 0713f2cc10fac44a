// Asks git about a repository. Nothing here writes to the work tree, the index or the object store.
import { spawnSync } from "node:child_process";
import { ConfigError } from "../base/config-error.js";
import { childOf, relativePath, resolvePath } from "../disk/paths.js";

const MAX_OUTPUT_BYTES = 2 ** 31 - 1;

export class Repository {
  private constructor(readonly top: string) {}

  /** The repository that contains a folder, or the reason that there is none. */
  static around(folder: string): Repository | string {
    const { error, status, stdout, stderr } = run(folder, ["rev-parse", "--show-cdup"]);
    if (error) return `git cannot be run (${(error as NodeJS.ErrnoException).code ?? error.message})`;
    if (status !== 0) return `git does not know ${folder} (${firstLineOf(stderr)})`;
    return new Repository(resolvePath(folder, stdout.toString().trim() || "."));
  }

  /** What a command prints, or undefined if it fails. */
  ask(...args: string[]): string | undefined {
    const { status, stdout } = run(this.top, args);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  /** The items that a command with `-z` prints. */
  list(...args: string[]): string[] {
    return this.output(args).toString().split("\0").filter(Boolean);
  }

  /** `revision` may be a user's text. */
  commitOf(revision: string): string | undefined {
    if (revision.startsWith("-")) return undefined;
    return this.ask("rev-parse", "--verify", "--quiet", `${revision}^{commit}`);
  }

  /** The contents of each object that git has, by its id. */
  blobs(ids: readonly string[]): Map<string, Buffer> {
    const blobs = new Map<string, Buffer>();
    const output = ids.length === 0 ? Buffer.alloc(0) : this.output(["cat-file", "--batch"], `${ids.join("\n")}\n`);
    for (let at = 0; at < output.length;) {
      const start = output.indexOf("\n", at) + 1;
      const [id = "", type, size] = output.toString("latin1", at, start - 1).split(" ");
      if (type === "blob") blobs.set(id, output.subarray(start, start + Number(size)));
      at = type === "missing" ? start : start + Number(size) + 1;
    }
    return blobs;
  }

  pathOf(name: string): string {
    return childOf(this.top, name);
  }

  nameOf(path: string): string {
    return relativePath(this.top, path);
  }

  private output(args: readonly string[], input?: string): Buffer {
    const { status, stdout, stderr, error } = run(this.top, args, input);
    if (status !== 0) throw new ConfigError(`"git ${args[0] ?? ""}" failed: ${error?.message ?? firstLineOf(stderr)}.`);
    return stdout;
  }
}

function run(
  cwd: string,
  args: readonly string[],
  input?: string,
): ReturnType<typeof spawnSync> & { stdout: Buffer; stderr: Buffer } {
  // A replacement object could pass today's code off as the base.
  const always = ["--no-optional-locks", "--literal-pathspecs", "--no-replace-objects"];
  return spawnSync("git", [...always, ...args], { cwd, input, maxBuffer: MAX_OUTPUT_BYTES });
}

const firstLineOf = (output: Buffer): string =>
  output
    .toString()
    .replace(/^fatal: /, "")
    .split("\n", 1)
    .join("");
