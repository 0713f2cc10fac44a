// The project part of the way through a plan. A step is judged by checking only the files that it touches.
import { cyclesIn, type CycleOptions } from "../../lib/architecture/cycles.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { groupBy } from "../../lib/base/memo.js";
import { isSource } from "../../lib/disk/file-types.js";
import { scriptsInPlace } from "../../lib/modules/components.js";
import { parsedImporter } from "../../lib/modules/importing-file.js";
import { sourceTextOf } from "../../lib/modules/script-text.js";
import { SavedSource } from "../../lib/origins/saved-source.js";
import type { Draft } from "../../lib/refactor/draft.js";
import type { Analysis } from "../analysis/analysis.js";
import type { ProjectFile } from "../analysis/files.js";
import { runRules } from "../quick/quick-linter.js";
import { isDisabledAt } from "../runtime/disable-comments.js";
import { CUSTOM } from "../runtime/rule-ids.js";
import type { Start } from "./trial.js";
import { compare, ruleNameOf, ruleOptionsOf, type Violation } from "./violations.js";

/** The rules that can change their verdict on a file of which only the imports are edited. */
const ON_IMPORTS = [
  "no-cross-layer-import",
  "no-private-import",
  "no-cycle",
  "no-server-leak",
  "unit-file-no-io-import",
  "import-paths",
  "no-undeclared-import",
];

export class State {
  private constructor(
    private readonly analysis: Analysis,
    readonly draft: Draft,
    private readonly files: Map<string, ProjectFile | undefined>,
    private readonly byPath: Map<string, readonly Violation[]>,
    /** The files that have been edited since all their rules were run. */
    private readonly outdated = new Set<string>(),
  ) {}

  static async of({ analysis, draft, violations }: Start): Promise<State> {
    const files = new Map((await analysis.list()).files.map((file) => [file.path, file]));
    return new State(
      analysis,
      draft,
      files,
      groupBy(violations, ({ file }) => file.path),
    );
  }

  /** Those in all files, whose positions may be out of date, or those in one file as it is now. */
  violations(path?: string): Violation[] {
    if (path !== undefined && this.outdated.has(path)) {
      const found = this.draft.read(() => this.check(path, (name) => name !== CUSTOM)) ?? [];
      this.byPath.set(path, found);
      this.outdated.delete(path);
    }
    return (path === undefined ? [...this.byPath.values()].flat() : (this.byPath.get(path) ?? [])).filter(
      ({ isOpen }) => isOpen,
    );
  }

  /** The state after a step that is meant to fix `targets`. It throws if the step adds a violation. */
  async after(draft: Draft, targets: readonly Violation[]): Promise<{ state: State; fixes: number }> {
    const changes = draft.changesSince(this.draft);
    const touched = new Set([
      ...changes.flatMap(({ writes }) => [...writes.keys()]),
      ...targets.map(({ file }) => file.path),
    ]);
    const rewritten = new Set([
      ...changes.flatMap(
        ({ relocations, writes }) => relocations?.flatMap(({ from, to }) => [from, to]) ?? [...writes.keys()],
      ),
      ...targets.filter((one) => !ON_IMPORTS.includes(ruleNameOf(one))).map(({ file }) => file.path),
    ]);
    await this.configure([...touched].filter((path) => isSource(path) && !this.files.has(path)));
    const unchecked = changes
      .flatMap(({ relocations = [] }) => relocations)
      .find(({ from, to }) => this.files.get(from) && isSource(to) && !this.files.get(to));
    if (unchecked) throw new ConfigError(`keel would not check ${draft.nameOf(unchecked.to)}.`);

    const [before, after, byPath] = [new Array<Violation>(), new Array<Violation>(), new Map(this.byPath)];
    draft.read(() => {
      for (const path of touched) {
        const isJudged = (name: string): boolean =>
          name !== CUSTOM && (rewritten.has(path) || ON_IMPORTS.includes(name));
        const isDeleted = draft.disk.changes.get(path) === null;
        const found = isDeleted ? [] : this.check(path, isJudged);
        if (!found) continue;
        const old = this.byPath.get(path) ?? [];
        before.push(...old.filter((one) => isJudged(ruleNameOf(one))));
        after.push(...found);
        byPath.set(path, isDeleted ? [] : [...found, ...old.filter((one) => !isJudged(ruleNameOf(one)))]);
      }
    });
    const { fixed, added } = compare(before, after, changes);
    if (added[0])
      throw new ConfigError(`${draft.nameOf(added[0].file.path)} would get a new violation: ${added[0].message}`);

    const outdated = new Set([...this.outdated, ...touched].filter((path) => !rewritten.has(path)));
    // Breaking a cycle also fixes the imports on it that the step has not touched.
    let elsewhere = 0;
    for (const [path, own] of fixed.some((one) => ruleNameOf(one) === "no-cycle") ? byPath : []) {
      const remaining = touched.has(path)
        ? own
        : draft.read(() => own.filter((one) => ruleNameOf(one) !== "no-cycle" || isStillCyclic(one)));
      elsewhere += own.filter((one) => one.isOpen && !remaining.includes(one)).length;
      byPath.set(path, remaining);
    }
    return { state: new State(this.analysis, draft, this.files, byPath, outdated), fixes: fixed.length + elsewhere };
  }

  private async configure(paths: readonly string[]): Promise<void> {
    for (const path of paths) this.files.set(path, undefined);
    for (const file of paths.length > 0 ? await this.analysis.filesAt(paths) : []) this.files.set(file.path, file);
  }

  /** Undefined if only ESLint can check the file. */
  private check(path: string, isJudged: (name: string) => boolean): Violation[] | undefined {
    const [file, reading] = [this.files.get(path), isSource(path) ? sourceTextOf(path) : undefined];
    if (!file || !reading || !("text" in reading)) return undefined;
    const source = new SavedSource(path, scriptsInPlace(path, reading.text), { sourceType: "module" });
    const rules = file.setup.rules.filter(({ name }) => isJudged(name));
    const findings = runRules({ cwd: this.analysis.cwd, ignoresBaseline: true, wantsLimits: true }, path, source, {
      ...file.setup,
      rules,
    });
    return findings?.map((finding) => {
      const { ruleId, report } = finding;
      const rule = file.ruleNames[file.setup.rules.findIndex(({ id }) => id === ruleId)] ?? finding.rule;
      return {
        ...finding,
        rule,
        file,
        isOpen: report !== undefined && !isDisabledAt(source, ruleId, report.mark?.range[0] ?? 0),
      };
    });
  }
}

function isStillCyclic(violation: Violation): boolean {
  const { file, imported } = violation;
  const options: CycleOptions = ruleOptionsOf(violation);
  return (
    !imported ||
    cyclesIn(file.project, options)[options.scope ?? "files"].loopClosedBy(parsedImporter(file.path), imported) !==
      undefined
  );
}
