// One file of a project with its syntax and its imports: the linted file, or a saved file that a rule inspects.
import type { TSESTree } from "@typescript-eslint/types";
import type { Project } from "../architecture/project.js";
import type { Node } from "../ast/nodes.js";
import type { Edge } from "../import-map/import-map.js";
import { inMemoryImporter, parsedImporter, type ImportingFile } from "../modules/importing-file.js";
import type { WrittenImport } from "../modules/inline-imports.js";
import { summaryOf } from "../modules/reading.js";
import type { ImportRecord } from "../modules/summary.js";
import { importsIn, writtenSpecifierOf } from "../modules/tree-imports.js";
import type { Resolve } from "../resolution/resolver.js";
import type { Target } from "../resolution/target.js";
import { scriptTextOf } from "../modules/script-text.js";
import { SavedSource } from "./saved-source.js";
import { NeedsUserParser, type Source } from "./source.js";

/** One import in a file. Its target and its AST node are looked up only on demand. */
export class FileImport implements WrittenImport, Edge {
  readonly specifier: string;
  private resolved: Target | undefined;

  constructor(
    private readonly found: Pick<WrittenImport, "record">,
    private readonly index: number,
    private readonly file: SourceFile,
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
    if (!written || writtenSpecifierOf(written) !== this.specifier) throw new NeedsUserParser();
    return written;
  }
}

export class SourceFile {
  /** For the linted file, the text in the editor, saved or not. */
  readonly text: string;
  private cachedImporter: ImportingFile | undefined;
  private cachedImports: FileImport[] | undefined;
  private cachedWrittenImports: WrittenImport[] | undefined;
  private resolver: Resolve | undefined;

  /** `name` is the path, or the virtual name of a processor's code block. Its extension determines the language. */
  constructor(
    readonly project: Project,
    readonly path: string,
    readonly source: Source,
    readonly name = path,
  ) {
    this.text = source.text;
  }

  get program(): TSESTree.Program {
    return this.source.ast;
  }

  get imports(): readonly FileImport[] {
    return (this.cachedImports ??= this.source.isSaved
      ? summaryOf(this.path).imports.map((record, index) => new FileImport({ record }, index, this))
      : this.writtenImports.map((written, index) => new FileImport(written, index, this)));
  }

  get writtenImports(): readonly WrittenImport[] {
    return (this.cachedWrittenImports ??= importsIn(this.name, this.program, this.text));
  }

  get asImporter(): ImportingFile {
    return (this.cachedImporter ??= this.source.isSaved
      ? parsedImporter(this.path)
      : inMemoryImporter(this.path, this.name, this.program, this.text));
  }

  resolve(specifier: string): Target {
    return (this.resolver ??= this.project.importMap.resolver.from(this.path))(specifier);
  }
}

/** A file of the project as it is on disk. Undefined if it cannot be read. Parsing waits until a tree is needed. */
export function savedFileAt(project: Project, path: string): SourceFile | undefined {
  const script = scriptTextOf(path);
  return "text" in script
    ? new SourceFile(project, path, new SavedSource(path, script.text, { sourceType: "module" }))
    : undefined;
}
