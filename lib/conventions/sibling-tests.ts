// Which test a file's suffix asks for, and where it may stand.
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
  /** A suffix with its dot, or a whole name without one. */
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
  /** The paths of the tests that would do. None for a kind that needs no test. */
  tests: string[];
  isMet: boolean;
}

const sourceStemsIn = derived(
  (folder) => new Set([...listingOf(folder).keys()].filter(isSource).map(withoutSourceExtension)),
);

export class SiblingTests {
  /** Longest suffix first. */
  private readonly table: [suffix: string, tests: readonly string[]][];

  constructor(private readonly options: SiblingTestOptions) {
    this.table = Object.entries({ ...DEFAULT_SUFFIXES, ...options.suffixes })
      .map(([suffix, tests]): [string, readonly string[]] => [suffix, tests === false ? [] : toList(tests)])
      .sort(([first], [second]) => second.length - first.length);
  }

  get suffixes(): string[] {
    const given = Object.keys({ ...DEFAULT_SUFFIXES, ...this.options.suffixes });
    return given.filter((suffix) => suffix.startsWith("."));
  }

  /** Tests and declaration files have no kind, and need none. */
  isExempt(root: string, path: string): boolean {
    const stem = withoutSourceExtension(nameOf(path));
    const isListedTest = this.table.some(([, tests]) => tests.some((test) => stem.endsWith(test)));
    return !isSource(path) || isDeclaration(path) || isListedTest || isTestCode(relativePath(root, path));
  }

  /** Undefined for a file that declares no kind. */
  needOf(root: string, path: string): RequiredTest | undefined {
    const stem = withoutSourceExtension(nameOf(path));
    const row = this.table.find(([suffix]) => (suffix.startsWith(".") ? stem.endsWith(suffix) : stem === suffix));
    if (!row) return undefined;
    const [suffix, endings] = row;
    const base = stem.slice(0, -suffix.length);
    const stems = endings.map((ending) => (base === "" && ending.startsWith(".") ? stem : base) + ending);
    const spellings = stems.flatMap((one) => [one, one.replace(/\.test$/, ".spec")]);
    const hasTest = (folder: string): boolean => spellings.some((one) => sourceStemsIn(folder).has(one));
    const extension = isComponent(path) ? ".ts" : sourceExtensionOf(path);
    return {
      suffix,
      tests: stems.map((one) => childOf(folderOf(path), one + extension)),
      isMet: stems.length === 0 || this.foldersFor(root, path).some(hasTest),
    };
  }

  /** A test root, in the project or in the file's package, mirrors the tree with or without its first folder. */
  private foldersFor(root: string, path: string): string[] {
    const folder = folderOf(path);
    const tops = new Set([root, nearestManifest(folder)?.folder ?? root]);
    const mirrors = [...tops]
      .filter((top) => isInside(top, folder))
      .flatMap((top) => {
        const inside = relativePath(top, folder);
        const trees = [inside, inside.replace(/^[^/]*\/?/, "")];
        return toList(this.options.testRoots).flatMap((testRoot) =>
          trees.map((tree) => resolvePath(resolvePath(top, testRoot), tree)),
        );
      });
    return [folder, childOf(folder, "__tests__"), ...mirrors];
  }
}
