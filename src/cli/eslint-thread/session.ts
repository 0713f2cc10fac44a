// All that the command leaves to ESLint: which files there are, their configs, comments, processors and formatters.
import type { ESLint, Linter } from "eslint";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { once } from "../../../lib/base/memo.js";
import { childOf } from "../../../lib/disk/paths.js";
import { setupOf, WITHOUT_TYPES } from "../../quick/setups.js";
import { LEDGER, ledgerInto, type Debt } from "../../syntax/ledger.js";
import { createEslint, explainingConfigErrors, isKeelConfig } from "../user-config.js";
import { componentConfigFor } from "./component-parser.js";
import type { Calls, Job, Linted, Listing, Setup } from "./protocol.js";
import { StandInParser } from "./stand-in-parser.js";

/** Has ESLint find the files, and lint none. */
const NO_BLOCKS: Linter.Processor = { meta: { name: "keel/no-blocks" }, preprocess: () => [], postprocess: () => [] };
/** A block is named by its language. */
const LIKELY_BLOCKS = ["js", "ts", "jsx", "tsx", "mjs", "cjs", "mts", "cts"].map((extension) => `0.${extension}`);

export class Session implements Calls {
  private readonly prefixes = new Set<string>(["keel/"]);
  private readonly standIn = new StandInParser();
  private readonly met: Debt[] = [];

  constructor(private readonly job: Job) {}

  async guess(): Promise<Setup | undefined> {
    const eslint = await this.linter();
    // A config of the folder's own must not be loaded on a guess: the folder may be ignored.
    const { cwd } = this.job;
    const folder = nearestEslintConfig(childOf(cwd, "src")) === nearestEslintConfig(cwd) ? "src" : ".";
    for (const name of [`${folder}/file.ts`, `${folder}/file.js`]) {
      const config = (await eslint.calculateConfigForFile(name).catch(() => undefined)) as Linter.Config | undefined;
      if (config) return setupOf(config);
    }
    return undefined;
  }

  async list(onlyConfig: string | undefined): Promise<Listing> {
    this.finder = once(() => this.eslintWith({ processor: NO_BLOCKS }, onlyConfig));
    const finder = await this.finder();
    const listing: Listing = { setups: [], files: [], ignored: [] };
    const indexes = new Map<unknown, number>();
    const found = await explainingConfigErrors(this.job.cwd, this.job.configFile, () =>
      finder.lintFiles(this.job.patterns),
    );
    for (const result of found) {
      const { filePath } = result;
      // ESLint gives files that match the same entries one object, so the real config is needed once for each.
      const shared: unknown = await finder.calculateConfigForFile(filePath);
      if (shared !== undefined && !indexes.has(shared)) {
        indexes.set(shared, listing.setups.length);
        listing.setups.push(await this.setupOf(filePath));
      }
      const setup = indexes.get(shared);
      if (setup === undefined) listing.ignored.push(result);
      else listing.files.push({ filePath, setup });
    }
    for (const prefix of listing.setups.flatMap(({ prefixes }) => prefixes)) this.prefixes.add(prefix);
    return listing;
  }

  async lint(files: Linted[]): Promise<ESLint.LintResult[]> {
    const results: ESLint.LintResult[] = [];
    for (const { filePath, known } of files) {
      if (known) this.standIn.expect(filePath, known);
      const eslint = await (known ? this.replayer() : this.linter());
      results.push(...(await eslint.lintText(readFileSync(filePath, "utf8"), { filePath })));
    }
    return results;
  }

  frozen(): Promise<Debt[]> {
    return Promise.resolve(this.met);
  }

  async format(name: string, results: ESLint.LintResult[], meta: object): Promise<string> {
    // A path starts where the user is, which may be below ESLint's working folder.
    const formatter = await (await this.finder()).loadFormatter(/^[^@].*[\\/]/.test(name) ? resolve(name) : name);
    // One that prints by itself may return nothing.
    return (await formatter.format(results, meta)) || "";
  }

  /** The blocks of a processor have configs of their own, whose rules count as the file's. */
  private async setupOf(filePath: string): Promise<Setup> {
    const linter = await this.linter();
    const setup = setupOf((await linter.calculateConfigForFile(filePath)) as unknown as Linter.Config);
    for (const block of setup.reader === "processor" && setup.rules.length === 0 ? LIKELY_BLOCKS : []) {
      const config = (await linter.calculateConfigForFile(join(filePath, block))) as Linter.Config | undefined;
      const inner = config && setupOf(config);
      if (inner && inner.rules.length > 0) return { ...inner, reader: "processor" };
    }
    return setup;
  }

  private readonly components = once(() => componentConfigFor(this.job.cwd));
  private finder = once(() => this.eslintWith({ processor: NO_BLOCKS }));
  private readonly linter = once(() =>
    this.eslintWith({
      languageOptions: WITHOUT_TYPES,
      settings: { [LEDGER]: ledgerInto(this.met, this.job.labelsReports) },
    }),
  );
  private readonly replayer = once(() => this.eslintWith({ languageOptions: { parser: this.standIn.parser } }));

  private eslintWith(overrideConfig: Linter.Config, onlyConfig?: string): Promise<ESLint> {
    const { cwd, configFile, allowInlineConfig, errorOnUnmatchedPattern, ignorePatterns, warnIgnored, errorsOnly } =
      this.job;
    return createEslint({
      cwd,
      overrideConfigFile: configFile ?? onlyConfig,
      baseConfig: isKeelConfig(configFile) ? this.components() : undefined,
      allowInlineConfig,
      errorOnUnmatchedPattern,
      ignorePatterns,
      warnIgnored,
      overrideConfig,
      ruleFilter: ({ ruleId, severity }) =>
        (severity === 2 || errorsOnly !== true) && [...this.prefixes].some((prefix) => ruleId.startsWith(prefix)),
      // Without `cache`, ESLint deletes the file at this place.
      cacheLocation: join(cwd, "node_modules", ".keel-has-no-cache", "none"),
    });
  }
}
