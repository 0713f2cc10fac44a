// What the command and its ESLint thread say to each other.
import type { ESLint } from "eslint";
import type { Dialect } from "../../quick/quick-source.js";
import type { Finding } from "../../syntax/findings.js";
import type { Comment } from "../../syntax/source.js";

export interface Job {
  cwd: string;
  /** The value of `--config`. */
  configFile: string | undefined;
  patterns: string[];
  allowInlineConfig: boolean;
  errorOnUnmatchedPattern: boolean;
}

/** How keel is set up for all the files that have one ESLint config. */
export interface Setup {
  /** What its rules' names start with: `keel/`. None where keel is not among the plugins. */
  prefixes: string[];
  settings: unknown;
  /** Those that are on. */
  rules: { id: string; name: string; options: object }[];
  /** Who reads the files. A `parser` has a stand-in, and no rule runs on another `language`. */
  reader: { parser: "typescript" | "espree"; hasJsx: boolean; dialect: Dialect } | "eslint" | "processor" | "language";
}

export interface Listing {
  setups: Setup[];
  /** In ESLint's order, with native paths. `setup` is an index. */
  files: { filePath: string; setup: number }[];
  /** ESLint's warnings on files that were named, and are ignored. */
  ignored: ESLint.LintResult[];
}

export interface Linted {
  filePath: string;
  /** By the rule's id. Left out where ESLint is to parse the file and run the rules itself. */
  known?: { findings: Record<string, Finding[]>; comments: readonly Comment[] };
}

export interface Calls {
  /** The setup that most files are likely to have, known long before the listing. */
  guess(): Promise<Setup | undefined>;
  /** Given the only config there is, ESLint need not look for one in every folder. */
  list(onlyConfig: string | undefined): Promise<Listing>;
  lint(files: Linted[]): Promise<ESLint.LintResult[]>;
  format(name: string, results: ESLint.LintResult[], meta: object): Promise<string>;
}

export interface Request {
  id: number;
  call: keyof Calls;
  args: unknown[];
}

export type Response = { id: number; value: unknown } | { id: number; error: string };
