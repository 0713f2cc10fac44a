// The file being linted, as all rules see it. One instance serves every rule of one lint.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Place } from "../../lib/architecture/architecture.js";
import { projectFor, type Project } from "../../lib/architecture/project.js";
import type { Node } from "../../lib/ast/nodes.js";
import { getOrCreate } from "../../lib/base/memo.js";
import { beginLint } from "../../lib/disk/freshness.js";
import { resolvePath, toPath } from "../../lib/disk/paths.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { openImporter, parsedImporter, type Importer } from "../../lib/modules/importers.js";
import type { WrittenImport } from "../../lib/modules/inline-imports.js";
import { summaryOf } from "../../lib/modules/reading.js";
import type { ImportRecord } from "../../lib/modules/summary.js";
import { importsIn, writtenSpecifierOf } from "../../lib/modules/tree-imports.js";
import { probe } from "../../lib/resolution/probing.js";
import type { Resolve } from "../../lib/resolution/resolver.js";
import { sourcePathOf, type Target } from "../../lib/resolution/target.js";
import { FileDebt } from "./debt.js";
import { LEDGER, type Ledger } from "./ledger.js";
import type { Source } from "./source.js";

export type Context = Readonly<TSESLint.RuleContext<string, unknown[]>>;

/** As ESLint tells a rule. */
export type Whereabouts = Pick<Context, "cwd" | "filename" | "physicalFilename" | "settings">;

/** An import of the linted file. It is resolved, and found in the tree, only when a rule asks. */
export class FileImport implements WrittenImport, Edge {
  readonly specifier: string;
  private resolved: Target | undefined;

  constructor(
    private readonly found: Pick<WrittenImport, "record">,
    private readonly index: number,
    private readonly file: { resolve: Resolve; writtenImports: readonly WrittenImport[] },
  ) {
    this.specifier = writtenSpecifierOf(found);
  }

  get record(): ImportRecord {
    return this.found.record;
  }

  get target(): Target {
    return (this.resolved ??= this.file.resolve(this.specifier));
  }

  get node(): Node {
    return this.written.node;
  }

  get source(): Node {
    return this.written.source;
  }

  private get written(): WrittenImport {
    const written = this.file.writtenImports[this.index];
    if (!written || writtenSpecifierOf(written) !== this.specifier) throw new NoQuickTree();
    return written;
  }
}

/** Thrown by a file that is read on demand, where only the user's own parser can go on. */
export class NoQuickTree extends Error {}

export class LintedFile {
  /** The text in the editor, saved or not. */
  readonly text: string;
  readonly project: Project;
  /** The file on disk. */
  readonly path: string;
  readonly relativePath: string;
  /** The path, or the virtual name of a processor's code block. Its extension tells the language. */
  readonly name: string;
  readonly isCodeBlock: boolean;
  /** One for each dimension in which it is in a layer. */
  readonly places: readonly Place[];
  readonly debt: FileDebt;
  /** The keel rules that run on it, with their options, so that none repeats a report or fixes its way into one. */
  readonly activeRules = new Map<string, object>();
  private knownImporter: Importer | undefined;
  private knownImports: FileImport[] | undefined;
  private knownWritten: WrittenImport[] | undefined;
  private resolver: Resolve | undefined;

  constructor(
    { cwd, filename, physicalFilename, settings }: Whereabouts,
    readonly source: Source,
  ) {
    const folder = toPath(cwd);
    const spelled = resolvePath(folder, physicalFilename);
    this.isCodeBlock = filename !== physicalFilename;
    this.name = this.isCodeBlock ? resolvePath(folder, filename) : spelled;
    if (source.isOnDemand !== true) beginLint(spelled, this.name);

    this.text = source.text;
    this.project = projectFor(spelled, settings.keel, folder);
    this.path = this.project.importMap.resolver.canonical(spelled);
    this.relativePath = this.project.relative(this.path);
    this.places = this.project.architecture.placesOf(this.path);
    this.debt = new FileDebt(this.project.root, this.relativePath, source, settings[LEDGER] as Ledger | undefined);
  }

  get program(): TSESTree.Program {
    return this.source.ast;
  }

  get imports(): readonly FileImport[] {
    return (this.knownImports ??= this.isSaved
      ? summaryOf(this.path).imports.map((record, index) => new FileImport({ record }, index, this))
      : this.writtenImports.map((written, index) => new FileImport(written, index, this)));
  }

  get writtenImports(): readonly WrittenImport[] {
    return (this.knownWritten ??= importsIn(this.name, this.program, this.text));
  }

  get asImporter(): Importer {
    return (this.knownImporter ??= this.isSaved
      ? parsedImporter(this.path)
      : openImporter(this.path, this.name, this.program, this.text));
  }

  resolve(specifier: string): Target {
    return (this.resolver ??= this.project.importMap.resolver.from(this.path))(specifier);
  }

  /** What the engine has read from disk then holds for it. */
  private get isSaved(): boolean {
    return this.source.isOnDemand === true && !this.isCodeBlock;
  }

  /** The file that an option means by a path from the root, an alias or a workspace package's name. */
  moduleNamed(name: string): string | undefined {
    const { resolver } = this.project.importMap;
    const found = probe(resolvePath(this.project.root, name));
    if (found !== undefined) return resolver.canonical(found);
    return name.startsWith(".") ? undefined : sourcePathOf(this.resolve(name));
  }
}

const underway = new Map<object, LintedFile>();

/** Call while rules are being created. ESLint creates all of a lint's rules before it runs any. */
export function lintedFileOf(context: Context): LintedFile {
  return getOrCreate(underway, context.sourceCode.ast, () => {
    underway.clear();
    return new LintedFile(context, context.sourceCode);
  });
}

/** Call once the rules run: a host may lint the same tree again, under another name or other settings. */
export function closeToNewRules(): void {
  underway.clear();
}
