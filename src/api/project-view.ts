// A project as the API shows it, at one state of the disk. One file may be replaced by its unsaved text.
import type { AST } from "eslint";
import type { Project as EngineProject } from "../../lib/architecture/project.js";
import { unlessMisconfigured } from "../../lib/base/config-error.js";
import { getOrCreate, groupBy, memoByText, once } from "../../lib/base/memo.js";
import { namesOnlyOtherFiles } from "../../lib/conventions/unmatched-selectors.js";
import { isSource, isToolConfig } from "../../lib/disk/file-types.js";
import { kindOf } from "../../lib/disk/folders.js";
import { readJsonObject } from "../../lib/disk/json-files.js";
import { folderOf, resolvePath, toPath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { inclusionsOf, pathMatcher, toList } from "../../lib/globs/globs.js";
import { Digraph } from "../../lib/graph/digraph.js";
import { fileCyclesOf } from "../../lib/import-graph/file-cycles.js";
import { importersAmong } from "../../lib/import-graph/importers.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import type { SourceFile } from "../../lib/origins/source-file.js";
import { NeedsUserParser } from "../../lib/origins/source.js";
import { measuredFilesOf } from "../../lib/project-graph/measured-files.js";
import { namedManifestOf } from "../../lib/resolution/manifests.js";
import { ChainSearch } from "./chain-search.js";
import { openContentsOf, savedContentsOf, type FileContents } from "./file-contents.js";
import { FileView, ImportView, type Surroundings } from "./file-view.js";
import type { File, Globs, Package, Project } from "./types.js";

type Files = Parameters<Project["chain"]>[0];

export class ProjectView implements Surroundings {
  private readonly files = new Map<string, FileView>();
  private readonly chainSearches = new Map<string, ChainSearch>();
  private open: { file: SourceFile; wantsTree: boolean } | undefined;

  /** `projectOf` gives the project as a file's own config defines it. */
  constructor(
    private readonly whole: EngineProject,
    private readonly projectOf: (path: string) => EngineProject,
    private readonly unsaved?: SourceFile,
    readonly read: Surroundings["read"] = (work) => work(),
  ) {
    this.project = Object.freeze({
      root: whole.root,
      files: (globs?: Globs) => read(() => this.filesMatching(JSON.stringify(globs ?? null))),
      file: (path: string) => read(() => this.existingFile(path)),
      chain: (from: Files, to: Files) => read(() => this.chainBetween(this.selected(from), this.selected(to))),
      cycles: once(() => read(() => Object.freeze(this.cycles()))),
    });
  }

  readonly project: Project;

  /** Runs a rule on `file`. Throws `NeedsUserParser` if it asks for the tree and ESLint has not parsed the file. */
  withOpenFile<Result>(file: SourceFile, work: () => Result): Result {
    const open = (this.open = { file, wantsTree: false as boolean });
    try {
      const result = work();
      // The rule may have caught the error.
      if (open.wantsTree) throw new NeedsUserParser();
      return result;
    } finally {
      this.open = undefined;
    }
  }

  treeOf(path: string, contents: FileContents): AST.Program | undefined {
    const open = this.open?.file.path === path ? this.open : undefined;
    if (open) open.wantsTree = open.file.source.isSaved === true;
    if (open?.wantsTree === true) throw new NeedsUserParser();
    const tree = open ? open.file.program : contents.tree();
    if (tree) pathsByTree.set(tree, path);
    return tree as AST.Program | undefined;
  }

  relative(path: string): string {
    return this.whole.relative(path);
  }

  fileAt(path: string, exists = true): FileView {
    return getOrCreate(this.files, path, () => {
      const [project, unsaved] = [this.projectOf(path), this.unsaved?.path === path ? this.unsaved : undefined];
      const contents = unsaved ? openContentsOf(unsaved) : savedContentsOf(project.importMap, path, exists);
      return new FileView(path, exists || unsaved !== undefined, project, this, contents);
    });
  }

  importersOf(path: string): ImportView[] {
    return (this.importers().get(path) ?? []).flatMap(({ from, edge }) => {
      const importer = this.fileAt(from);
      return importer.imports[this.edgesOf(from).indexOf(edge)] ?? [];
    });
  }

  packageOf(path: string): Package | undefined {
    const manifest = namedManifestOf(folderOf(path));
    return manifest && this.packageAt(manifest.path);
  }

  private readonly packageAt = memoByText((path): Package => {
    const json = readJsonObject(path, { lenient: false });
    return Object.freeze({ name: String(json.name), path: this.relative(folderOf(path)), json });
  });

  private readonly sourcePaths = once(() => {
    const configs = filesUnder(this.whole.root).filter((path) => isSource(path) && isToolConfig(this.relative(path)));
    const unsaved = this.unsaved && isSource(this.unsaved.path) ? [this.unsaved.path] : [];
    return [...new Set([...measuredFilesOf(this.whole), ...configs, ...unsaved])].sort();
  });

  /** A broken config elsewhere in the project must not stop the check of one file. */
  private edgesOf(path: string): ReturnType<FileContents["edges"]> {
    return unlessMisconfigured(() => FileView.internalsOf(this.fileAt(path)).contents.edges()) ?? [];
  }

  private readonly importers = once(() => importersAmong(this.sourcePaths(), (path) => this.edgesOf(path)));

  private existingFile(written: string): FileView | undefined {
    const path = this.whole.importMap.resolver.canonical(resolvePath(this.whole.root, toPath(written)));
    return kindOf(path) === "file" || path === this.unsaved?.path ? this.fileAt(path) : undefined;
  }

  private readonly filesMatching = memoByText((json): readonly FileView[] => {
    const globs = (JSON.parse(json) as Globs | null) ?? undefined;
    const included = inclusionsOf(globs);
    const others = included.some(namesOnlyOtherFiles)
      ? filesUnder(this.whole.root).filter((path) => !isSource(path))
      : [];
    const candidates = [...this.sourcePaths(), ...others].sort();
    const matching = (some: Globs): string[] => {
      const matches = pathMatcher(some);
      const paths = candidates.filter((path) => matches(this.relative(path)));
      if (paths.length > 0) return paths;
      throw new Error(
        `keel: ${JSON.stringify(some)} matches no source file. A glob is relative to ${this.whole.root}.`,
      );
    };
    if (included.length > 1) included.forEach(matching);
    return Object.freeze((globs === undefined ? candidates : matching(globs)).map((path) => this.fileAt(path)));
  });

  private selected(files: Files): readonly FileView[] {
    const items: readonly (File | string)[] = typeof files === "string" || "path" in files ? [files] : files;
    if (items.every((item) => item instanceof FileView)) return items;
    const exact = typeof files === "string" ? this.existingFile(files) : undefined;
    return exact ? [exact] : this.filesMatching(JSON.stringify(toList(files as Globs)));
  }

  private chainBetween(from: readonly FileView[], to: readonly FileView[]): readonly ImportView[] | undefined {
    const key = from.map(({ path }) => path).join("\0");
    if (this.chainSearches.size > MAX_KEPT_SEARCHES) this.chainSearches.clear();
    const targetsOf = (imported: ImportView): FileView[] => this.targetsOf(imported);
    return getOrCreate(this.chainSearches, key, () => new ChainSearch(from, targetsOf)).chainTo(to);
  }

  /** An import of a module with platform files leads to each of them. */
  private targetsOf(imported: ImportView): FileView[] {
    const { target } = ImportView.internalsOf(imported).edge;
    return target.kind !== "file"
      ? []
      : (target.platformFiles ?? [target.path]).map((path) => this.fileAt(path, target.exists));
  }

  private cycles(): File[][] {
    const graph = new Digraph((path) => {
      const { project, contents } = FileView.internalsOf(this.fileAt(path));
      const cycles = fileCyclesOf(project.importMap);
      // The saved files' graph rules out most imports without parsing, but knows nothing of unsaved text.
      const onCycles = this.edgesOf(path).filter((edge) =>
        this.unsaved
          ? cycles.countsForCycles(contents.importer(), edge)
          : cycles.loopClosedBy(contents.importer(), edge),
      );
      return onCycles.flatMap(({ target }) => sourcePathsOf(target));
    });
    const groups = groupBy(this.sourcePaths(), (path) => graph.componentOf(path));
    return [...groups.values()]
      .filter(({ length }) => length > 1)
      .map((paths) => paths.map((path) => this.fileAt(path)));
  }
}

const MAX_KEPT_SEARCHES = 20;

const pathsByTree = new WeakMap<object, string>();

export const pathOfTree = (tree: object): string | undefined => pathsByTree.get(tree);
