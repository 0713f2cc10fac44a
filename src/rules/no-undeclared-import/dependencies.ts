// Which entry of a package.json an import needs.
import { memoByObject } from "../../../lib/base/memo.js";
import { fromFrameworks } from "../../../lib/frameworks/frameworks.js";
import { namesOfPackage, packageMatcher } from "../../../lib/globs/packages.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { appsAround } from "../../../lib/resolution/apps.js";
import { declaredDependency, type Manifest } from "../../../lib/resolution/manifests.js";
import { packageNameOf } from "../../../lib/resolution/specifiers.js";
import type { LintedFile } from "../../runtime/linted-file.js";

/** A host provides these at run time, so a project declares only their types, or the host as a dev dependency. */
const HOST_MODULES = new Set(["bun", "vscode", "k6", "pnpapi", "electron", "obsidian"]);

const PROVIDED = fromFrameworks(({ providedModules }) => providedModules);
const matcherOf = memoByObject(({ modules }: (typeof PROVIDED)[number]) => packageMatcher(modules));

export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@([^/]+)\//, "$1__")}`;

/** Undefined if the import is not of a package, or is of one that needs no declaration. */
export function dependencyOf(file: LintedFile, { specifier, target }: FileImport, own: Manifest): string | undefined {
  const [imported] = namesOfPackage(target.packageSpecifier ?? "");
  const name = imported.includes(":") || specifier.includes(":") ? undefined : packageNameOf(imported);
  // A file of another workspace package may also be reached by a path, or by an alias that is not that package's name.
  const written = target.kind === "file" ? packageNameOf(specifier) : name;
  const isAliased = target.kind === "file" && written !== name && !Object.hasOwn(own.dependencies, written ?? "");
  if (name === undefined || written === undefined || isAliased || written === own.name) return undefined;

  const isDeclared = (dependency: string): boolean => declaredDependency(dependency, own.folder) !== undefined;
  const isProvided =
    (HOST_MODULES.has(written) && [written, typesPackageOf(written), `${written}-types`].some(isDeclared)) ||
    PROVIDED.some((provider) => matcherOf(provider)(specifier) && isDeclared(provider.with));
  // An import map declares a package itself.
  const isMapped = (): boolean =>
    appsAround(file.path).some(({ aliases = [] }) => aliases.some(({ find }) => find.test(specifier)));
  return isProvided || isMapped() ? undefined : written;
}
