// Projects in git, with a branch `work` that has left `main`.
import { expect } from "vitest";
import { keel, projectWith, run } from "./commands.js";
import { writeFiles } from "./folder.js";

export function git(root, ...args) {
  const result = run(root, "git", "-c", "user.name=test", "-c", "user.email=test", ...args);
  expect(result).toMatchObject({ status: 0 });
  return result.stdout;
}

export function commit(root) {
  git(root, "add", "-A");
  git(root, "commit", "--allow-empty", "-m", "change");
}

export function repositoryWith(files, { frozen = false, installed = [] } = {}) {
  const root = projectWith({ ".gitignore": "node_modules", ...files }, installed);
  git(root, "init", "-b", "main");
  if (frozen) keel(root, "freeze");
  commit(root);
  git(root, "checkout", "-b", "work");
  return root;
}

/** The review of a change, with each item as a line of text. */
export function reviewAfter(root, change, ...args) {
  writeFiles(root, change);
  const { status, stdout, stderr } = keel(root, "diff", "--json", ...args);
  expect(stderr).toBe("");
  const { violations, loosened, fixed, dependencies } = JSON.parse(stdout);
  return {
    status,
    violations: violations.map(({ file, subject, hiddenBy }) => `${file} ${subject} ${hiddenBy}`),
    loosened: loosened.map(({ kind, description, files }) => [`${kind}: ${description}`, ...files].join(" | ")),
    fixed: fixed.map(({ file, subject }) => `${file} ${subject}`),
    dependencies,
  };
}

export const LAYERS = [
  { name: "ui", files: "src/ui", mayImport: ["shared"] },
  { name: "features", files: "src/features/<feature>", mayImport: ["shared"] },
  { name: "db", files: "src/db", mayImport: [] },
  { name: "shared", files: "src/shared", mayImport: [] },
];

/** The layers, with these keys changed, by the layer's name. */
export const layersWith = (changes) => LAYERS.map((layer) => ({ ...layer, ...changes[layer.name] }));

export const configOf = (layers = LAYERS, rules = {}, ...more) => ({
  "eslint.config.mjs": `import keel from "eslint-plugin-keel";
export default [keel.configs.recommended, ...${JSON.stringify([{ settings: { keel: { layers } }, rules: { "keel/no-cycle": 2, ...rules } }, ...more])}];`,
});

export const SHOP = {
  ...configOf(),
  "src/db/pool.js": "export const pool = { size: 10 };",
  "src/db/users.js": "export const users = [];",
  "src/shared/money.js": "export const cents = (euros) => euros * 100;",
  "src/ui/list.js": "export const list = () => [];",
  "src/ui/old.js": `import { users } from "../db/users.js";\nexport const count = () => users.length;`,
  "src/features/cart/total.js": `import { pool } from "../../db/pool.js";\nexport const total = () => pool.size;`,
  "src/features/orders/list.js": "export const orders = [];",
};

export const FORBIDDEN = { "src/ui/list.js": `import "../db/pool.js";\n${SHOP["src/ui/list.js"]}` };
