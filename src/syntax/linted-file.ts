// The file being linted, as all rules see it. One instance serves every rule of one lint.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Place } from "../../lib/architecture/architecture.js";
import type { Node } from "../../lib/ast/nodes.js";
import { beginLint } from "../../lib/disk/freshness.js";
import { resolvePath, toPath } from "../../lib/disk/paths.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { getOrCreate, once } from "../../lib/base/memo.js";
import type { ImportRecord } from "../../lib/modules/summary.js";
import { openImporter, type Importer } from "../../lib/modules/importers.js";
import type { WrittenImport } from "../../lib/modules/inline-imports.js";
import { importsIn } from "../../lib/modules/tree-imports.js";
import { projectFor, type Project } from "../../lib/architecture/project.js";
import { probe } from "../../lib/resolution/probing.js";
import type { Resolve } from "../../lib/resolution/resolver.js";
import { sourcePathOf, type Target } from "../../lib/resolution/target.js";

export type Context = Readonly<TSESLint.RuleContext<string, unknown[]>>;

/** An import of the linted file. It is resolved only when a rule asks where it leads. */
export class FileImport implements WrittenImport, Edge {
  readonly record: ImportRecord;
  readonly node: Node;
  readonly source: Node;
  private resolved: Target | undefined;

  constructor(
    { record, node, source }: WrittenImport,
    private readonly resolver: () => Resolve,
  ) {
    this.record = record;
    this.node = node;
    this.source = source;
  }

  get target(): Target {
    return (this.resolved ??= this.resolver()(this.record.specifier));
  }
}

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
  /** The keel rules that run on it, with their options, so that none repeats a report or fixes its way into one. */
  readonly activeRules = new Map<string, object>();
  private knownImporter: Importer | undefined;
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
    const resolver = once(() => this.project.importMap.resolver.from(this.path));
    return (this.knownImports = importsIn(this.name, this.program, this.text).map(
      (written) => new FileImport(written, resolver),
    ));
  }

  get asImporter(): Importer {
    return (this.knownImporter ??= openImporter(this.path, this.name, this.program, this.text));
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
