// Reads a `keel.config.mjs` like the one that `keel init` writes without ESLint, which takes longer to load than a
// file takes to check. Whatever is unusual or wrong is left to ESLint, so that it has one behaviour and one wording.
import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { join, normalize, relative, resolve, sep } from "node:path";
import type { Linter } from "eslint";
import { isKeelConfig } from "../../../lib/architecture/config-files.js";
import { groupBy, memoByObject, once } from "../../../lib/base/memo.js";
import { hasWildcard } from "../../../lib/globs/pattern.js";
import { setupOf, type Setup } from "../../quick/setups.js";
import { componentConfigFor } from "../eslint-thread/component-parser.js";
import type { FileListing, Job } from "../eslint-thread/protocol.js";
import { isLockFile } from "../eslint-thread/unreadable-paths.js";
import { mergedConfigOf, plainEntriesOf } from "./entries.js";
import { selectorArrayOf, type Selector, type SelectorArray } from "./eslint-libraries.js";

const DEFAULT_ENTRIES: Linter.Config[] = [
  { ignores: ["**/node_modules/", ".git/"] },
  { files: ["**/*.js", "**/*.mjs"] },
  { files: ["**/*.cjs"], languageOptions: { sourceType: "commonjs" } },
];

/** Undefined if only ESLint can read the job's config. */
export const plainConfigOf = memoByObject(async (job: Job): Promise<PlainConfig | undefined> => {
  const hasEmptyPattern = [...job.patterns, ...(job.ignorePatterns ?? [])].some((pattern) => pattern.trim() === "");
  if (job.configFile === undefined || !isKeelConfig(job.configFile) || hasEmptyPattern) return undefined;
  const entries = await plainEntriesOf(job.configFile).catch(() => undefined);
  return entries && new PlainConfig(job, entries);
});

/** Its methods answer like those of the ESLint thread, or return undefined if ESLint has to. */
export class PlainConfig {
  private readonly cwd: string;
  private readonly entries: Linter.Config[];

  constructor(
    private readonly job: Job,
    own: readonly Linter.Config[],
  ) {
    this.cwd = normalize(job.cwd);
    this.entries = [...DEFAULT_ENTRIES, componentConfigFor(job.cwd), ...own, { ignores: job.ignorePatterns ?? [] }];
  }

  setupsFor(filePaths: readonly string[]): (Setup | undefined)[] | undefined {
    return unlessUnusual(() => filePaths.map((filePath) => this.setupFor(filePath)));
  }

  list(): FileListing | undefined {
    return unlessUnusual(() => {
      const named = this.job.patterns.map((pattern) => resolve(this.cwd, pattern));
      const folders = named.filter((path) => statSync(path).isDirectory());
      const found = this.filesIn(folders);
      const isUsable = (folder: string): boolean =>
        !hasWildcard(relative(this.cwd, folder)) && found.some((path) => path.startsWith(join(folder, sep)));
      if (!folders.every(isUsable)) throw new Error("ESLint reads a folder's name as a glob, and says if it is empty.");

      const setups: Setup[] = [];
      const files = [...new Set([...named.filter((path) => !folders.includes(path)), ...found])].map((filePath) => {
        const setup = this.setupFor(filePath);
        if (!setup || isLockFile(filePath)) throw new Error("ESLint says why a file is left out.");
        accessSync(filePath, constants.R_OK);
        return { filePath, setup: setups.includes(setup) ? setups.indexOf(setup) : setups.push(setup) - 1 };
      });
      return { setups, files, ignored: [], brokenLinks: [] };
    });
  }

  private filesIn(folders: readonly string[]): string[] {
    const [files, prefixes] = [new Array<string>(), folders.map((folder) => join(folder, sep))];
    const visit = (prefix: string): void => {
      const isAsked = prefixes.some((asked) => prefix.startsWith(asked));
      for (const entry of readdirSync(prefix, { withFileTypes: true })) {
        const path = prefix + entry.name;
        if (entry.isDirectory()) {
          const isOnTheWay = isAsked || prefixes.some((asked) => asked.startsWith(path + sep));
          if (isOnTheWay && !this.isSkipped(path)) visit(path + sep);
        } else if (isAsked && this.selectors().getConfig(path)) {
          if (!entry.isFile() && !statSync(path).isFile()) throw new Error("ESLint says what is wrong with a link.");
          files.push(path);
        }
      }
    };
    if (folders.length > 0) visit(join(this.cwd, sep));
    return files;
  }

  private isSkipped(folder: string): boolean {
    return this.selectors().isDirectoryIgnored(folder) || this.foldersWithoutPlugin().isDirectoryIgnored(folder);
  }

  /** `keel init` sets `ignores` on each entry, so ESLint lists all build output, only for keel to drop it. */
  private readonly foldersWithoutPlugin = once(() => {
    const [first = [], ...others] = this.entries.flatMap(({ plugins, rules, ignores = [] }) =>
      (plugins ?? rules) ? [ignores] : [],
    );
    const hasExceptions = [first, ...others].flat().some((glob) => glob.startsWith("!"));
    const shared = first.filter((glob) => /[^*]\/\*\*$/.test(glob) && others.every((list) => list.includes(glob)));
    return selectorArrayOf([{ ignores: hasExceptions ? [] : shared }], this.cwd);
  });

  /** Matching is slow, so entries with the same globs are matched once. */
  private readonly selectors = once((): SelectorArray => {
    const distinct = [
      ...groupBy(
        this.entries.filter((entry) => !isGlobalIgnore(entry)),
        keyOf,
      ).keys(),
    ];
    const selectors = distinct.map((key): Selector => ({ ...(JSON.parse(key) as Selector), keys: [key] }));
    return selectorArrayOf([...this.entries.filter(isGlobalIgnore), ...selectors], this.cwd);
  });

  private setupFor(filePath: string): Setup | undefined {
    const match = this.selectors().getConfig(filePath);
    return match && this.setupOfMatch(match);
  }

  private readonly setupOfMatch = memoByObject(({ keys = [] }: { keys?: string[] }): Setup => {
    const config = mergedConfigOf(
      this.entries.filter((entry) => !isGlobalIgnore(entry) && keys.includes(keyOf(entry))),
    );
    if (!config) throw new Error("ESLint merges settings, and says what is wrong with a rule's options.");
    return setupOf(config);
  });
}

const keyOf = ({ files, ignores }: Linter.Config): string => JSON.stringify({ files, ignores });

const isGlobalIgnore = (entry: Linter.Config): boolean =>
  "ignores" in entry && Object.keys(entry).every((key) => key === "ignores" || key === "name");

function unlessUnusual<Answer>(answer: () => Answer): Answer | undefined {
  try {
    return answer();
  } catch {
    return undefined;
  }
}
