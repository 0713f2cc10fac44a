import { expect, test } from "vitest";
import { relativePath } from "../../lib/disk/paths.js";
import { filesUnder, isGitIgnored } from "../../lib/disk/project-files.js";
import { empty, projectWith } from "../support/resolving.js";

test("a nested .gitignore takes a folder back, but not what else is ignored in it", () => {
  const kept = ["web/[id]/lib/a.ts", "web/src/lib/a.ts", "web/src/lib/deep/b.ts"];
  const ignored = ["lib/a.ts", "web/lib/a.ts", "web/src/lib/a.log", "web/src/lib/lib/a.ts"];
  const root = projectWith({
    ...empty(".git/HEAD", ...kept, ...ignored),
    ".gitignore": "lib/\n*.log\n.gitignore",
    "web/.gitignore": "!*/lib/",
  });
  expect(filesUnder(root).map((path) => relativePath(root, path))).toEqual(kept);
  const asked = [...kept, "web/new/lib/a.ts", "web/src/lib/", ...ignored, "new/lib/"];
  expect(asked.filter((path) => isGitIgnored(`${root}/${path}`))).toEqual([...ignored, "new/lib/"]);
});
