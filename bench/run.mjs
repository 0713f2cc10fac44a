// Measures keel beside its peers, and prints the figures. `npm run bench -- layers` runs one part.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { featuresConfigText, KEEL, strictConfigText } from "./commands.mjs";
import { CYCLE_FINDERS } from "./cycle-finders.mjs";
import {
  copyCorpus,
  generateProject,
  installKeelIn,
  plantCycles,
  plantSpellings,
  writeFiles,
  writeProject,
} from "./projects.mjs";
import { DEFAULT_SIZE, SHAPES } from "./shapes.mjs";
import { timed } from "./timed.mjs";

const RUNS = 3;
const TURNS = 9;
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "keel-bench-")));
const PROJECTS = {
  monaco: (root) => copyCorpus("monaco-editor/esm/vs", root),
  effect: (root) => copyCorpus("effect/src", root),
  "effect-without-packages": (root) => copyCorpus("effect/src", root),
  "generated 1000": (root) => generateProject(1000, root),
  "generated 10000": (root) => generateProject(10_000, root),
  "generated 10000 with spellings": (root) => {
    generateProject(10_000, root);
    plantSpellings(root);
  },
};

const CYCLE_CORPORA = {
  monaco: {
    copy: (root) => copyCorpus("monaco-editor/esm/vs", root, ["base", "platform", "editor"]),
    hosts: ["src/base/common/strings.js", "src/platform/log/common/log.js", "src/editor/common/core/range.js"],
    edited: "src/base/common/arrays.js",
  },
  effect: {
    copy: PROJECTS.effect,
    hosts: ["src/Option.ts", "src/internal/core.ts", "src/Stream.ts"],
    edited: "src/Chunk.ts",
  },
};

const medianBy = (figure, runs) => runs.toSorted((a, b) => a[figure] - b[figure])[runs.length >> 1];

/** Measures `runs` times, and returns the run with the median value of `figure`. */
function measure(kind, tool, project, figure = "rules", runs = RUNS) {
  const cwd = path.join(work, project);
  if (!fs.existsSync(cwd)) PROJECTS[project](cwd);
  const command = ["--expose-gc", path.join(import.meta.dirname, "measure.mjs"), kind, tool, project.split(" ")[0]];
  const run = () =>
    JSON.parse(
      execFileSync(process.execPath, command, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 })
        .trim()
        .split("\n")
        .at(-1),
    );
  return medianBy(figure, Array.from({ length: runs }, run));
}

const ms = (milliseconds) => `${Math.round(milliseconds).toLocaleString("en")} ms`;

function row(label, value, unit, detail = "") {
  console.log(`${label.padEnd(56)}${`${Number(value.toPrecision(2))}${unit}`.padStart(9)}  ${detail}`.trimEnd());
}

function fail(reason) {
  console.log(`  ${reason}`);
  process.exitCode = 1;
}

function compare(job, project, peer) {
  const [ours, theirs] = ["keel", peer].map((tool) => measure("command", `${tool} ${job}`, project));
  const detail = `${ms(ours.rules)} against ${ms(theirs.rules)}; ${ours.files} files, ${ours.findings.length} findings`;
  row(`${job} on ${project}, against ${peer}`, ours.rules / theirs.rules, "x", detail);
  if (ours.findings.sort().join() !== theirs.findings.sort().join())
    fail(`The findings differ: ${peer} has ${theirs.findings.length}.`);
}

/** Gives a tool its own copy of the corpus, so that one tool's edits do not disturb another's cache. */
function prepareFinder(tool, project) {
  const { config, command, env, edit } = CYCLE_FINDERS[tool];
  const { copy, hosts, edited } = CYCLE_CORPORA[project];
  const cwd = fs.mkdtempSync(path.join(work, `${project}-`));
  copy(cwd);
  const planted = plantCycles(cwd, hosts);
  writeFiles(cwd, config(project));
  const runs = [];
  const run = () => timed([process.execPath, ...command], { cwd, env: { ...process.env, ...env } });
  const runAgain = () => {
    // An untimed run fills the caches. After a pause, a virtual machine also takes longer to hand out memory.
    run();
    if (edit) fs.appendFileSync(path.join(cwd, edited), `\n${edit(runs.length)}`);
    runs.push(run());
  };
  return { tool, cwd, planted, runs, runAgain };
}

/** The tools take turns, because the machine's speed drifts. A tool drops out once its runs have taken ten seconds. */
function runInTurns(finders) {
  const hasTimeLeft = ({ runs }) => runs.reduce((sum, { milliseconds }) => sum + milliseconds, 0) < 10_000;
  for (let turn = 0; turn < TURNS; turn++) for (const { runAgain } of finders.filter(hasTimeLeft)) runAgain();
}

function reportFinder({ tool, cwd, planted, runs }, project) {
  const { milliseconds, megabytes, stdout, stderr } = medianBy("milliseconds", runs);
  if (stdout === "") throw new Error(`${tool} gave no answer:\n${stderr}`);
  const files = CYCLE_FINDERS[tool].filesIn(JSON.parse(stdout));
  const found = new Set(files.map((file) => path.relative(cwd, path.resolve(cwd, file))));
  const missed = planted.filter((file) => !found.has(file));
  const detail = `${Math.round(megabytes)} MB; ${found.size} files on cycles; ${runs.length} of ${TURNS} runs`;
  row(`cycles on ${project}, ${tool}`, milliseconds / 1000, " s", detail);
  if (missed.length > 0) fail(`It missed the planted ${missed.join(", ")}.`);
  if (found.size + missed.length > planted.length) fail(`It found more than the ${planted.length} that were planted.`);
}

/** The commands that a hook runs for one file. */
function askAboutOneFile(project, cwd) {
  for (const verb of ["check", "explain"]) {
    const runs = Array.from({ length: TURNS }, () =>
      timed([process.execPath, KEEL, verb, CYCLE_CORPORA[project].edited], { cwd }),
    );
    const { milliseconds, megabytes, status, stderr } = medianBy("milliseconds", runs);
    if (status !== 0) throw new Error(`keel ${verb} failed on ${project}:\n${stderr}`);
    row(`one file of ${project}, keel ${verb}`, milliseconds / 1000, " s", `${Math.round(megabytes)} MB`);
  }
}

function checkHugeProject() {
  const cwd = path.join(work, "generated 50000");
  generateProject(50_000, cwd);
  writeFiles(cwd, { "keel.config.mjs": featuresConfigText });
  const runs = { "keel check": [], "keel check --cache, first run": ["--cache"], "keel check --cache": ["--cache"] };
  for (const [name, flags] of Object.entries(runs)) {
    const { milliseconds, megabytes, status, stderr } = timed([process.execPath, KEEL, "check", ...flags], { cwd });
    if (status > 1) throw new Error(`${name} failed:\n${stderr}`);
    row(`50,000 files, ${name}`, milliseconds / 1000, " s", `${Math.round(megabytes)} MB`);
  }
}

/** Measures how rule time under `eslint`, and the total time of each verb, grow with ten times the input. */
function compareSizes(name, { build, size = DEFAULT_SIZE, verbs = [] }) {
  const projects = [size / 10, size].map((n) => {
    const shape = build(n);
    writeProject(path.join(work, `shape ${name} ${n}`), {
      ...shape.files,
      "eslint.config.mjs": strictConfigText(shape),
    });
    return `shape ${name} ${n}`;
  });
  const growth = (label, [small, large], more = "") =>
    row(label, large / small, "x", `${ms(large)} against ${ms(small)}${more}`);
  const runs = projects.map((project) => measure("command", "", project, "rules", 1));
  const { findings, longest } = runs[1];
  growth(
    `${name}, ${size.toLocaleString("en")}`,
    runs.map(({ rules }) => rules),
    findings.length > 0 ? `; ${findings.length} findings of up to ${longest} characters` : "",
  );
  for (const verb of verbs) {
    const times = projects.map((project) => {
      const { milliseconds, status, stderr } = timed([process.execPath, KEEL, verb], { cwd: path.join(work, project) });
      if (status > 1) throw new Error(`keel ${verb} failed on ${project}:\n${stderr}`);
      return milliseconds;
    });
    growth(`  keel ${verb}`, times);
  }
}

const PARTS = {
  layers() {
    compare("layers", "monaco", "import-x");
    compare("broken layers", "monaco", "import-x");
    compare("broken layers", "monaco", "boundaries");
  },
  cycles() {
    for (const project of ["monaco", "effect"]) compare("cycles", project, "import-x");
  },
  check() {
    for (const project of Object.keys(CYCLE_CORPORA)) {
      const finders = Object.keys(CYCLE_FINDERS).map((tool) => prepareFinder(tool, project));
      runInTurns(finders);
      for (const finder of finders) reportFinder(finder, project);
      askAboutOneFile(project, finders[0].cwd);
    }
  },
  configs() {
    for (const config of ["recommended", "strict"]) {
      for (const project of ["monaco", "effect", "effect-without-packages"]) {
        const { rules, parse } = measure("command", `keel ${config}`, project);
        row(`${config} on ${project}, of parse time`, (100 * rules) / parse, "%", `${ms(rules)} of ${ms(parse)}`);
      }
    }
    for (const project of ["monaco", "effect"]) {
      const { rules, parse } = measure("command", "keel package naming", project);
      row(`package naming on ${project}, of parse time`, (100 * rules) / parse, "%", `${ms(rules)} of ${ms(parse)}`);
    }
  },
  scale() {
    const [small, large] = ["generated 1000", "generated 10000"].map((project) =>
      measure("api", "keel recommended and cycles", project),
    );
    const bare = measure("api", "no rules", "generated 10000", "megabytes", 1);
    row(
      "10,000 files against 1,000",
      large.rules / small.rules,
      "x",
      `${ms(large.rules)} against ${ms(small.rules)}; ${large.findings.length} findings`,
    );
    row("memory added for 10,000 files", large.megabytes - bare.megabytes, " MB");
    checkHugeProject();
  },
  growth() {
    for (const [name, shape] of Object.entries(SHAPES)) compareSizes(name, shape);
  },
  editor() {
    for (const tool of ["recommended", "recommended and cycles"]) {
      row(`one file again, p95, ${tool}`, measure("relint", `keel ${tool}`, "generated 10000", "p95", 1).p95, " ms");
    }
    const { p95 } = measure("relint", "keel package naming", "generated 10000 with spellings", "p95", 1);
    row("one file again, p95, package naming", p95, " ms");
    row(
      "memory growth from edit 1,000 to 10,000",
      measure("edits", "keel recommended and cycles", "generated 1000", "growth", 1).growth,
      " MB",
    );
  },
  load() {
    row("loading the plugin", measure("load", "", "generated 1000", "milliseconds", 9).milliseconds, " ms");
  },
};

try {
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  installKeelIn(work);
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) PARTS[name]();
} finally {
  fs.rmSync(work, { recursive: true });
}
