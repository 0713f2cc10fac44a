// The file being linted, as all rules see it. One instance serves every rule of one lint.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Place } from "../../lib/architecture/architecture.js";
import { beginLint } from "../../lib/disk/freshness.js";
import { resolvePath, toPath } from "../../lib/disk/paths.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { getOrCreate } from "../../lib/memo.js";
import { importsIn, type WrittenImport } from "../../lib/modules/tree-imports.js";
import { projectFor, type Project } from "../../lib/project.js";
import { probe } from "../../lib/resolution/probing.js";
import { sourcePathOf } from "../../lib/resolution/target.js";

export type Context = Readonly<TSESLint.RuleContext<string, unknown[]>>;
export type FileImport = WrittenImport & Edge;

export class LintedFile {
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  readonly program: TSESTree.Program;
  /** The text in the editor, saved or not. */
  readonly text: string;
  readonly project: Project;
  /** The file on disk. */
  readonly path: string;
  readonly relativePath: string;
  /** The path, or the virtual name of a processor's code block. Its extension tells the language. */
  readonly name: string;
  readonly isCodeBlock: boolean;
  readonly place: Place | undefined;
  /** The keel rules that run on it, so that two of them never report one cause. */
  readonly activeRules = new Set<string>();
  private knownImports: FileImport[] | undefined;

  constructor({ sourceCode, cwd, filename, physicalFilename, settings }: Context) {
    const folder = toPath(cwd);
    const spelled = resolvePath(folder, physicalFilename);
    this.isCodeBlock = filename !== physicalFilename;
    this.name = this.isCodeBlock ? resolvePath(folder, filename) : spelled;
    beginLint(spelled, this.name);

    this.sourceCode = sourceCode;
    this.program = sourceCode.ast;
    this.text = sourceCode.text;
    this.project = projectFor(spelled, settings.keel, folder);
    this.path = this.project.importMap.resolver.canonical(spelled);
    this.relativePath = this.project.relative(this.path);
    this.place = this.project.architecture.placeOf(this.path);
  }

  get imports(): readonly FileImport[] {
    if (this.knownImports) return this.knownImports;
    const resolve = this.project.importMap.resolver.from(this.path);
    const written = importsIn(this.program, this.text);
    return (this.knownImports = written.map(({ record, node, source }) => ({
      record,
      node,
      source,
      target: resolve(record.specifier),
    })));
  }

  /** The file that an option means by a path from the root, an alias or a workspace package's name. */
  moduleNamed(name: string): string | undefined {
    const { resolver } = this.project.importMap;
    const found = probe(resolvePath(this.project.root, name));
    if (found !== undefined) return resolver.canonical(found);
    return name.startsWith(".") ? undefined : sourcePathOf(resolver.from(this.path)(name));
  }
}

const underway = new Map<object, LintedFile>();

/** Call while rules are being created. ESLint creates all of a lint's rules before it runs any. */
export function lintedFileOf(context: Context): LintedFile {
  return getOrCreate(underway, context.sourceCode.ast, () => {
    underway.clear();
    return new LintedFile(context);
  });
}

/** Call once the rules run: a host may lint the same tree again, under another name or other settings. */
export function closeToNewRules(): void {
  underway.clear();
}
