// One measurement, in a process of its own. Prints JSON.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { ESLint } from "eslint";
import { ESLINT, eslintConfigText } from "./commands.mjs";

const [kind, tool, project] = process.argv.slice(2);
const FOLDERS = project === "monaco" ? ["src/base", "src/platform", "src/editor"] : ["src"];

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const passesOf = (results) => results.flatMap(({ stats }) => stats.times.passes);
const ruleTimeOf = (results) =>
  sum(passesOf(results).flatMap(({ rules = {} }) => Object.values(rules).map(({ total }) => total)));

function heapMegabytes() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

async function createEslint() {
  const { configFor } = await import("./configs.mjs");
  return new ESLint({ stats: true, overrideConfigFile: true, overrideConfig: await configFor(tool, project) });
}

function summaryOf(results) {
  const broken = results.find(({ fatalErrorCount }) => fatalErrorCount > 0);
  if (broken) throw new Error(`${broken.filePath}: ${broken.messages[0].message}`);
  const findings = results.flatMap(({ filePath, messages }) =>
    messages.filter(({ ruleId }) => ruleId).map(({ line }) => `${filePath}:${line}`),
  );
  const parse = sum(passesOf(results).map((pass) => pass.parse.total));
  const longest = results
    .flatMap(({ messages }) => messages)
    .reduce((most, { message }) => Math.max(most, message.length), 0);
  return { files: results.length, longest, rules: ruleTimeOf(results), parse, findings };
}

const MEASUREMENTS = {
  /** ESLint's own command, as in CI. */
  command() {
    // The projects from shapes.mjs have their own config, and pass no tool.
    if (tool !== "") fs.writeFileSync("eslint.config.mjs", eslintConfigText(tool, project));
    const { stdout } = spawnSync(process.execPath, [ESLINT, "--stats", "--format", "json", ...FOLDERS], {
      maxBuffer: 2 ** 30,
      stdio: ["ignore", "pipe", "inherit"],
    });
    return summaryOf(JSON.parse(stdout));
  },

  /** ESLint's Node API, under which keel checks the disk for changes as it does in an editor. */
  async api() {
    return { ...summaryOf(await (await createEslint()).lintFiles(FOLDERS)), megabytes: heapMegabytes() };
  },

  async relint() {
    const eslint = await createEslint();
    const files = (await eslint.lintFiles(FOLDERS)).map(({ filePath }) => filePath);
    const times = [];
    // Stepping by a prime visits every kind of file, all over the project.
    for (let edit = 0; edit < 200; edit++) {
      const filePath = files[(edit * 47) % files.length];
      const lint = () => eslint.lintText(`${fs.readFileSync(filePath, "utf8")}// ${edit}\n`, { filePath });
      await lint();
      times.push(ruleTimeOf(await lint()));
    }
    return { p95: times.sort((a, b) => a - b)[times.length * 0.95] };
  },

  /** Each edit adds a new file, specifier and name, and deletes the previous file. */
  async edits() {
    const eslint = await createEslint();
    const megabytes = [];
    for (let edit = 1; edit <= 10_000; edit++) {
      fs.rmSync(`src/f0/new${edit - 1}.ts`, { force: true });
      fs.writeFileSync(`src/f0/new${edit}.ts`, `export const name${edit} = 1;`);
      fs.writeFileSync("src/f0/edited.ts", `export { name${edit} } from "./new${edit}";`);
      await eslint.lintText(`import { name${edit} } from "./edited";`, { filePath: "src/f0/part4.unit.ts" });
      if (edit % 1000 === 0) megabytes.push(heapMegabytes());
    }
    return { growth: megabytes.at(-1) - megabytes[0] };
  },

  async load() {
    const start = performance.now();
    await import("../dist/src/index.js");
    return { milliseconds: performance.now() - start };
  },
};

console.log(JSON.stringify(await MEASUREMENTS[kind]()));
