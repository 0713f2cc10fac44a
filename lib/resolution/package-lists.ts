// Lists of packages and of single exports, such as `["pg", "next/cache#refresh", "!pg#types"]`.
import { micromatch } from "../base/libraries.js";
import { memoByText } from "../base/memo.js";
import { isExclusion, nameMatcher, toList, type Globs, type Matcher } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { packageGeneratedAs } from "./apps.js";
import { isVirtual, packageNameOf } from "./specifiers.js";
import type { Target } from "./target.js";

/** Stands for whichever exports a file takes from a namespace, while that file has not been parsed. */
export const SOME_EXPORT = "\0some";

/** Stands for `member` in `import pkg from "pkg"; pkg.member`, which is how a CommonJS package's export is read. */
export const memberOfDefault = (member: string): string => `default.${member}`;

/** The `#name` that messages and baselines put after a package, if only that export is meant. */
export const exportSuffixOf = (name: string | undefined): string =>
  name === undefined ? "" : `#${name.replace(/^default\./, "")}`;

/** The package that a target is, or that it stands in for. */
export const packageNameFor = (target: Target): string =>
  target.packageSpecifier ??
  (target.kind === "file" ? (target.aliasedAs ?? packageGeneratedAs(target)) : undefined) ??
  "";

interface ListedExport {
  package: string;
  name: string;
  isExcluded: boolean;
}

/** Separates the entries for whole packages from those of the form `pkg#name`. */
function splitPackageList(globs: Globs | undefined): { packages: string[]; exports: ListedExport[] } {
  const entries = toList(globs).flatMap((glob) =>
    glob.includes("#") ? micromatch().braces(glob, { expand: true }) : glob,
  );
  const exports = entries.flatMap((glob) => {
    const [, module, name] = EXPORT_ENTRY.exec(glob) ?? [];
    return module === undefined || name === undefined ? [] : { package: module, name, isExcluded: isExclusion(glob) };
  });
  const packages = entries.filter((glob) => !EXPORT_ENTRY.test(glob));
  // A list of only exclusions includes everything else.
  const isOnlyExclusions = entries.length > 0 && entries.every(isExclusion);
  return { packages: isOnlyExclusions ? ["**", ...packages] : packages.every(isExclusion) ? [] : packages, exports };
}

const EXPORT_ENTRY = /^!?([^!#][^#]*)#(.+)$/;

/** Which files count as the package that an alias names them after. */
export type AliasPolicy = "all" | "exact" | "none";

export class PackageList {
  private readonly matchesPackage: Matcher;
  /** Without the globs that start with a wildcard, as `*` is not meant to cover the project's own files. */
  private readonly namesPackage: Matcher;
  private readonly exports: { matchesPackage: Matcher; matchesName: Matcher; isExcluded: boolean }[];
  private readonly isEmpty: boolean;

  /** A built-in list limits `aliases`, because a project may name a folder `http` or `ai`, or polyfill `fs`. */
  constructor(
    globs: Globs | undefined,
    private readonly aliases: AliasPolicy = "all",
  ) {
    const { packages, exports } = splitPackageList(globs);
    this.isEmpty = toList(globs).length === 0;
    this.matchesPackage = packageMatcher(packages);
    const named = packages.filter((glob) => !/^@?\*/.test(glob));
    this.namesPackage = packageMatcher(named.every(isExclusion) ? [] : named);
    this.exports = exports.map(({ package: module, name, isExcluded }) => ({
      matchesPackage: packageMatcher(module),
      matchesName: nameMatcher(name),
      isExcluded,
    }));
  }

  get listsExports(): boolean {
    return this.exports.length > 0;
  }

  /** Whether the list covers the export `name` of the target or, without a name, the target as a whole. */
  has(target: Target, name?: string): boolean {
    const modules = this.modulesOf(target);
    if (modules.length === 0) return false;
    const names = name === undefined ? [] : name.startsWith("default.") ? name.split(".") : [name];
    const entries = this.exports.filter(
      ({ matchesPackage, matchesName }) => names.some(matchesName) && modules.some(matchesPackage),
    );
    if (entries.length > 0) return entries.every(({ isExcluded }) => !isExcluded);
    return modules.some((module) =>
      (module === target.packageSpecifier ? this.matchesPackage : this.namesPackage)(module),
    );
  }

  /** Whether the answer for the target depends on the name. */
  listsExportsOf(target: Target): boolean {
    return this.listsExports && this.modulesOf(target).some(this.listsExportsOfModule);
  }

  private readonly listsExportsOfModule = memoByText((module) =>
    this.exports.some(({ matchesPackage }) => matchesPackage(module)),
  );

  readonly listsExportNamed = memoByText((name) => this.exports.some(({ matchesName }) => matchesName(name)));

  private modulesOf(target: Target): string[] {
    if (this.isEmpty || target.kind === "unmapped") return [];
    if (target.kind === "package") return [target.packageSpecifier];
    const { packageSpecifier, aliasedAs } = target;
    const modules: string[] = [];
    // A workspace package is the project's own code, whatever a built-in list says of its name.
    if (packageSpecifier && this.aliases === "all") modules.push(packageSpecifier);
    if (aliasedAs && (this.aliases === "all" || (this.aliases === "exact" && isExactName(aliasedAs))))
      modules.push(aliasedAs);
    const generated = packageGeneratedAs(target);
    if (generated) modules.push(generated);
    return modules;
  }
}

const isExactName = (alias: string): boolean =>
  alias.startsWith("node:") || isVirtual(alias) || packageNameOf(alias) === alias;

/** The packages and exports that some lists forbid, except for those that another list allows. */
export class PackageBan {
  constructor(
    private readonly forbidden: readonly PackageList[],
    private readonly allowed = new PackageList([]),
  ) {}

  get listsExports(): boolean {
    return this.forbidden.some((list) => list.listsExports);
  }

  forbids(target: Target, name?: string): boolean {
    if (name === SOME_EXPORT)
      return this.forbidden.some((list) => list.listsExportsOf(target)) && !this.allowed.has(target);
    return this.forbidden.some((list) => list.has(target, name)) && !this.allowed.has(target, name);
  }

  allows(target: Target, name?: string): boolean {
    return this.allowed.has(target, name);
  }

  /** Whether it matters which names are imported from the target. */
  dependsOnNames(target: Target): boolean {
    return this.allowed.listsExportsOf(target) || this.forbidden.some((list) => list.listsExportsOf(target));
  }

  forbidsSomeExportNamed(name: string): boolean {
    return this.forbidden.some((list) => list.listsExportNamed(name));
  }
}
