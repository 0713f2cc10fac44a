import { nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { SiblingTests } from "../../../lib/conventions/sibling-tests.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { folderOf, resolvePath } from "../../../lib/disk/paths.js";
import { demandsOn, type FileDemands } from "../../analysis/demands.js";
import type { ProjectFile } from "../../analysis/files.js";
import { describeSubject } from "../baseline-text.js";
import { combinedFactsOf, describeCombined, type CombinedFacts } from "../explain/combined-facts.js";
import { importFactsOf } from "../explain/import-facts.js";
import { describeImport } from "../explain/import-text.js";
import { layerFactsIn, type LayerFacts } from "../explain/layer-facts.js";
import { rowsOf } from "../explain/rows.js";
import { openWholeProject, workingFolder } from "../opening.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

type List = readonly string[];

/** The inherited keys describe the main dimension. */
interface Explanation extends LayerFacts, FileDemands {
  file: string;
  /** What it may import, by all dimensions together. */
  combined: CombinedFacts;
  /** The dimensions other than the main one, if there are any. */
  dimensions?: (LayerFacts & { name: string | undefined })[];
  test: { paths: List; exists: boolean } | undefined;
  rules: List;
}

export const explain: Verb = {
  summary: "Show a file's layer, what it may import, the rules that apply to it, and its debt",
  argument: "<file>",
  flags: {
    import: { value: "specifier", help: "Show what this import resolves to, and whether it is reported" },
    json: JSON_FLAG,
    config: CONFIG_FLAG,
  },
  async run(flags, [given = ""]) {
    const path = resolvePath(workingFolder(), given);
    if (kindOf(path) === "folder")
      throw new ConfigError(`${given} is a folder. Name a file in it, which need not exist yet.`);
    if (flags.import === "") throw new ConfigError('--import needs a specifier, such as "@/db".');
    const analysis = openWholeProject(flags.config, folderOf(path), {
      patterns: [path],
      errorOnUnmatchedPattern: false,
    });
    const [file] = await analysis.filesAt([path]);
    if (!file || file.setup.ruleIds.length === 0) {
      const name = analysis.configFile ?? nearestEslintConfig(folderOf(path)) ?? "the config";
      throw new ConfigError(`keel does not run on ${given}. Check the "files", "ignores" and "plugins" in ${name}.`);
    }
    if (flags.import !== undefined) {
      const facts = await importFactsOf(analysis, file, flags.import);
      return flags.json === undefined ? describeImport(facts) : asJson(facts);
    }
    const explanation = analysis.read(() => explanationOf(file));
    return flags.json === undefined ? formatExplanation(explanation) : asJson(explanation);
  },
};

function explanationOf(file: ProjectFile): Explanation {
  const { project, activeRules: rules, ruleNames, path } = file;
  const { main, dimensions } = project.architecture;
  const others = dimensions
    .slice(1)
    .map((dimension) => ({ name: dimension.name, ...layerFactsIn(dimension, project, path) }));
  const own = layerFactsIn(main, project, path);
  const siblings = new SiblingTests(rules.get("require-sibling-test") ?? {});
  const need = siblings.isExempt(project.root, path) ? undefined : siblings.requiredTestOf(project.root, path);
  return {
    file: project.relative(path),
    ...own,
    combined: combinedFactsOf([own, ...others]),
    ...(others.length > 0 && { dimensions: others }),
    test:
      need && need.tests.length > 0
        ? { paths: need.tests.map((test) => project.relative(test)), exists: need.isMet }
        : undefined,
    rules: ruleNames,
    ...demandsOn(file),
  };
}

function formatExplanation(facts: Explanation): string {
  const { file, dimensions = [], test, rules } = facts;
  const last = rowsOf({
    Test: test ? `${test.paths.join(" or ")} (${test.exists ? "present" : "missing"})` : "none needed",
    Rules: rules,
  });
  const others = dimensions.flatMap((one) => [`In the dimension "${one.name ?? ""}"`, ...linesOf(one)]);
  const lists = {
    Bans: facts.bans,
    Conventions: facts.conventions,
    "Debt (in the baseline)": facts.debt.map(describeSubject),
  };
  const sections = Object.entries(lists).flatMap(([title, items]) =>
    items.length > 0 ? [title, ...items.map((item) => `  ${item}`)] : [],
  );
  return [file, `  ${describeCombined(facts.combined)}`, ...linesOf(facts), ...last, ...others, ...sections].join("\n");
}

function linesOf(facts: LayerFacts): string[] {
  const { allowedPackages, ownSliceOnly } = facts;
  return rowsOf({
    Layer: facts.layer ?? "none",
    Slice: facts.slice,
    Why: facts.because,
    "May import": facts.mayImport.map((name) => (ownSliceOnly.includes(name) ? `${name} (own slice only)` : name)),
    "Types only": [...facts.mayImportTypes, ...(facts.typesOfPackages ?? [])],
    "May not import": facts.mayNotImport,
    Exceptions: facts.except,
    "Only packages": allowedPackages?.length === 0 ? "none" : allowedPackages,
    "Denied packages": facts.deniedPackages,
    "May not reach": facts.mayNotReach,
    "Lazy import only": facts.lazyOnly,
    "Importable by": facts.importedBy,
    "Only for slice": facts.dedicatedTo,
    Entry: facts.entry,
    "File names": facts.fileNames,
  });
}
