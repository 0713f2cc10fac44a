// The projects that the benchmark lints, laid out in a temporary folder.
import fs from "node:fs";
import path from "node:path";

const TSCONFIG = JSON.stringify({
  compilerOptions: { module: "preserve", allowJs: true, paths: { "@/*": ["./src/*"] } },
});
const FILES_PER_FEATURE = 20;

/** The layers of a generated project. */
export const FEATURE_LAYERS = [
  { name: "features", files: "src/<feature>", acrossSlices: ["features"], entry: "index.ts" },
];

export function writeFiles(root, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
}

export function writeProject(root, files) {
  writeFiles(root, { "package.json": `{ "type": "module" }`, "tsconfig.json": TSCONFIG, ...files });
}

/** Links keel and the parser into `root`, so that the configs below it can import them by name. */
export function installKeelIn(root) {
  const keel = path.dirname(import.meta.dirname);
  const modules = path.join(root, "node_modules");
  fs.mkdirSync(modules);
  fs.symlinkSync(keel, path.join(modules, "eslint-plugin-keel"), "junction");
  fs.symlinkSync(
    path.join(keel, "node_modules/@typescript-eslint"),
    path.join(modules, "@typescript-eslint"),
    "junction",
  );
}

/** Linters ignore `node_modules`, so a corpus is copied out of it. */
export function copyCorpus(folder, root, parts = [""]) {
  for (const part of parts) {
    const from = path.join(import.meta.dirname, "node_modules", folder, part);
    fs.cpSync(from, path.join(root, "src", part), { recursive: true });
  }
  writeProject(root, {});
}

/** Adds a cycle through each of `hosts`, of 2, 4, 6… files. Returns all the files on those cycles. */
export function plantCycles(root, hosts) {
  return hosts.flatMap((host, index) => {
    const { dir, name, ext } = path.posix.parse(host);
    const loop = [name, ...Array.from({ length: 2 * index + 1 }, (_, step) => `${name}-planted${step}`)];
    return loop.map((stem, step) => {
      const [file, next] = [`${dir}/${stem}${ext}`, (step + 1) % loop.length];
      const [own, taken] = [step, next].map((one) => `planted${index}x${one}`);
      const text = `\nimport { ${taken} } from "./${loop[next]}.js";\nexport const ${own} = () => ${taken};\n`;
      fs.appendFileSync(path.join(root, file), text);
      return file;
    });
  });
}

/** Adds `user_id` to every tenth file and `userId` to the rest, so that naming-variants has work in every file. */
export function plantSpellings(root) {
  const files = fs.readdirSync(path.join(root, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const [index, file] of files.sort().entries()) {
    const name = index % 10 === 0 ? "user_id" : "userId";
    fs.appendFileSync(path.join(root, "src", file), `export const find${index} = (${name}: string) => ${name};\n`);
  }
}

/** Generates features with barrels. Each imports two earlier ones, and every tenth has a cycle through its barrel. */
export function generateProject(fileCount, root) {
  const files = {};
  for (let feature = 0; feature < fileCount / FILES_PER_FEATURE; feature++) {
    const parts = Array.from({ length: FILES_PER_FEATURE - 1 }, (_, part) =>
      part % 5 === 4 ? `part${part}.unit` : `part${part}`,
    );
    files[`src/f${feature}/index.ts`] = parts.map((name) => `export * from "./${name}";\n`).join("");
    for (const [part, name] of parts.entries()) {
      const sources = [
        part > 0 && [`./${parts[part - 1]}`, feature, part - 1],
        feature > 0 && part === 1 && [`@/f${feature - 1}`, feature - 1, 0],
        feature > 2 && part === 2 && [`@/f${feature >> 1}`, feature >> 1, 3],
        feature % 10 === 9 && part === 0 && [`@/f${feature}`, feature, 5],
      ].filter(Boolean);
      const calls = sources.map(([, from, index]) => `run${from}x${index}`);
      const imports = sources.map(([specifier], index) => `import { ${calls[index]} } from "${specifier}";\n`).join("");
      files[`src/f${feature}/${name}.ts`] = `${imports}
export interface Input${feature}x${part} { id: string; amounts: number[] }

export function run${feature}x${part}(input: Input${feature}x${part}): number {
  const total = input.amounts.reduce((sum, amount) => sum + amount, 0);
  return [${calls.join(", ")}].reduce((sum, step) => sum + step(input), total);
}
`;
    }
  }
  writeProject(root, files);
}
