// Measures keel beside its peers, and prints each figure with its target. `npm run bench -- layers` runs one part.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { copyCorpus, generateProject } from "./projects.mjs";

const RUNS = 3;
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "keel-bench-")));
const PROJECTS = {
  monaco: (root) => copyCorpus("monaco-editor/esm/vs", root),
  effect: (root) => copyCorpus("effect/src", root),
  "effect-without-packages": (root) => copyCorpus("effect/src", root),
  "generated 1000": (root) => generateProject(1000, root),
  "generated 10000": (root) => generateProject(10_000, root),
};

/** The run that is the median by `figure`. */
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
  return Array.from({ length: runs }, run).sort((a, b) => a[figure] - b[figure])[runs >> 1];
}

const ms = (milliseconds) => `${Math.round(milliseconds).toLocaleString("en")} ms`;

function row(label, value, unit, target, detail = "") {
  const verdict = target === undefined ? "" : `${value <= target ? "meets" : "MISSES"} ${target}${unit}`;
  console.log(
    `${label.padEnd(56)}${`${Number(value.toPrecision(2))}${unit}`.padStart(9)}  ${verdict.padEnd(14)}${detail}`,
  );
}

function compare(job, project, peer, target) {
  const [ours, theirs] = ["keel", peer].map((tool) => measure("command", `${tool} ${job}`, project));
  const detail = `${ms(ours.rules)} against ${ms(theirs.rules)}; ${ours.files} files, ${ours.findings.length} findings`;
  row(`${job} on ${project}, against ${peer}`, ours.rules / theirs.rules, "x", target, detail);
  if (ours.findings.sort().join() === theirs.findings.sort().join()) return;
  console.log(`  The findings differ: ${peer} has ${theirs.findings.length}.`);
  process.exitCode = 1;
}

const PARTS = {
  layers() {
    compare("layers", "monaco", "import-x", 0.5);
    compare("broken layers", "monaco", "import-x", 0.5);
    compare("broken layers", "monaco", "boundaries");
  },
  cycles() {
    for (const project of ["monaco", "effect"]) compare("cycles", project, "import-x", 0.1);
  },
  configs() {
    for (const [config, target] of Object.entries({ recommended: 5, strict: 15 })) {
      for (const project of ["monaco", "effect", "effect-without-packages"]) {
        const { rules, parse } = measure("command", `keel ${config}`, project);
        row(
          `${config} on ${project}, of parse time`,
          (100 * rules) / parse,
          "%",
          target,
          `${ms(rules)} of ${ms(parse)}`,
        );
      }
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
      12,
      `${ms(large.rules)} against ${ms(small.rules)}; ${large.findings.length} findings`,
    );
    row("memory added for 10,000 files", large.megabytes - bare.megabytes, " MB", 100);
  },
  editor() {
    for (const [tool, target] of Object.entries({ recommended: 5, "recommended and cycles": 150 })) {
      row(
        `one file again, p95, ${tool}`,
        measure("relint", `keel ${tool}`, "generated 10000", "p95", 1).p95,
        " ms",
        target,
      );
    }
    row(
      "memory growth from edit 1,000 to 10,000",
      measure("edits", "keel recommended and cycles", "generated 1000", "growth", 1).growth,
      " MB",
    );
  },
  load() {
    row("loading the plugin", measure("load", "", "generated 1000", "milliseconds", 9).milliseconds, " ms", 100);
  },
};

try {
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) PARTS[name]();
} finally {
  fs.rmSync(work, { recursive: true });
}
