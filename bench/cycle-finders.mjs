// The commands that find cycles, all configured alike: static imports of values, in `src`.
import path from "node:path";
import { cyclesConfigText, ESLINT, KEEL } from "./commands.mjs";

const peer = (script) => path.join(import.meta.dirname, "node_modules", script);
const filesWithReports = (results) =>
  results.filter(({ messages }) => messages.some(({ ruleId }) => ruleId)).map(({ filePath }) => filePath);
const keelConfig = () => ({ "eslint.config.mjs": cyclesConfigText, "keel.config.mjs": cyclesConfigText });
const KEEL_CHECK = [KEEL, "check", "--format", "json", "src"];
const cached = { config: keelConfig, command: [...KEEL_CHECK, "--cache"], filesIn: filesWithReports };

/** `filesIn` extracts the files that are on a cycle from the command's JSON output. `edit` gives a line to add to one file before each run. */
export const CYCLE_FINDERS = {
  "keel check": { config: keelConfig, command: KEEL_CHECK, filesIn: filesWithReports },
  "keel check --cache": cached,
  "keel check --cache, code edited": { ...cached, edit: (run) => `console.log(${run});` },
  "keel check --cache, import added": { ...cached, edit: (run) => `import "package-${run}";` },
  "eslint with keel": { config: keelConfig, command: [ESLINT, "--format", "json", "src"], filesIn: filesWithReports },
  "dependency-cruiser": {
    config: () => ({
      ".dependency-cruiser.json": JSON.stringify({
        forbidden: [
          {
            name: "no-circular",
            from: {},
            to: { circular: true, viaOnly: { dependencyTypesNot: ["dynamic-import"] } },
          },
        ],
        options: {
          doNotFollow: { path: "node_modules" },
          tsConfig: { fileName: "tsconfig.json" },
          moduleSystems: ["es6", "cjs"],
          skipAnalysisNotInRules: true,
        },
      }),
    }),
    command: [peer("dependency-cruiser/bin/dependency-cruise.mjs"), "--output-type", "json", "src"],
    filesIn: ({ summary }) => summary.violations.flatMap(({ cycle }) => cycle.map(({ name }) => name)),
  },
  oxlint: {
    config: () => ({
      ".oxlintrc.json": JSON.stringify({
        plugins: ["import"],
        categories: { correctness: "off" },
        rules: { "import/no-cycle": ["error", { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }] },
      }),
    }),
    command: [peer("oxlint/bin/oxlint"), "--format", "json", "src"],
    filesIn: ({ diagnostics }) =>
      diagnostics.filter(({ code }) => code?.includes("no-cycle")).map(({ filename }) => filename),
  },
  fallow: {
    config: () => ({ ".fallowrc.json": JSON.stringify({ circularDependencies: { ignoreLazyImports: true } }) }),
    command: [peer("fallow/bin/fallow"), "architecture", "--cycles", "--no-cache", "--quiet", "--format", "json"],
    env: { DO_NOT_TRACK: "1", FALLOW_TELEMETRY_DISABLED: "1", FALLOW_UPDATE_CHECK: "off" },
    filesIn: ({ circular_dependencies: cycles }) => cycles.flatMap(({ files }) => files),
  },
};
