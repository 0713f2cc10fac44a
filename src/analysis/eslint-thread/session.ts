// The work that an analysis delegates to ESLint: listing files, their configs, comments, processors and formatters.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ESLint, Linter } from "eslint";
import { isKeelConfig, nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { memoByJson, memoByObject, once } from "../../../lib/base/memo.js";
import { childOf, folderOf, toPath } from "../../../lib/disk/paths.js";
import type { FileChanges } from "../../../lib/disk/overlay.js";
import { QuickLinter, toReplay, type QuickResult } from "../../quick/quick-linter.js";
import { customRulesOf, hasRules, setupOf, WITHOUT_TYPES, type Setup } from "../../quick/setups.js";
import { ANALYSIS_LINK, snapshotWith, type AnalysisLink } from "../../runtime/analysis-link.js";
import { isAmong } from "../../runtime/rule-ids.js";
import { cleanResult } from "../results.js";
import { componentConfigFor } from "./component-parser.js";
import { createEslint, withConfigErrorContext } from "./loading.js";
import type { DiskState, EslintCalls, FileListing, Job, LintRequest, LintResponse } from "./protocol.js";
import { stubParser } from "./stub-parser.js";
import { ignoringPathsWithoutCode, isFileSystemError, isLockFile } from "./unreadable-paths.js";

/** A processor that returns no code blocks, so that ESLint lists the files without linting them. */
const NO_BLOCKS: Linter.Processor = { meta: { name: "keel/no-blocks" }, preprocess: () => [], postprocess: () => [] };
/** Typical names of a processor's code blocks. The extension is the block's language. */
const LIKELY_BLOCKS = ["js", "ts", "jsx", "tsx", "mjs", "cjs", "mts", "cts"].map((extension) => `0.${extension}`);

export class Session implements EslintCalls {
  private readonly ruleIds = new Set<string>(["keel/"]);
  private disk: DiskState = { id: -1, changes: new Map() };
  /** The file being linted. */
  private current: AnalysisLink & Pick<LintRequest, "replayed"> = { changes: this.disk.changes, findings: [] };
  /** The instance that listed the files. Only it has their configs, from which a formatter gets the rules' metadata. */
  private finder: ESLint | undefined;
  private lastLint: Promise<unknown> = Promise.resolve();

  constructor(private readonly job: Job) {}

  async guess(): Promise<Setup | undefined> {
    const eslint = await this.linter();
    // If `src` has its own config, do not load it for a guess, because the folder may be ignored.
    const { cwd } = this.job;
    const folder = nearestEslintConfig(childOf(cwd, "src")) === nearestEslintConfig(cwd) ? "src" : ".";
    for (const name of [`${folder}/file.ts`, `${folder}/file.js`]) {
      const config = await configFor(eslint, name).catch(() => undefined);
      if (config) return setupOf(config);
    }
    return undefined;
  }

  async list(onlyConfig: string | undefined): Promise<FileListing> {
    const brokenLinks = new Set<string>();
    const find = async (...more: Linter.Config[]): Promise<[ESLint, ESLint.LintResult[]]> => {
      const eslint = await this.eslintWith([{ processor: NO_BLOCKS }, ...more], onlyConfig);
      return [eslint, await eslint.lintFiles(this.job.patterns)];
    };
    const [finder, found] = await withConfigErrorContext(this.job.cwd, this.job.configFile, () =>
      // Testing every path for readability is slow, so it is done only after a file system error.
      find().catch((error: unknown) => {
        if (!isFileSystemError(error)) throw error;
        return find(ignoringPathsWithoutCode(brokenLinks));
      }),
    );

    this.finder = finder;

    const listing: FileListing = { setups: [], files: [], ignored: [], brokenLinks: [...brokenLinks].sort() };
    const indexes = new Map<unknown, number>();
    for (const result of found.filter(({ filePath }) => !isLockFile(filePath))) {
      const { filePath } = result;
      // Files that match the same config entries share one config object, so their setup is computed only once.
      const shared = await configFor(finder, filePath);
      const setup = shared && !indexes.has(shared) ? await this.setupFor(filePath) : undefined;
      if (setup) indexes.set(shared, listing.setups.push(setup) - 1);
      const index = indexes.get(shared);
      if (index === undefined) listing.ignored.push(result);
      else listing.files.push({ filePath, setup: index });
    }
    return listing;
  }

  async setupsFor(filePaths: string[]): Promise<(Setup | undefined)[]> {
    const [linter, setups] = [await this.linter(), [] as (Setup | undefined)[]];
    const byConfig = new Map<unknown, Setup | undefined>();
    for (const filePath of filePaths) {
      const shared = await configFor(linter, filePath).catch(() => filePath);
      if (!byConfig.has(shared)) byConfig.set(shared, await this.setupFor(filePath));
      setups.push(byConfig.get(shared));
    }
    return setups;
  }

  private async setupFor(filePath: string): Promise<Setup | undefined> {
    const linter = await this.linter();
    const config = await withConfigErrorContext(folderOf(toPath(filePath)), this.job.configFile, () =>
      configFor(linter, filePath),
    );
    const setup = config && (await withRulesOfBlocks(linter, filePath, setupOf(config)));
    for (const id of setup?.ruleIds ?? []) this.ruleIds.add(id);
    return setup;
  }

  /** Calls are queued, because the rules and the stub parser read the current file from the session. */
  lint(files: LintRequest[], disk: DiskState | undefined): Promise<LintResponse[]> {
    const responses = this.lastLint.then(async () => {
      this.disk = disk ?? this.disk;
      const done: LintResponse[] = [];
      for (const file of files) done.push(await this.lintOne(file));
      return done;
    });
    this.lastLint = responses.catch(() => undefined);
    return responses;
  }

  async format(name: string, results: ESLint.LintResult[], meta: object): Promise<string> {
    const { color } = this.job;
    // Without a listing, ESLint does not have the configs that it needs for the rules' metadata.
    for (const { filePath } of this.finder || name === "stylish" ? [] : results)
      await configFor(await this.linter(), filePath);
    const formatter = await (this.finder ?? (await this.linter())).loadFormatter(name);
    // A formatter that prints its own output may return nothing.
    return (await formatter.format(results, { ...meta, ...(color !== undefined && { color }) })) || "";
  }

  private async lintOne({ filePath, replayed: given, standIn }: LintRequest): Promise<LintResponse> {
    const { changes } = this.disk;
    // After a listing from the cache, the session has yet to learn which rules are keel's.
    if (!this.finder && !standIn) await this.setupsFor([filePath]);
    const quick = given ? undefined : await this.lintWithCustomRules(filePath, standIn);
    if (quick?.mayHaveMessages === false) return { results: [cleanResult(filePath)], findings: quick.findings };
    const replayed = quick ? toReplay(quick) : given;
    this.current = { changes, findings: quick?.findings ?? [], mode: this.job, standIn, replayed };
    const eslint = await (replayed
      ? this.replayer()
      : standIn?.allowInlineConfig === false
        ? this.linterWithoutComments()
        : this.linter());
    const path = standIn?.path ?? toPath(filePath);
    const results = await eslint.lintText(changes.get(path) ?? readFileSync(path, "utf8"), { filePath });
    return { results, findings: this.current.findings };
  }

  /** Only this thread has the custom rules, so it takes the quick path for the files that they run on. */
  private async lintWithCustomRules(
    filePath: string,
    standIn: LintRequest["standIn"],
  ): Promise<QuickResult | undefined> {
    const config = await configFor(await this.linter(), filePath);
    if (!config || customRulesOf(config).size === 0) return undefined;
    const { cwd, allowInlineConfig } = standIn ?? this.job;
    const linter = this.quickLintersFor(this.disk.changes)({ ...this.job, cwd, allowInlineConfig });
    return snapshotWith(this.disk.changes).read(() =>
      linter.lint(standIn?.path ?? toPath(filePath), standIn?.setup ?? this.setupOf(config), customRulesOf(config)),
    );
  }

  private readonly setupOf = memoByObject(setupOf);
  private readonly quickLintersFor = memoByObject<FileChanges, (job: Job) => QuickLinter>(() =>
    memoByJson((job: Job) => new QuickLinter(job)),
  );
  private readonly components = once(() => componentConfigFor(this.job.cwd));
  private readonly linked = { languageOptions: WITHOUT_TYPES, settings: { [ANALYSIS_LINK]: () => this.current } };
  private readonly linter = once(() => this.eslintWith([this.linked]));
  private readonly linterWithoutComments = once(() =>
    this.eslintWith([this.linked, { linterOptions: { noInlineConfig: true } }]),
  );
  private readonly replayer = once(() =>
    this.eslintWith([{ languageOptions: { parser: stubParser(() => this.current.replayed) } }]),
  );

  private eslintWith(overrideConfig: Linter.Config[], onlyConfig?: string): Promise<ESLint> {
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
        (severity === 2 || errorsOnly !== true) && isAmong([...this.ruleIds], ruleId),
      // When `cache` is off, ESLint deletes the cache file. This unused path protects the user's real cache.
      cacheLocation: join(cwd, "node_modules", ".keel-has-no-cache", "none"),
    });
  }
}

const configFor = (eslint: ESLint, filePath: string): Promise<Linter.Config | undefined> =>
  eslint.calculateConfigForFile(filePath) as Promise<Linter.Config | undefined>;

/** A processor's code blocks have their own configs. If the file has no keel rules, its blocks' rules are used. */
async function withRulesOfBlocks(eslint: ESLint, filePath: string, setup: Setup): Promise<Setup> {
  for (const block of setup.reader === "processor" && !hasRules(setup) ? LIKELY_BLOCKS : []) {
    const config = await configFor(eslint, join(filePath, block));
    const inner = config && setupOf(config);
    if (inner && hasRules(inner)) return { ...inner, reader: "processor" };
  }
  return setup;
}
