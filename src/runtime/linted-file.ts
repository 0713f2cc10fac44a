// The file being linted, as all rules see it. One instance serves every rule of one lint.
import type { TSESLint } from "@typescript-eslint/utils";
import type { Place } from "../../lib/architecture/dimension.js";
import { projectFor } from "../../lib/architecture/project.js";
import { refreshForLint } from "../../lib/disk/freshness.js";
import { resolvePath, toPath } from "../../lib/disk/paths.js";
import { SourceFile } from "../../lib/origins/source-file.js";
import type { Source } from "../../lib/origins/source.js";
import { probe } from "../../lib/resolution/probing.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import { FileBaseline } from "./file-baseline.js";
import { CUSTOM, storedNameOf } from "./rule-ids.js";

export type Context = Readonly<TSESLint.RuleContext<string, unknown[]>>;

/** The file being linted and its settings, as ESLint passes them to a rule. */
export type LintLocation = Pick<Context, "cwd" | "filename" | "physicalFilename" | "settings">;

/** How an analysis wants the rules to run. */
export interface RunMode {
  ignoresBaseline?: boolean;
  /** Findings get their `limits`, for which every chain of imports is searched to all its ends. */
  wantsLimits?: boolean;
}

export interface ActiveRule {
  id: string;
  name: string;
  options: object;
}

/** Keeps one set of options for each built-in rule. Those under its own name win over those under another. */
export function addOptions(byName: Map<string, object>, { id, name, options }: ActiveRule): void {
  if (name !== CUSTOM && (!byName.has(name) || id === `keel/${name}`)) byName.set(name, options);
}

export class LintedFile extends SourceFile {
  readonly relativePath: string;
  readonly isCodeBlock: boolean;
  /** One place for each dimension in which the file is in a layer. */
  readonly places: readonly Place[];
  readonly baseline: FileBaseline;
  /** The keel rules that run on the file. */
  readonly rules: ActiveRule[] = [];
  readonly activeRules = new Map<string, object>();

  constructor(
    { cwd, filename, physicalFilename, settings }: LintLocation,
    source: Source,
    readonly mode: RunMode = {},
  ) {
    const folder = toPath(cwd);
    const written = resolvePath(folder, physicalFilename);
    const name = filename === physicalFilename ? written : resolvePath(folder, filename);
    if (!source.isSaved) refreshForLint(written, name);
    const project = projectFor(written, settings.keel, folder);
    super(project, project.importMap.resolver.canonical(written), source, name);

    this.isCodeBlock = filename !== physicalFilename;
    this.relativePath = project.relative(this.path);
    this.places = project.architecture.placesOf(this.path);
    this.baseline = new FileBaseline(project, this.relativePath, source, mode.ignoresBaseline === true);
  }

  addRule(rule: ActiveRule): void {
    this.rules.push(rule);
    addOptions(this.activeRules, rule);
  }

  /** Call only after all rules have been added. */
  storedNameOf(rule: Pick<ActiveRule, "id" | "name">): string {
    return storedNameOf(rule, this.rules);
  }

  /** Resolves a module named in an option: a path from the root, an alias or a workspace package's name. */
  moduleNamed(name: string): string | undefined {
    const { resolver } = this.project.importMap;
    const found = probe(resolvePath(this.project.root, name));
    if (found !== undefined) return resolver.canonical(found);
    return name.startsWith(".") ? undefined : sourcePathOf(this.resolve(name));
  }
}

let beingSetUp: { tree: object; file: LintedFile } | undefined;

/** Call while rules are being created. ESLint creates all of a lint's rules before it runs any. */
export function lintedFileOf(context: Context, location: LintLocation = context, mode?: RunMode): LintedFile {
  const { sourceCode } = context;
  if (beingSetUp?.tree !== sourceCode.ast)
    beingSetUp = { tree: sourceCode.ast, file: new LintedFile(location, sourceCode, mode) };
  return beingSetUp.file;
}

/** Call when the rules start to run, because a host may lint the same tree again with another name or settings. */
export function endRuleSetUp(): void {
  beingSetUp = undefined;
}
