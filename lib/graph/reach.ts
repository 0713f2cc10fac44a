// The shortest chain of run-time imports from one import to something forbidden.
import { perEpoch } from "../disk/cells.js";
import { isDeclaration } from "../disk/file-types.js";
import type { Hop, ImportMap } from "../import-map/import-map.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, type Binding, type Export, type ImportRecord } from "../modules/summary.js";
import { sourcePathOf, type Target } from "../resolution/target.js";

export interface ReachQuery {
  isForbidden(target: Target): boolean;
  /** The search stops at a file that gets reports of its own. */
  answersForItself(path: string, target: Target): boolean;
  /** Something forbidden that a file's own code does, such as `fetch`. */
  forbiddenUseIn?(path: string): string | undefined;
}

export interface Chain {
  /** From the imported module on. */
  targets: Target[];
  /** Set when the last file is at fault for its own code. */
  use?: string;
  /** Set when nothing forbidden was found, but the last file could not be read. */
  unread?: string;
}

/** A file's own code, as opposed to what it passes on. No export can have this name. */
const OWN_CODE = "\0";

interface Step extends Hop {
  previous?: Step;
}

/** Only the names taken from a barrel count, as they are all that a bundler keeps. */
export class Reach {
  /** What an earlier search followed to its end and found harmless. */
  private readonly clean = perEpoch(() => new Set<string>());

  constructor(
    private readonly importMap: ImportMap,
    private readonly query: ReachQuery,
  ) {}

  /** With no `names`, the module is loaded for its effects, so all of it counts. */
  chainFrom(imported: Target, names: readonly string[]): Chain | undefined {
    const clean = this.clean();
    const seen = new Set<string>();
    let unread: Chain | undefined;

    let level = this.stepsInto(imported, names, undefined);
    while (level.length > 0) {
      const forbidden = level.find(({ target }) => this.query.isForbidden(target));
      if (forbidden) return { targets: targetsTo(forbidden) };
      const next: Step[] = [];
      for (const step of level) {
        const path = sourcePathOf(step.target);
        if (path === undefined || isDeclaration(path) || this.query.answersForItself(path, step.target)) continue;
        const forwards = this.importMap.forwardsOf(path, step.name);
        const part = step.name === EVERYTHING || forwards.length > 0 ? step.name : OWN_CODE;
        const key = `${part}\0${path}`;
        if (seen.has(key) || clean.has(key)) continue;
        seen.add(key);

        const runsOwnCode = part === EVERYTHING || part === OWN_CODE;
        const use = runsOwnCode ? this.query.forbiddenUseIn?.(path) : undefined;
        if (use !== undefined) return { targets: targetsTo(step), use };
        const cause = summaryOf(path).unread;
        if (cause !== undefined) unread ??= { targets: targetsTo(step), unread: cause };

        for (const { target, name, typeOnly } of forwards) {
          if (typeOnly !== true) next.push(...this.stepsInto(target, [name], step));
        }
        for (const { record, target } of this.importMap.edgesOf(path)) {
          if (record.typeOnly || (record.form === "export" && record.bindings.length > 0)) continue;
          // What a barrel imports for its own code is loaded whichever name is taken.
          const used = record.bindings.filter(
            (binding) => !binding.typeOnly && (runsOwnCode || !isPassedOn(path, record, binding)),
          );
          if (used.length === 0 && record.bindings.length > 0) continue;
          const values = used.map(({ imported: name }) => name);
          next.push(...this.stepsInto(target, values, step));
        }
      }
      level = next;
    }
    if (!unread) for (const key of seen) clean.add(key);
    return unread;
  }

  private stepsInto(target: Target, names: readonly string[], previous: Step | undefined): Step[] {
    if (names.length === 0) return [{ target, name: EVERYTHING, previous }];
    return names.filter((name) => !this.importMap.isType(target, name)).map((name) => ({ target, name, previous }));
  }
}

function isPassedOn(path: string, { specifier }: ImportRecord, { imported }: Binding): boolean {
  const { exports, stars } = summaryOf(path);
  const isIt = ({ from }: Export): boolean => from?.specifier === specifier && from.name === imported;
  return (
    [...exports.values()].some(isIt) || (imported === EVERYTHING && stars.some((star) => star.specifier === specifier))
  );
}

function targetsTo(last: Step): Target[] {
  const targets: Target[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) targets.push(step.target);
  return targets.reverse();
}
