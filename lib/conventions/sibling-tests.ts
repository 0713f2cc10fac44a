// Determines which test a file's suffix requires, and where that test may be located.
import { derived } from "../disk/cells.js";
import {
  isDeclaration,
  isSource,
  isTestCode,
  sourceExtensionOf,
  withoutSourceExtension,
  isComponent,
} from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { childOf, folderOf, isInside, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { toList } from "../globs/globs.js";
import { nearestManifest } from "../resolution/manifests.js";

export interface SiblingTestOptions {
  /** Each key is a suffix with its leading dot, or a whole file name without a dot. */
  suffixes?: Readonly<Record<string, string | readonly string[] | false>>;
  testRoots?: string | readonly string[];
}

const DEFAULT_SUFFIXES = {
  ".unit": ".unit.test",
  ".orchestration": ".orchestration.test",
  ".api": ".api.contract.test",
  ".integration": ".integration.test",
  ".ai": ".eval",
  ".action": ".action.integration.test",
  ".task": ".task.integration.test",
  ".cron": ".cron.integration.test",
  route: "route.integration.test",
  page: "page.e2e.test",
  ".schema": false,
  ".types": false,
  ".constants": false,
  ".config": false,
  ".data": false,
  ".hook": false,
} as const;

export interface RequiredTest {
  suffix: string;
  /** The test paths, any one of which meets the requirement. Empty if the suffix needs no test. */
  tests: string[];
  isMet: boolean;
}

const sourceStemsIn = derived(
  (folder) => new Set([...listingOf(folder).keys()].filter(isSource).map(withoutSourceExtension)),
);

/** A suffix without a dot, such as `route`, is the whole name. */
export function hasSuffix(path: string, suffix: string): boolean {
  const stem = withoutSourceExtension(nameOf(path));
  return suffix.startsWith(".") ? stem.endsWith(suffix) : stem === suffix;
}

export class SiblingTests {
  /** The suffixes that start with a dot, in the order in which they are listed. */
  readonly suffixes: string[];
  /** Longest suffix first. */
  private readonly table: [suffix: string, tests: readonly string[]][];

  constructor(private readonly options: SiblingTestOptions) {
    const testsBySuffix = { ...DEFAULT_SUFFIXES, ...options.suffixes };
    this.suffixes = Object.keys(testsBySuffix).filter((suffix) => suffix.startsWith("."));
    this.table = Object.entries(testsBySuffix)
      .map(([suffix, tests]): [string, readonly string[]] => [suffix, tests === false ? [] : toList(tests)])
      .sort(([first], [second]) => second.length - first.length);
  }

  /** Tests, declaration files and non-source files need neither a suffix nor a test. */
  isExempt(root: string, path: string): boolean {
    const stem = withoutSourceExtension(nameOf(path));
    const isListedTest = this.table.some(([, tests]) => tests.some((test) => stem.endsWith(test)));
    return !isSource(path) || isDeclaration(path) || isListedTest || isTestCode(relativePath(root, path));
  }

  /** The test that the file requires. Undefined if its name has no known suffix. */
  requiredTestOf(root: string, path: string): RequiredTest | undefined {
    const stem = withoutSourceExtension(nameOf(path));
    const row = this.table.find(([suffix]) => hasSuffix(path, suffix));
    if (!row) return undefined;
    const [suffix, endings] = row;
    const base = stem.slice(0, -suffix.length);
    const stems = endings.map((ending) => (base === "" && ending.startsWith(".") ? stem : base) + ending);
    const acceptedStems = stems.flatMap((one) => [one, one.replace(/\.test$/, ".spec")]);
    const hasTest = (folder: string): boolean => acceptedStems.some((one) => sourceStemsIn(folder).has(one));
    const extension = isComponent(path) ? ".ts" : sourceExtensionOf(path);
    return {
      suffix,
      tests: stems.map((one) => childOf(folderOf(path), one + extension)),
      isMet: stems.length === 0 || this.foldersFor(root, path).some(hasTest),
    };
  }

  /**
   * The folders that may contain the file's test. A test root, in the project or in the file's package, mirrors the
   * source tree with or without its first folder.
   */
  private foldersFor(root: string, path: string): string[] {
    const folder = folderOf(path);
    const baseFolders = new Set([root, nearestManifest(folder)?.folder ?? root]);
    const mirrors = [...baseFolders]
      .filter((baseFolder) => isInside(baseFolder, folder))
      .flatMap((baseFolder) => {
        const inside = relativePath(baseFolder, folder);
        const trees = [inside, inside.replace(/^[^/]*\/?/, "")];
        return toList(this.options.testRoots).flatMap((testRoot) =>
          trees.map((tree) => resolvePath(resolvePath(baseFolder, testRoot), tree)),
        );
      });
    return [folder, childOf(folder, "__tests__"), ...mirrors];
  }
}
