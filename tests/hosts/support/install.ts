// Packs keel, and installs the tarball outside the checkout as users would.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const HOSTS = path.resolve(import.meta.dirname, "..");
const REPOSITORY = path.resolve(HOSTS, "../..");
const npm = (cwd, ...args) => execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, encoding: "utf8" });
const pinned = (name) =>
  `${name}@${JSON.parse(fs.readFileSync(`${REPOSITORY}/node_modules/${name}/package.json`)).version}`;

export default function setup({ provide }) {
  const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "keel-hosts-")));
  npm(HOSTS, "ci");
  const tarball = path.join(
    work,
    npm(REPOSITORY, "pack", "--silent", "--pack-destination", work).trim().split("\n").at(-1),
  );
  provide("tarball", tarball);

  const installs = {
    latest: [...["eslint", "@typescript-eslint/parser", "typescript", "@types/node"].map(pinned), "jiti@2.6.1"],
    // The oldest ESLint that keel claims, and no TypeScript.
    oldest: ["eslint@9.15.0"],
  };
  for (const [name, packages] of Object.entries(installs)) {
    const folder = path.join(work, name);
    fs.mkdirSync(folder);
    fs.writeFileSync(path.join(folder, "package.json"), `{ "type": "module" }`);
    npm(folder, "install", tarball, ...packages);
    provide(name, folder);
  }
  return () => fs.rmSync(work, { recursive: true, force: true });
}
