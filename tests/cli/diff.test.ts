import fs from "node:fs";
import { expect, test } from "vitest";
import { keel } from "../support/commands.js";
import { writeFiles } from "../support/folder.js";
import {
  commit,
  configOf,
  FORBIDDEN,
  git,
  layersWith,
  repositoryWith,
  reviewAfter,
  SHOP,
} from "../support/repositories.js";

test("a permission hides no new violation and fixes no old one, and an owner can allow it", () => {
  const root = repositoryWith(SHOP, { frozen: true });
  writeFiles(root, { ...FORBIDDEN, ...configOf(layersWith({ ui: { mayImport: ["shared", "db"] } })) });
  expect(keel(root, "freeze").stdout).toContain("1 violation whose import is still there but now allowed");
  const index = fs.readFileSync(`${root}/.git/index`);
  const review = {
    violations: ["src/ui/list.js src/db/pool.js config"],
    loosened: ['config: Layer "ui" may now import "db"'],
    fixed: [],
  };
  expect(reviewAfter(root, {})).toMatchObject({ ...review, status: 1 });
  expect(reviewAfter(root, {}, "--allow", "baseline,config")).toMatchObject({ ...review, status: 0 });
  expect(fs.readFileSync(`${root}/.git/index`)).toEqual(index);
});

test("a renamed slice, a fix and a stricter config pass, whatever main has done since", () => {
  const root = repositoryWith(SHOP, { frozen: true });
  git(root, "checkout", "main");
  writeFiles(root, { "src/ui/list.js": `import "../shared/money.js";` });
  commit(root);
  git(root, "checkout", "work");
  git(root, "mv", "src/features/cart", "src/features/basket");
  commit(root);
  const change = { "src/ui/old.js": `import "react";`, ...configOf(layersWith({ ui: { mayImport: [] } })) };
  expect(reviewAfter(root, change)).toEqual({
    status: 0,
    violations: [],
    loosened: [],
    fixed: ["src/ui/old.js src/db/users.js"],
    dependencies: { added: [{ from: "ui", to: "react" }], removed: [{ from: "ui", to: "db" }] },
  });
});
