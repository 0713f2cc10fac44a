// Finds where the linted file constructs a class: a global one, a package's or the project's.
import type { Node } from "../../../lib/ast/nodes.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { resolvePath } from "../../../lib/disk/paths.js";
import { packageMatcher } from "../../../lib/globs/packages.js";
import { heritageOf } from "../../../lib/modules/heritage.js";
import { summaryOf } from "../../../lib/modules/reading.js";
import type { CapabilityUse } from "../../../lib/origins/capability-uses.js";
import { Origins, type ModuleOrigin, type OriginTable } from "../../../lib/origins/origins.js";
import { GLOBAL_OBJECTS } from "../../../lib/origins/scopes.js";
import { outermostOf, usesOf, type Use, type Value } from "../../../lib/origins/uses.js";
import { existingFile } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../runtime/linted-file.js";

const CLASS = /^(?:(?<module>.+)#)?(?<name>[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*)$/u;
/** Global classes that are also constructed by a call without `new`. */
const NEEDS_NO_NEW =
  /^(?:(?:Aggregate|Eval|Range|Reference|Suppressed|Syntax|Type|URI)?Error|Array|Function|Object|RegExp|Intl\.(?:Collator|DateTimeFormat|NumberFormat))$/;
/**
 * Built-in classes that are matched only as globals. An export of the same name, such as Immutable's `Map`, is a
 * different class.
 */
const NEEDS_NEW = /^(?:(?:Weak)?(?:Map|Set)|WeakRef|Date|Promise|Proxy|Boolean|Number|String)$/;

const REFLECTION = new Origins({ globals: { "Reflect.construct": true } });
const MATCH_NOTHING = (): boolean => false;

/** `written` is `Error`, `Intl.Collator`, `pg#Pool` or `src/db.ts#Client`. */
export function constructionsOf(written: string): (file: LintedFile) => CapabilityUse[] {
  const { module, name: path } = CLASS.exec(written)?.groups ?? {};
  if (path === undefined) {
    throw new ConfigError(
      `capability-allowlist: "constructs" takes a class such as "Error" or "pg#Pool", and "${written}" is neither.`,
    );
  }
  const owner = module === undefined ? GLOBAL_OBJECTS.find((one) => path.startsWith(`${one}.`)) : undefined;
  const name = owner === undefined ? path : path.slice(owner.length + 1);
  const needsNoNew = module === undefined && NEEDS_NO_NEW.test(name);
  const isGlobalOnly = module === undefined && (needsNoNew || owner !== undefined || NEEDS_NEW.test(name));
  const shown = `new ${name === "default" ? (module ?? name) : name}()`;

  return (file) => {
    if (!needsNoNew && !/\bnew\b|\bReflect\b/.test(file.text)) return [];
    const table: OriginTable<true> = {
      globals: module === undefined ? { [name]: true } : {},
      modules: isGlobalOnly ? [] : module === undefined ? anyExportNamed(file, name) : exportOf(file, module, name),
      // A barrel may re-export the class under another name.
      followsAllReexportsIn: () => true,
    };
    const constructs = (use: Use): boolean =>
      use.kind === "call" ? needsNoNew || use.call.type === "NewExpression" : isConstructedByReflect(file, use.node);
    const uses = new Origins(table).matchesIn(file).flatMap(({ value }) => usesOfClass(file, value));
    return [...new Set(uses.filter(constructs).map(({ node }) => node))].map((node) => ({
      node,
      name: shown,
      isConstruction: true,
    }));
  };
}

/** Origin tracking matches a default export as the module itself, so also follow the `.default` member. */
const usesOfClass = (file: LintedFile, value: Value): Use[] =>
  usesOf(file, value).flatMap((use) =>
    use.kind === "member" && use.name === "default" ? usesOf(file, use.value) : use,
  );

/**
 * Whether `Reflect.construct` constructs the class at `node`. That class is the third argument if there is one, and
 * otherwise the first.
 */
function isConstructedByReflect(file: LintedFile, node: Node): boolean {
  const argument = outermostOf(node);
  const call = argument.parent;
  if (call?.type !== "CallExpression" || (call.arguments[2] ?? call.arguments[0]) !== argument) return false;
  const uses = REFLECTION.matchesIn(file).flatMap(({ value }) => usesOf(file, value));
  return uses.some((use) => use.kind === "call" && use.call === call);
}

function anyExportNamed({ project }: LintedFile, name: string): ModuleOrigin<true>[] {
  const [first = name] = name.split(".");
  const filesMatching =
    (test: (path: string) => boolean) =>
    (relative: string): boolean => {
      const path = resolvePath(project.root, relative);
      return isSource(path) && kindOf(path) === "file" && test(path);
    };
  const defines = (path: string): boolean => {
    const exported = summaryOf(path).exports.get(first);
    return exported !== undefined && !exported.from;
  };
  return [
    { packages: () => true, files: filesMatching(defines), paths: { [name]: true } },
    { packages: MATCH_NOTHING, files: filesMatching((path) => isDefaultOf(path, name)), paths: { "": true } },
  ];
}

function isDefaultOf(path: string, name: string): boolean {
  const { exports, exportsKnown } = summaryOf(path);
  return (exports.has("default") || !exportsKnown) && heritageOf(path)?.locals.get("default") === name;
}

/**
 * The origin for `module#name`. `module` may be a barrel that some imports bypass, so this matches the file or package
 * that defines the class.
 */
function exportOf(file: LintedFile, module: string, name: string): ModuleOrigin<true>[] {
  const { project } = file;
  const pathOf = (...names: string[]): Record<string, true> => ({
    [names.filter((one, index) => index > 0 || one !== "default").join(".")]: true,
  });
  const [first = name, ...members] = name.split(".");
  const inPackage = { packages: packageMatcher(module), paths: pathOf(first, ...members) };
  const path = file.moduleNamed(module);
  if (path === undefined) {
    const folder = /^[^/]+(?=\/)/.exec(module)?.[0];
    if (folder === undefined || !isSource(module) || kindOf(resolvePath(project.root, folder)) !== "folder")
      return [inPackage];
    throw new ConfigError(
      `capability-allowlist: "constructs" names ${module}, which is not a file in ${project.root}.`,
    );
  }
  const start = { target: existingFile(path), name: isDefaultOf(path, first) ? "default" : first };
  const { target, name: defined } = project.importMap.definitionOf(start) ?? start;
  const definingModule = project.nameOf(target);
  const definition =
    target.kind === "file"
      ? { packages: MATCH_NOTHING, files: (one: string) => one === definingModule }
      : { packages: packageMatcher(definingModule) };
  // A class may be exported both by name and as the default.
  const paths = { ...pathOf(defined, ...members), ...(defined === "default" && pathOf(first, ...members)) };
  return [{ ...definition, paths }];
}
