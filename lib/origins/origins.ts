// Origin tracking: finds the expressions that come from an export of some module, or from a global.
import type { Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { groupBy } from "../base/memo.js";
import type { Matcher } from "../globs/globs.js";
import { EVERYTHING } from "../modules/summary.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import { valuesOf } from "./module-values.js";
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
   * Whether to look behind every import of a project file. Otherwise one is read only when the name imported,
   * or a member used on it, occurs in a path.
   */
  readsEveryBarrelOf?: (file: SourceFile) => boolean;
}

export interface OriginMatch<Tag> {
  tag: Tag;
  value: Value;
  /** The steps that led here, such as `process`, `env`. */
  steps: readonly string[];
  /** The import it came in by, and the module that it is from. */
  via?: { imported: FileImport; origin: Target; isWholeReexport: boolean };
}

/** Ends the search in a variable that is defined by way of itself. */
const MAX_STEPS = 16;

export class Origins<Tag> {
  private readonly globals: Map<string | undefined, PartialMatch<Tag>[]>;
  private readonly modules: (ModuleOrigin<Tag> & { trails: PartialMatch<Tag>[] })[];
  private readonly words: ReadonlySet<string>;

  constructor(private readonly table: OriginTable<Tag>) {
    const direct = partialMatchesOf(table.globals ?? {});
    this.globals = groupBy(direct, ({ ahead }) => ahead[0]);
    const throughObject = direct.filter(({ ahead }) => ahead[0] !== "import");
    for (const name of direct.length > 0 ? GLOBAL_OBJECTS : []) {
      this.globals.set(
        name,
        throughObject.map((trail) => ({ ...trail, ahead: [name, ...trail.ahead] })),
      );
    }
    this.modules = (table.modules ?? []).map((entry) => ({ ...entry, trails: partialMatchesOf(entry.paths) }));
    this.words = new Set(this.modules.flatMap(({ trails }) => wordsIn(trails)));
  }

  /** In source order. */
  matchesIn(file: SourceFile): OriginMatch<Tag>[] {
    const found = [...this.fromGlobals(file)];
    for (const imported of this.modules.length > 0 ? file.imports : []) {
      for (const { name, value } of valuesOf(imported))
        found.push(...this.fromModule(file, imported, imported.target, name, value));
    }
    return found.sort((a, b) => a.value.node.range[0] - b.value.node.range[0]);
  }

  private *fromGlobals(file: SourceFile): Generator<OriginMatch<Tag>> {
    for (const [name = "", trails] of this.globals) {
      if (!file.text.includes(name)) continue;
      const [values, step] =
        name === "import" ? [importMetasIn(file), "meta"] : [readsOf(globalReferences(file, name))];
      const ahead = step === undefined ? advance(trails, name) : advance(advance(trails, name), step);
      for (const value of values) yield* follow(file, value, ahead);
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
    const known = this.trailsInto(file, target, isDirect ? imported.record.specifier : undefined);
    if (known.length > 0) {
      for (const sighting of follow(file, value, name === EVERYTHING ? known : advance(known, name))) {
        const isWholeReexport = !isDirect && sighting.value === value;
        yield { ...sighting, via: { imported, origin: target, isWholeReexport } };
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
    } else if (this.isWorthReading(file, name, value)) {
      const isKnown = (barrel: string): boolean => this.trailsInto(file, existingFile(barrel)).length > 0;
      const ends = file.project.importMap
        .routesOf({ target, name }, isKnown)
        .flatMap((route) => route.slice(1).slice(-1));
      // Of several packages behind `export *`, the first that is known to have the name gives it.
      const sightings = ends.map((end) => [...this.fromModule(file, imported, end.target, end.name, value, false)]);
      yield* sightings.find((some) => some.length > 0) ?? [];
    }
  }

  private trailsInto({ project }: SourceFile, target: Target, specifier?: string): PartialMatch<Tag>[] {
    const name = target.packageSpecifier;
    const isMatch = ({ packages, files }: ModuleOrigin<Tag>): boolean =>
      (name !== undefined && packages(name)) ||
      (files !== undefined && (project.matches(files, target) || (specifier !== undefined && files(specifier))));
    return this.modules.filter(isMatch).flatMap(({ trails }) => trails);
  }

  private isWorthReading(file: SourceFile, name: string, value: Value): boolean {
    if (this.words.has(name) || this.table.readsEveryBarrelOf?.(file) === true) return true;
    return usesOf(file, value).some((use) => use.kind === "member" && this.words.has(use.name ?? ""));
  }
}

function* follow<Tag>(
  file: SourceFile,
  value: Value,
  trails: readonly PartialMatch<Tag>[],
  depth = 0,
): Generator<OriginMatch<Tag>> {
  const complete = trails.find(isComplete);
  if (complete) yield { tag: complete.tag, value, steps: complete.behind };
  if (complete || trails.length === 0 || depth > MAX_STEPS) return;
  for (const use of usesOf(file, value)) {
    if (use.kind === "member" && use.name !== undefined)
      yield* follow(file, use.value, advance(trails, use.name), depth + 1);
    if (use.kind !== "call") continue;
    yield* follow(file, yielded(use.call), advance(trails, "()"), depth + 1);
    const inCallback = advance(trails, "=>");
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

/** Where a sighting shows in the code: the expression itself, or each use of the variable that it was bound to. */
export function placesOf(file: SourceFile, { value }: OriginMatch<unknown>): Node[] {
  const uses = usesOf(file, value);
  const real = uses.filter(({ kind }) => kind !== "probe");
  if (value.bound) return real.map(({ node }) => node);
  return real.length > 0 || uses.length === 0 ? [value.node] : [];
}

/** As a message names it: `vi.mock`, `createSandbox().stub`. */
export function spellingOf({ steps, via }: OriginMatch<unknown>): string {
  const owner = steps.length === 0 || steps[0] === "()" ? [via?.origin.packageSpecifier ?? ""] : [];
  return [...owner, ...steps].join(".").replaceAll(".()", "()");
}
