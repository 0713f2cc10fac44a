// One measurement, in a process of its own. Prints JSON.
import fs from "node:fs";
import { ESLint } from "eslint";

const [kind, tool, project] = process.argv.slice(2);
const FOLDERS = project === "monaco" ? ["src/base", "src/platform", "src/editor"] : ["src"];
const EDITED = "src/f499/part4.unit.ts";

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

async function lintAll(eslint) {
  const results = await eslint.lintFiles(FOLDERS);
  const findings = results.flatMap(({ filePath, messages }) =>
    messages.filter(({ ruleId }) => ruleId).map(({ line }) => `${filePath}:${line}`),
  );
  const parse = sum(passesOf(results).map((pass) => pass.parse.total));
  return { files: results.length, rules: ruleTimeOf(results), parse, findings };
}

const MEASUREMENTS = {
  async run() {
    return { ...(await lintAll(await createEslint())), megabytes: heapMegabytes() };
  },

  async relint() {
    const eslint = await createEslint();
    await lintAll(eslint);
    const text = fs.readFileSync(EDITED, "utf8");
    const times = [];
    for (let edit = 0; edit < 200; edit++) {
      times.push(ruleTimeOf(await eslint.lintText(`${text}// ${edit}\n`, { filePath: EDITED })));
    }
    return { p95: times.sort((a, b) => a - b)[times.length * 0.95] };
  },

  /** Each edit brings a new file, specifier and name, and deletes the last. */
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
