// The public shape of `settings.keel`.
import type { Globs } from "../globs/globs.js";

export interface Layer {
  name: string;
  /** `<word>` captures one path segment, which names the file's slice. */
  files: Globs;
  /** A file is in the first matching layer of each dimension, so a role such as `*.repo.ts` can cut across folders. */
  dimension?: string;
  /** Whether a folder captured by a trailing `<word>` may be a group of slices, as in Feature-Sliced Design. */
  sliceGroups?: boolean;
  /** The only other layers of the same dimension that this layer may import. Default: all. */
  mayImport?: readonly string[];
  /** Layers that this layer may not import. */
  mayNotImport?: readonly string[];
  /** The only other layers that may import this layer. If set, files in no layer may not import it. */
  importedBy?: readonly string[];
  /** Layers whose types this layer may import, even if it may not import their values. */
  mayImportTypes?: readonly string[];
  /** Layers that this layer may import even from a different slice. */
  acrossSlices?: readonly string[];
  /**
   * `allow` lists the only packages that this layer may import, and `deny` the packages that it may not. Types may
   * always be imported from `allowTypes`. A package name also covers its subpaths.
   */
  packages?: { allow?: Globs; deny?: Globs; allowTypes?: Globs };
  /** Files that this layer may import regardless of the keys above. */
  except?: Globs;
  /** Layers and packages that this layer may not load at run time through any chain of imports. */
  mayNotReach?: { layers?: readonly string[]; packages?: Globs };
  /** Layers and packages that this layer may load only if the chain of imports includes an `import()`. */
  lazyOnly?: { layers?: readonly string[]; packages?: Globs };
  /** The files, relative to the slice's or layer's folder, that code outside that folder must import through. */
  entry?: Globs;
  /**
   * A folder in each slice, such as `@x`, in which each file may be imported only by the slice that it is named after.
   */
  dedicated?: string;
  /** Globs that the names of this layer's files must match. */
  fileNames?: Globs;
  /** Whether this layer may match no file, like the layers of a preset that a project does not use. */
  optional?: boolean;
  /** The reason, shown in every message about this layer. */
  because?: string;
}

/** One entry of Nx's `depConstraints`. A tag may have a `*`, or be a `/regular expression/`. */
export interface DepConstraint {
  /** It applies to the projects that have this tag. */
  sourceTag?: string;
  /** It applies to the projects that have all of these tags. */
  allSourceTags?: readonly string[];
  /** An imported project must have one of these tags. With an empty list, it may have no tag. */
  onlyDependOnLibsWithTags?: readonly string[];
  /** Neither an imported project, nor any that it depends on, may have one of these tags. */
  notDependOnLibsWithTags?: readonly string[];
  /** The only external packages that may be imported. */
  allowedExternalImports?: readonly string[];
  bannedExternalImports?: readonly string[];
  /** The reason, shown in every message about this constraint. */
  because?: string;
}

export interface KeelSettings {
  /**
   * The folder that all globs are relative to. Default: the folder of `keel.config.mjs`, or else of the nearest ESLint
   * config.
   */
  root?: string;
  /** Aliases that only a bundler knows, such as `{ $lib: "src/lib" }`. */
  aliases?: Readonly<Record<string, string>>;
  /** A file belongs to the first layer that matches it, in each dimension. */
  layers?: readonly Layer[];
  /** A PlantUML or Mermaid diagram whose arrows add to `mayImport`. */
  diagram?: string;
  /** What the projects of a monorepo may import, by their tags, exactly as in Nx. */
  depConstraints?: readonly DepConstraint[];
}
