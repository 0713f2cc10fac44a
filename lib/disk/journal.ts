// A record of all that has been read from the disk, from which a later run can tell what has changed since.
import { lstatSync, readFileSync } from "node:fs";
import { hashOf } from "../base/hashes.js";
import { appendTo } from "../base/memo.js";
import { readEntries, readLink, readStamp, type Stamp } from "./system.js";
import { isInside, relativePath } from "./paths.js";

export const READ_KINDS = ["folder", "presence", "link", "text"] as const;
export type ReadKind = (typeof READ_KINDS)[number];

export interface Reading {
  /** Taken before the read. Undefined if it cannot vouch for the content, which then has to be read again. */
  stamp: string | undefined;
  digest: string;
}

/** How a file's text was used. Any other use is a `chainUseOf`, or the name of a `fileFact`. */
export const [AS_CONFIG, IN_DETAIL, OWN_LINT] = ["config", "detail", "lint"];

/** A search of this rule has followed the file's imports, and found nothing forbidden. */
export const chainUseOf = (rule: string): string => `chains of ${rule}`;
export const isChainUse = (use: string): boolean => use.startsWith(chainUseOf(""));

const MARKS_PROJECT = /^(?:\.git|package\.json|pnpm-workspace\.yaml)$/;
const MAY_CONFIGURE = /^\.|^node_modules$|\.(?:jsonc?|ya?ml)$|config\.|^pnpm|\.lock$/;

export class Journal {
  readonly readings: Record<ReadKind, Map<string, Reading>> = {
    text: new Map(),
    folder: new Map(),
    link: new Map(),
    presence: new Map(),
  };
  readonly uses = new Map<string, string[]>();
  /** Something gave two different answers, so the run may have seen two states of the disk. */
  isTorn = false;
  isOpen = true;

  /** `isOwn` tells the files of the cache itself, whose coming and going is no change. */
  constructor(
    private readonly cwd: string,
    private readonly isOwn: (folder: string, name: string) => boolean,
  ) {}

  /** Runs a read, and records its result or its error. */
  recording<Value>(kind: ReadKind, path: string, read: () => Value): Value {
    if (!this.isOpen) return read();
    const known = this.readings[kind].get(path);
    const stamp = known ? known.stamp : stampTextOf(kind, path);
    let outcome: unknown;
    try {
      return (outcome = read());
    } catch (error) {
      throw (outcome = error);
    } finally {
      const digest = this.digestOf(kind, path, outcome);
      this.isTorn ||= known !== undefined && known.digest !== digest;
      this.readings[kind].set(path, { stamp, digest });
    }
  }

  noteUse(path: string, use: string): void {
    if (this.isOpen && this.uses.get(path)?.includes(use) !== true) appendTo(this.uses, path, use);
  }

  /** Whether anything so far has used the text of another file than this one, other than as a config. */
  hasReadCodeBesides(path: string): boolean {
    for (const [other, uses] of this.uses) if (other !== path && uses.join() !== AS_CONFIG) return true;
    return false;
  }

  /** Only some entries of the folders above the project count, so each other one that is asked for is recorded. */
  noteQuestion(folder: string, path: string): void {
    if (isInside(folder, this.cwd) && !this.readings.presence.has(path))
      this.recording("presence", path, () => presenceOf(path));
  }

  /** The state of a path now. It is read only if its stamp differs from that of `before`. */
  readingNow(kind: ReadKind, path: string, before?: Reading): Reading {
    const stamp = stampTextOf(kind, path);
    if (before && stamp !== undefined && stamp === before.stamp) return before;
    let outcome: unknown;
    try {
      outcome = { text: readFileSync, folder: readEntries, link: readLink, presence: presenceOf }[kind](path);
    } catch (error) {
      outcome = error;
    }
    return { stamp, digest: this.digestOf(kind, path, outcome) };
  }

  private digestOf(kind: ReadKind, path: string, outcome: unknown): string {
    if (outcome instanceof Error) return String((outcome as NodeJS.ErrnoException).code);
    if (kind === "text") return outcome instanceof Uint8Array ? hashOf(outcome) : "too large";
    if (kind === "presence") return String(outcome);
    if (kind === "link") {
      const link = outcome as ReturnType<typeof readLink>;
      return link ? `${link.kind} ${relativePath(this.cwd, link.path)}` : "dangling";
    }
    const entries = (outcome as ReturnType<typeof readEntries>).filter(([name]) => !this.isOwn(path, name));
    // A home folder, or one for temporary files, changes all the time.
    const isOutside =
      isInside(path, this.cwd) && path !== this.cwd && !entries.some(([name]) => MARKS_PROJECT.test(name));
    return hashOf(
      entries
        .filter(
          ([name, type]) =>
            !isOutside || (MAY_CONFIGURE.test(name) && (type !== "folder" || /^(?:node_modules|\.git)$/.test(name))),
        )
        .sort()
        .join("/"),
    );
  }
}

const presenceOf = (path: string): string => {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return !stats ? "missing" : stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "link";
};

function stampTextOf(kind: ReadKind, path: string): string | undefined {
  const stamp: Stamp | undefined = kind === "text" || kind === "folder" ? readStamp(path) : undefined;
  return stamp && !stamp.isRecentlyWritten
    ? [stamp.size, stamp.inode, stamp.modifiedAt, stamp.changedAt].join()
    : undefined;
}
