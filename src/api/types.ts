// The public types of `eslint-plugin-keel/api`. This file may import only from "eslint", which users have.
import type { AST, Rule } from "eslint";

/** One glob or a list, relative to the project's root. A leading `!` excludes. */
export type Globs = string | readonly string[];

export interface Project {
  /** The absolute path of the folder that all other paths are relative to. */
  readonly root: string;
  /**
   * The source files that git does not ignore, sorted by path. A glob such as `docs/*.md` selects other files too.
   * Throws if a glob matches nothing, so that a misspelt one cannot make a check pass.
   */
  files(globs?: Globs): readonly File[];
  /** Undefined if there is no such file. */
  file(path: string): File | undefined;
  /** The shortest chain of imports, of any kind, from one of `from` to one of `to`. Undefined if there is none. */
  chain(from: File | Globs | readonly File[], to: File | Globs | readonly File[]): readonly Import[] | undefined;
  /** The circular dependencies that exist at run time. Each is a group of files that all depend on each other. */
  cycles(): readonly (readonly File[])[];
}

export interface OpenedProject extends Project {
  /** Runs the rules of the config, as `keel check` does. */
  check(options?: { includeFrozen?: boolean }): Promise<Finding[]>;
}

export interface Place {
  readonly layer: string | undefined;
  readonly slice: string | undefined;
}

/** `layer` and `slice` are those of the main dimension. */
export interface File extends Place {
  /** From the project's root, with forward slashes. */
  readonly path: string;
  /** False for the target of an import that is not there, such as code that is not generated yet. */
  readonly exists: boolean;
  /** The file's place in each named dimension. */
  readonly dimensions: Readonly<Record<string, Place>>;
  /** Whether it is an `entry` of its layer or slice. */
  readonly isEntry: boolean;
  /** Whether it is a test, or in a folder of tests. */
  readonly isTest: boolean;
  readonly package: Package | undefined;
  readonly imports: readonly Import[];
  /** The imports, in all source files, that resolve to this file. */
  readonly importers: readonly Import[];
  /** With those from `export *`. */
  readonly exports: readonly Export[];
  readonly text: string;
  /** The ESTree syntax tree, with `parent`, `range` and `loc`. Undefined if the file does not parse. */
  readonly tree: AST.Program | undefined;
}

/** The nearest package.json that has a name. */
export interface Package {
  readonly name: string;
  /** Its folder, from the project's root. Empty for the root itself. */
  readonly path: string;
  readonly json: Readonly<Record<string, unknown>>;
}

/** An import, a re-export, a `require()` or an `import()`. It has `to` or `package`, unless its alias is unknown. */
export interface Import {
  readonly from: File;
  readonly specifier: string;
  /** The file of the project that it resolves to, also in another package of the workspace. */
  readonly to: File | undefined;
  /** The name of the external package, without a subpath. Node's modules start with `node:`. */
  readonly package: string | undefined;
  /** As the other module exports them. `*` is all of it, and the list is empty for an import for side effects. */
  readonly names: readonly string[];
  readonly loads: "static" | "lazy" | "nothing";
  readonly line: number;
}

export interface Export {
  readonly name: string;
  /** A constant whose value is a function or a class counts as one. `unknown` is for a package's export. */
  readonly kind: "function" | "class" | "variable" | "enum" | "interface" | "type" | "namespace" | "unknown";
  /** The name of its declaration, which differs from `name` for a default or a renamed export. */
  readonly declaredAs: string | undefined;
  /** The file that declares it, behind all re-exports. Undefined if it comes from a package. */
  readonly definedIn: File | undefined;
  /** In the file that exports it. */
  readonly line: number;
}

export interface Finding {
  /** The id in the config, such as `keel/no-cycle`. `syntax-error` for a file that does not parse. */
  readonly rule: string;
  /** From the project's root. */
  readonly file: string;
  readonly line: number;
  readonly message: string;
  /** What identifies the violation in the baseline. */
  readonly subject: string;
  readonly severity: "error" | "warn";
  /** Whether the baseline or ESLint's suppressions cover it. */
  readonly frozen: boolean;
}

export interface Problem {
  message: string;
  /** An import, an export, a node or a line of the checked file. Default: its first line. */
  at?:
    Import | Export | { readonly line: number } | { readonly type: string; readonly range?: readonly [number, number] };
  /** What identifies the violation in the baseline, whatever line it is on. Default: derived from `at`. */
  subject?: string;
}

export interface CustomRule<Options extends object = Record<string, unknown>> {
  description: string;
  /** A page about the rule, which editors link to. */
  url?: string;
  /** A JSON schema for each key of the rule's options. */
  options?: { readonly [Key in keyof Options]-?: object };
  /** Called for each file that the rule is turned on for. */
  check(file: File, project: Project, options: Partial<Options>): Iterable<Problem> | undefined;
}

/** Makes an ESLint rule, which counts as keel's under any plugin name. */
export type DefineRule = <Options extends object = Record<string, unknown>>(
  rule: CustomRule<Options>,
) => Rule.RuleModule;

/** Opens the project of the nearest config at or above `folder`, which is the working folder by default. */
export type OpenProject = (folder?: string | URL) => Promise<OpenedProject>;
