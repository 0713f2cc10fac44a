// Runs the built command, and ESLint's, in a project that has them installed.
import { execFile, spawnSync } from "node:child_process";
import { folderWith, REPOSITORY } from "./folder.js";

export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { status, stdout, stderr };
}

export const keel = (cwd, ...args) => run(cwd, process.execPath, `${REPOSITORY}/dist/src/cli/main.js`, ...args);
export const keelInParallel = (cwd, ...args) =>
  new Promise((resolve) => {
    execFile(process.execPath, [`${REPOSITORY}/dist/src/cli/main.js`, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
export const eslint = (cwd, ...args) =>
  run(cwd, process.execPath, `${REPOSITORY}/node_modules/eslint/bin/eslint.js`, ...args);

export function projectWith(files, installed = []) {
  const links = ["eslint", ...installed].map((name) => [
    `node_modules/${name}`,
    { linkTo: `${REPOSITORY}/node_modules/${name}` },
  ]);
  return folderWith({
    "package.json": { name: "shop", type: "module" },
    "node_modules/eslint-plugin-keel": { linkTo: REPOSITORY },
    ...Object.fromEntries(links),
    ...files,
  });
}

export const configWith = (settings, rules = {}) => ({
  "eslint.config.mjs": `import keel from "eslint-plugin-keel";
export default [keel.configs.recommended, ${JSON.stringify({ settings: { keel: settings }, rules })}];`,
});
