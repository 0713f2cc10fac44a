// Origin tracking: finds the expressions that come from an export of some module, or from a global.
import type { Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { groupBy, memoByObject, memoByText, once } from "../base/memo.js";
import type { Matcher } from "../globs/globs.js";
import type { Hop } from "../import-map/import-map.js";
import { EVERYTHING } from "../modules/summary.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import { escapeRegExp } from "../text/regexps.js";
import { valueNamesOf, valuesOf } from "./module-values.js";
import { advance, isComplete, partialMatchesOf, wordsIn, type PartialMatch, type Paths } from "./origin-paths.js";
import { GLOBAL_OBJECTS, globalReferences } from "./scopes.js";
import type { FileImport, SourceFile } from "./source-file.js";
import { callbackParametersOf, readsOf, usesOf, yielded, type Value } from "./uses.js";

export interface ModuleOrigin<Tag> {
  packages: Matcher;
  /** Project files that count as the module, by path or by the specifier that imports them. */
  files?: Matcher;
  paths: Paths<Tag>;
}

export interface OriginTable<Tag> {
  /** Paths that start at a global, or at `import.meta`. */
  globals?: Paths<Tag>;
  modules?: readonly ModuleOrigin<Tag>[];
  /**
   * Whether to follow every import of a project file through its re-exports. Otherwise an import is followed only if
   * the imported name, or a member used on it, occurs in a path.
   */
  followsAllReexportsIn?: (file: SourceFile) => boolean;
}

export interface OriginMatch<Tag> {
  tag: Tag;
  value: Value;
  /** The path steps that were matched, such as `process`, `env`. */
  steps: readonly string[];
  /** The import that brought the value into the file, and the module that the value originates from. */
  via?: { imported: FileImport; origin: Target; isWholeReexport: boolean };
}

/** Limits the search depth, so that a variable defined in terms of itself cannot cause endless recursion. */
const MAX_STEPS = 16;

export class Origins<Tag> {
  private readonly globals: Map<string | undefined, PartialMatch<Tag>[]>;
  private readonly modules: (ModuleOrigin<Tag> & { partials: PartialMatch<Tag>[] })[];
  private readonly words: ReadonlySet<string>;
  /** One search each, to rule out most files. */
  private readonly mentions: Record<"global" | "word", (text: string) => boolean>;

  constructor(private readonly table: OriginTable<Tag>) {
    const direct = partialMatchesOf(table.globals ?? {});
    this.globals = groupBy(direct, ({ remaining }) => remaining[0]);
    const viaGlobalObject = direct.filter(({ remaining }) => remaining[0] !== "import");
    for (const name of direct.length > 0 ? GLOBAL_OBJECTS : []) {
      this.globals.set(
        name,
        viaGlobalObject.map((partial) => ({ ...partial, remaining: [name, ...partial.remaining] })),
      );
    }
    this.modules = (table.modules ?? []).map((entry) => ({ ...entry, partials: partialMatchesOf(entry.paths) }));
    this.words = new Set(this.modules.flatMap(({ partials }) => wordsIn(partials)));
    this.mentions = { global: anyWordTest(this.globals.keys()), word: anyWordTest(this.words) };
  }

  /** All matches in the file, in source order. */
  matchesIn(file: SourceFile): OriginMatch<Tag>[] {
    const found = this.mentions.global(file.text) ? [...this.fromGlobals(file, wordTestOf(file))] : [];
    // A text search rules out most files, which then need no parsing or scope analysis.
    const mayReadBarrels = once(
      () => this.table.followsAllReexportsIn?.(file) === true || this.mentions.word(file.text),
    );
    const mayMatch = (imported: FileImport): boolean =>
      this.pathsInto(file, imported.target, imported.specifier).length > 0 ||
      // For a saved file, reading its barrels is cheaper than parsing it. An open file is already parsed.
      (mayReadBarrels() && (!file.source.isSaved || this.reexportsKnownModule(file, imported)));
    for (const imported of this.modules.length > 0 ? file.imports.filter(mayMatch) : []) {
      for (const { name, value } of valuesOf(imported))
        found.push(...this.fromModule(file, imported, imported.target, name, value));
    }
    return found.sort((a, b) => a.value.node.range[0] - b.value.node.range[0]);
  }

  private *fromGlobals(file: SourceFile, hasWord: (word: string) => boolean): Generator<OriginMatch<Tag>> {
    for (const [name = "", partials] of this.globals) {
      if (!hasWord(name) || !partials.some((partial) => wordsIn([partial]).every(hasWord))) continue;
      const values = name === "import" ? importMetasIn(file) : readsOf(globalReferences(file, name));
      const remaining = name === "import" ? advance(advance(partials, name), "meta") : advance(partials, name);
      for (const value of values) yield* follow(file, value, remaining);
    }
  }

  private *fromModule(
    file: SourceFile,
    imported: FileImport,
    target: Target,
    name: string,
    value: Value,
    isDirect = true,
  ): Generator<OriginMatch<Tag>> {
    const known = this.pathsInto(file, target, isDirect ? imported.record.specifier : undefined);
    if (known.length > 0) {
      for (const match of follow(file, value, name === EVERYTHING ? known : advance(known, name))) {
        const isWholeReexport = !isDirect && match.value === value;
        yield { ...match, via: { imported, origin: target, isWholeReexport } };
      }
      return;
    }

    const path = sourcePathOf(target);
    if (path === undefined) return;
    if (name === EVERYTHING) {
      for (const use of usesOf(file, value)) {
        if (use.kind === "member" && use.name !== undefined)
          yield* this.fromModule(file, imported, target, use.name, use.value, isDirect);
      }
    } else if (this.shouldFollowImport(file, name, value)) {
      const ends = this.exportsBehindBarrel(file, target, name);
      // If `export *` leads to several packages, use the first one that has a match for the name.
      const matches = ends.map((end) => [...this.fromModule(file, imported, end.target, end.name, value, false)]);
      yield* matches.find((some) => some.length > 0) ?? [];
    }
  }

  private exportsBehindBarrel(file: SourceFile, target: Target, name: string): Hop[] {
    const isKnown = (barrel: string): boolean => this.pathsInto(file, existingFile(barrel)).length > 0;
    return file.project.importMap.routesOf({ target, name }, isKnown).flatMap((route) => route.slice(1).slice(-1));
  }

  private reexportsKnownModule(file: SourceFile, { record, target }: FileImport): boolean {
    const isKnown = (end: Hop): boolean => this.pathsInto(file, end.target).length > 0;
    return (
      sourcePathOf(target) !== undefined &&
      valueNamesOf(record.bindings).some((name) => this.exportsBehindBarrel(file, target, name).some(isKnown))
    );
  }

  private pathsInto({ project }: SourceFile, target: Target, specifier?: string): PartialMatch<Tag>[] {
    const name = target.packageSpecifier;
    const isMatch = ({ packages, files }: ModuleOrigin<Tag>): boolean =>
      (name !== undefined && packages(name)) ||
      (files !== undefined && (project.matches(files, target) || (specifier !== undefined && files(specifier))));
    return this.modules.some(isMatch) ? this.modules.filter(isMatch).flatMap(({ partials }) => partials) : [];
  }

  private shouldFollowImport(file: SourceFile, name: string, value: Value): boolean {
    if (this.words.has(name) || this.table.followsAllReexportsIn?.(file) === true) return true;
    return usesOf(file, value).some((use) => use.kind === "member" && this.words.has(use.name ?? ""));
  }
}

function* follow<Tag>(
  file: SourceFile,
  value: Value,
  partials: readonly PartialMatch<Tag>[],
  depth = 0,
): Generator<OriginMatch<Tag>> {
  const complete = partials.find(isComplete);
  if (complete) yield { tag: complete.tag, value, steps: complete.matched };
  if (complete || partials.length === 0 || depth > MAX_STEPS) return;
  for (const use of usesOf(file, value)) {
    if (use.kind === "member" && use.name !== undefined)
      yield* follow(file, use.value, advance(partials, use.name), depth + 1);
    if (use.kind !== "call") continue;
    yield* follow(file, yielded(use.call), advance(partials, "()"), depth + 1);
    const inCallback = advance(partials, "=>");
    for (const parameter of inCallback.length > 0 ? callbackParametersOf(use.call) : [])
      yield* follow(file, parameter, inCallback, depth + 1);
  }
}

function importMetasIn({ program, text }: SourceFile): Value[] {
  const found: Value[] = [];
  walkMatches(program, text, /import\s*\.\s*meta/g, (node) => {
    if (node.type === "MetaProperty" && node.meta.name === "import") found.push(yielded(node));
  });
  return found;
}

/** The nodes at which a match is used: the expression itself, or each use of the variable that it was bound to. */
export function usageNodesOf(file: SourceFile, { value }: OriginMatch<unknown>): Node[] {
  const uses = usesOf(file, value);
  const actualUses = uses.filter(({ kind }) => kind !== "probe");
  if (value.bound) return actualUses.map(({ node }) => node);
  return actualUses.length > 0 || uses.length === 0 ? [value.node] : [];
}

/** The name shown in messages: `vi.mock`, `createSandbox().stub`. */
export function displayNameOf({ steps, via }: OriginMatch<unknown>): string {
  const owner = steps.length === 0 || steps[0] === "()" ? [via?.origin.packageSpecifier ?? ""] : [];
  return [...owner, ...steps].join(".").replaceAll(".()", "()");
}

const wordTestOf = memoByObject(({ text }: SourceFile) =>
  memoByText((word) => text.includes(word) && wordPatternOf(word).test(text)),
);

const wordPatternOf = memoByText((word) => new RegExp(String.raw`(?<!\w)${escapeRegExp(word)}(?!\w)`));

function anyWordTest(words: Iterable<string | undefined>): (text: string) => boolean {
  const choices = Array.from(words, (word = "") => escapeRegExp(word));
  const pattern = once(() => new RegExp(String.raw`(?<!\w)(?:${choices.join("|")})(?!\w)`));
  return (text) => choices.length > 0 && pattern().test(text);
}
