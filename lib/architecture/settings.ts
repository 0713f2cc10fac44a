// The public shape of `settings.keel`.
import type { Globs } from "../globs/globs.js";

export interface Layer {
  name: string;
  /** `<word>` captures one path segment, which names the file's slice. */
  files: Globs;
  /** A file is in the first matching layer of each dimension, so a role such as `*.repo.ts` can cut across folders. */
  dimension?: string;
  /** A folder captured by a closing `<word>` may be a group of slices, as in Feature-Sliced Design. */
  sliceGroups?: boolean;
  /** The only other layers of its own dimension that it may import. Left out: any. */
  mayImport?: readonly string[];
  /** Layers it may not import. */
  mayNotImport?: readonly string[];
  /** The only other layers that may import it. Files in no layer may not. */
  importedBy?: readonly string[];
  /** Layers otherwise denied to it whose types it may import. */
  mayImportTypes?: readonly string[];
  /** Layers that it may import even in another slice. */
  acrossSlices?: readonly string[];
  /** The only packages it may import, or those it may not. A name covers its subpaths. Of `allowTypes`, it may import the types. */
  packages?: { allow?: Globs; deny?: Globs; allowTypes?: Globs };
  /** Files that it may import whatever the keys above say. */
  except?: Globs;
  /** What it may not load at run time through any chain of imports. */
  mayNotReach?: { layers?: readonly string[]; packages?: Globs };
  /** What it may load only behind an `import()`, through any chain of imports. */
  lazyOnly?: { layers?: readonly string[]; packages?: Globs };
  /** The files, relative to the slice's or layer's folder, that outsiders must go through. */
  entry?: Globs;
  /** A folder in each slice, such as `@x`, where every file is only for the slice that it is named after. */
  dedicated?: string;
  /** Globs that the names of its files must match. */
  fileNames?: Globs;
  /** It may match no file, as with the layers of a preset that a project has no use for. */
  optional?: boolean;
  /** The reason, shown in every message about this layer. */
  because?: string;
}

export interface KeelSettings {
  /** What all globs are relative to. Default: the folder of `keel.config.mjs`, or else of the nearest ESLint config. */
  root?: string;
  /** Aliases that only a bundler knows, such as `{ $lib: "src/lib" }`. */
  aliases?: Readonly<Record<string, string>>;
  /** A file belongs to the first layer that matches it, in each dimension. */
  layers?: readonly Layer[];
  /** A PlantUML or Mermaid diagram whose arrows add to `mayImport`. */
  diagram?: string;
}
