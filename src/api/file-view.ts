// A file, its imports and its exports, as the API shows them. Everything that costs a read is a getter.
import { inspect } from "node:util";
import type { AST } from "eslint";
import type { Project as EngineProject } from "../../lib/architecture/project.js";
import { once } from "../../lib/base/memo.js";
import { isTestCode } from "../../lib/disk/file-types.js";
import type { Edge, Hop } from "../../lib/import-map/import-map.js";
import { loadOf } from "../../lib/import-map/loading.js";
import { starKeyOf } from "../../lib/modules/export-sites.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import { publishedNameOf } from "../../lib/resolution/specifiers.js";
import { existingFile, missingFile, sourcePathOf } from "../../lib/resolution/target.js";
import type { FileContents } from "./file-contents.js";
import type { Export, File, Import, Package, Place } from "./types.js";

/** What a file needs from the project that it is in. */
export interface Surroundings {
  relative(path: string): string;
  fileAt(path: string, exists?: boolean): FileView;
  importersOf(path: string): readonly Import[];
  packageOf(path: string): Package | undefined;
  treeOf(path: string, contents: FileContents): AST.Program | undefined;
  /** Runs `work` against the project's state of the disk. */
  read<Result>(work: () => Result): Result;
}

export class FileView implements File {
  readonly path: string;
  readonly #absolutePath: string;
  readonly #project: EngineProject;
  readonly #around: Surroundings;
  readonly #contents: FileContents;

  constructor(
    path: string,
    readonly exists: boolean,
    project: EngineProject,
    around: Surroundings,
    contents: FileContents,
  ) {
    this.path = around.relative(path);
    [this.#absolutePath, this.#project, this.#around, this.#contents] = [path, project, around, contents];
    Object.freeze(this);
  }

  /** For the rest of the API, which users' code has no access to. */
  static internalsOf(file: FileView): { path: string; project: EngineProject; contents: FileContents } {
    return { path: file.#absolutePath, project: file.#project, contents: file.#contents };
  }

  readonly #places = this.#lazily(() => {
    const target = (this.exists ? existingFile : missingFile)(this.#absolutePath);
    return this.#project.architecture.dimensions.map((dimension) => ({
      name: dimension.name,
      place: dimension.placeOfTarget(target),
    }));
  });

  get layer(): string | undefined {
    return this.#places()[0]?.place?.layer.name;
  }

  get slice(): string | undefined {
    return this.#places()[0]?.place?.slice;
  }

  get dimensions(): Record<string, Place> {
    return Object.fromEntries(
      this.#places().flatMap(({ name, place }) =>
        name === undefined ? [] : [[name, { layer: place?.layer.name, slice: place?.slice }]],
      ),
    );
  }

  get isEntry(): boolean {
    return this.#places().some(({ place }) => place?.isEntry);
  }

  get isTest(): boolean {
    return isTestCode(this.path);
  }

  get package(): Package | undefined {
    return this.#around.read(() => this.#around.packageOf(this.#absolutePath));
  }

  get text(): string {
    return this.#around.read(() => this.#contents.text());
  }

  get tree(): AST.Program | undefined {
    return this.#around.read(() => this.#around.treeOf(this.#absolutePath, this.#contents));
  }

  readonly #imports = this.#lazily(() =>
    Object.freeze(this.#contents.edges().map((edge, index) => new ImportView(this, edge, index, this.#around))),
  );

  get imports(): readonly ImportView[] {
    return this.#imports();
  }

  readonly #importers = this.#lazily(() => Object.freeze(this.#around.importersOf(this.#absolutePath)));

  get importers(): readonly Import[] {
    return this.#importers();
  }

  readonly #exports = this.#lazily(() => Object.freeze(exportsOf(this, this.#around)));

  get exports(): readonly Export[] {
    return this.#exports();
  }

  #lazily<Value>(compute: () => Value): () => Value {
    return once(() => this.#around.read(compute));
  }

  /** A failed assertion prints a file as its path. */
  toJSON(): string {
    return this.path;
  }

  [inspect.custom](): string {
    return `File(${this.path})`;
  }
}

export class ImportView implements Import {
  readonly specifier: string;
  readonly names: readonly string[];
  readonly to: FileView | undefined;
  readonly package: string | undefined;
  readonly #edge: Edge;
  readonly #index: number;
  readonly #around: Surroundings;

  constructor(
    readonly from: FileView,
    edge: Edge,
    index: number,
    around: Surroundings,
  ) {
    const { record, target } = edge;
    this.specifier = record.specifier;
    this.names = Object.freeze(record.bindings.map(({ imported }) => imported));
    this.to = target.kind === "file" ? around.fileAt(target.path, target.exists) : undefined;
    this.package = target.kind === "package" ? publishedNameOf(target.packageSpecifier) : undefined;
    [this.#edge, this.#index, this.#around] = [edge, index, around];
    Object.freeze(this);
  }

  /** `index` is the position among the imports of its file. */
  static internalsOf(imported: ImportView): { edge: Edge; index: number } {
    return { edge: imported.#edge, index: imported.#index };
  }

  get loads(): Import["loads"] {
    const { project, contents } = FileView.internalsOf(this.from);
    const load = this.#around.read(() => loadOf(project.importMap, contents.importer(), this.#edge));
    return load ? (load.isLazy ? "lazy" : "static") : "nothing";
  }

  get line(): number {
    return this.#around.read(() => FileView.internalsOf(this.from).contents.lineOfImport(this.#index));
  }
}

export class ExportView implements Export {
  readonly #file: FileView;
  readonly #siteKey: string;
  readonly #around: Surroundings;
  readonly #definition: () => { file: FileView; name: string } | undefined;

  /** `forward` is where the file gets the name from, if it does not declare it. */
  constructor(
    readonly name: string,
    file: FileView,
    siteKey: string,
    forward: Hop | undefined,
    around: Surroundings,
  ) {
    [this.#file, this.#siteKey, this.#around] = [file, siteKey, around];
    this.#definition = once(() => {
      if (!forward) return { file, name };
      const end = around.read(() => FileView.internalsOf(file).project.importMap.definitionOf(forward));
      return end?.target.kind === "file"
        ? { file: around.fileAt(end.target.path, end.target.exists), name: end.name }
        : undefined;
    });
    Object.freeze(this);
  }

  static siteOf(exported: ExportView): { file: FileView; key: string } {
    return { file: exported.#file, key: exported.#siteKey };
  }

  get definedIn(): FileView | undefined {
    return this.#definition()?.file;
  }

  get kind(): Export["kind"] {
    return this.#definition()?.name === EVERYTHING ? "namespace" : (this.#declaration()?.kind ?? "unknown");
  }

  get declaredAs(): string | undefined {
    return this.#declaration()?.declaredAs;
  }

  get line(): number {
    return this.#siteIn(this.#file, this.#siteKey)?.line ?? 1;
  }

  #declaration(): Site | undefined {
    const definition = this.#definition();
    return definition && this.#siteIn(definition.file, definition.name);
  }

  #siteIn(file: FileView, key: string): Site | undefined {
    return this.#around.read(() => FileView.internalsOf(file).contents.exportSites().get(key));
  }
}

type Site = ReturnType<ReturnType<FileContents["exportSites"]>["get"]> & object;

function exportsOf(file: FileView, around: Surroundings): ExportView[] {
  const { path, project, contents } = FileView.internalsOf(file);
  const [{ exports, stars }, resolve] = [contents.summary(), project.importMap.resolver.from(path)];
  const found = new Map<string, ExportView>();
  for (const [name, { from }] of exports)
    found.set(
      name,
      new ExportView(name, file, name, from && { target: resolve(from.specifier), name: from.name }, around),
    );
  for (const { specifier } of stars) {
    const target = resolve(specifier);
    const barrel = sourcePathOf(target);
    for (const name of barrel === undefined ? [] : project.importMap.knownExportsOf(barrel)) {
      if (name !== "default" && !found.has(name))
        found.set(name, new ExportView(name, file, starKeyOf(specifier), { target, name }, around));
    }
  }
  return [...found.values()];
}
