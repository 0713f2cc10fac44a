// The compiler options that decide which imports are left once types are erased.
import { folderOf } from "../disk/paths.js";
import { versionOrRangeOf } from "./versions.js";

export interface EmitOptions {
  /** An import stays in the output even if only its types are used. */
  keepsImports: boolean;
  /** Each file is compiled alone, so the members of an imported const enum cannot be inlined. */
  isolatedModules: boolean;
  preserveConstEnums: boolean;
  /** The types in a decorated signature are written out as values. */
  emitsMetadata: boolean;
  /** Undefined if the config does not set it. The compiler's default changed in TypeScript 6. */
  strictNullChecks: boolean | undefined;
  /** The variables that compiled JSX may refer to. */
  jsxFactories: string[];
  /** JSX compiles to calls of an import that the compiler adds. */
  importsJsxRuntime: boolean;
  /** The compiler certainly adds no JSX import. False for `preserve`, which leaves that to a bundler. */
  usesClassicJsx: boolean;
  jsxImportSource: string | undefined;
}

export function emitOptionsOf(valueOf: (option: string) => unknown): EmitOptions {
  const isOn = (option: string): boolean => valueOf(option) === true;
  const text = (option: string): string | undefined => {
    const value = valueOf(option);
    return typeof value === "string" ? value : undefined;
  };
  const variableIn = (option: string): string | undefined => text(option)?.split(".", 1)[0];
  const strictness = valueOf("strictNullChecks") ?? valueOf("strict");
  const namespace = variableIn("reactNamespace") ?? "React";
  return {
    keepsImports:
      isOn("verbatimModuleSyntax") ||
      isOn("preserveValueImports") ||
      /^(?:preserve|error)$/i.test(text("importsNotUsedAsValues") ?? ""),
    isolatedModules: isOn("isolatedModules") || isOn("verbatimModuleSyntax"),
    preserveConstEnums: isOn("preserveConstEnums"),
    emitsMetadata: isOn("emitDecoratorMetadata"),
    strictNullChecks: typeof strictness === "boolean" ? strictness : undefined,
    jsxFactories: [
      ...new Set([variableIn("jsxFactory") ?? namespace, ...[variableIn("jsxFragmentFactory") ?? []].flat()]),
    ],
    importsJsxRuntime: /^react-jsx/i.test(text("jsx") ?? "") || text("jsxImportSource") !== undefined,
    usesClassicJsx: text("jsx")?.toLowerCase() === "react" && text("jsxImportSource") === undefined,
    jsxImportSource: text("jsxImportSource"),
  };
}

/** Whether the project uses TypeScript 6 or later. An unknown version is assumed to be current. */
export function isStrictByDefault(file: string): boolean {
  const version = versionOrRangeOf("typescript", folderOf(file));
  return !/^[\^~=v]*[1-5]\b/.test(version ?? "");
}
