// Writes a draft to disk, or shows it as a patch.
import { readFileSync } from "node:fs";
import { patches } from "../../../lib/base/libraries.js";
import { kindOf } from "../../../lib/disk/folders.js";
import type { Draft } from "../../../lib/refactor/draft.js";
import type { Start } from "../../repair/trial.js";
import { writeAllOrNothing, type FileWrite } from "../writing/all-or-nothing.js";

/** What differs from the disk. */
export function writesOf({ draft: original }: Start, draft: Draft): FileWrite[] {
  const [verbatim, seen] = [new Set<string>(), new Set<string>()];
  for (const { writes, relocations = [], verbatim: copied = [] } of draft.changes) {
    const wasEdited = (path: string): boolean => !verbatim.has(path) && seen.has(path);
    const kept = copied.filter((path) => !wasEdited(relocations.find(({ to }) => to === path)?.from ?? path));
    for (const path of writes.keys()) verbatim.delete(path);
    for (const path of kept) verbatim.add(path);
    for (const path of writes.keys()) seen.add(path);
  }
  return original.read(() =>
    [...draft.disk.changes].flatMap(([path, text]): FileWrite[] => {
      const source = draft.sourceOf(path);
      if (text === null) return kindOf(path) === "file" ? [{ path, contents: null }] : [];
      const movedFrom = source !== path && kindOf(source) === "file" ? source : undefined;
      return [{ path, contents: verbatim.has(path) ? readFileSync(source) : text, movedFrom }];
    }),
  );
}

export async function save(start: Start, writes: readonly FileWrite[]): Promise<void> {
  const { files } = await start.analysis.list();
  // Deleting comes first, as `a.ts` and `A.ts` are one file on some systems.
  writeAllOrNothing(
    writes.toSorted((a, b) => Number(b.contents === null) - Number(a.contents === null)),
    files.map(({ path }) => path),
  );
}

/** In git's format. */
export function patchOf({ draft }: Start, writes: readonly FileWrite[]): string {
  const moved = new Set(writes.map(({ movedFrom }) => movedFrom));
  const parts = writes.flatMap(({ path, contents, movedFrom = path }) => {
    if (contents === null && moved.has(path)) return [];
    const [from, to] = [draft.nameOf(movedFrom), draft.nameOf(path)];
    const exists = draft.read(() => kindOf(movedFrom) === "file");
    const before = exists && !Buffer.isBuffer(contents) ? readFileSync(movedFrom, "utf8") : "";
    const { hunks } = patches().structuredPatch(
      from,
      to,
      before,
      Buffer.isBuffer(contents) ? "" : (contents ?? ""),
      "",
      "",
      { context: 3 },
    );
    const kind =
      from !== to
        ? [`rename from ${from}`, `rename to ${to}`]
        : !exists
          ? ["new file mode 100644"]
          : contents === null
            ? ["deleted file mode 100644"]
            : [];
    const names = [`--- ${exists ? `a/${from}` : "/dev/null"}`, `+++ ${contents === null ? "/dev/null" : `b/${to}`}`];
    const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines: own }) => [
      `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newLines === 0 ? newStart - 1 : newStart},${newLines} @@`,
      ...own,
    ]);
    return [`diff --git a/${from} b/${to}`, ...kind, ...(lines.length > 0 ? names : []), ...lines];
  });
  return parts.join("\n");
}
