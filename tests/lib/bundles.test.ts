import { expect, test } from "vitest";
import { IN_DETAIL, Journal } from "../../lib/disk/journal.js";
import { DiskView } from "../../lib/disk/views.js";
import { BUNDLE_SIZE, isBundle } from "../../lib/modules/bundles.js";
import { factNamed } from "../../lib/modules/file-facts.js";
import { folderWith } from "../support/folder.js";

test("a cache records only whether a file is a bundle, and not that all of its text was used", () => {
  const root = folderWith({ "small.js": "a();", "large.js": " ".repeat(BUNDLE_SIZE + 1) });
  const journal = new Journal(root, () => false);
  const paths = [`${root}/small.js`, `${root}/large.js`];
  expect(DiskView.snapshot(undefined, journal).read(() => paths.map((path) => isBundle(path)))).toEqual([false, true]);
  const uses = paths.flatMap((path) => journal.uses.get(path));
  expect(uses).not.toContain(IN_DETAIL);
  expect(uses.map(factNamed)).toEqual([isBundle, isBundle]);
});
