// Guesses which imports between two layers their authors intend: those of today, and those of the next feature.
import { memoByObject } from "../base/memo.js";
import { roleOf, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import type { ImportCounts } from "./import-counts.js";
import type { Need } from "./needs.js";
import { mostMatch } from "./paths.js";
import { DEPTH, isCommon, isDatabase, isForTests, usualDepthOf } from "./usual-names.js";

export type Intention = "values" | "types" | "nothing";

/**
 * The share of a layer's files that must have a need for the layer to have it, to impose it on its importers, and to
 * impose it even though the layer is a shared package.
 */
const SHARE = { has: 0.03, imposes: 0.3, defines: 0.6 };
/** Two layers are peers if the weaker direction has this share of the stronger one's imports. */
const PEER_SHARE = 1 / 3;
const MIN_TO_BE_DELIBERATE = 3;
/** How many imports one way it takes, for each import the other way, to show an order that no name suggests. */
const CLEAR_MAJORITY = 8;
/** The most files of the database that a user interface may go on importing. */
export const MAX_EXCEPTED_FILES = 3;
const NEEDS: readonly Need[] = ["ui", "server", "database"];

const depthOf = (draft: Draft): number | undefined => usualDepthOf(roleOf(draft));
const isBetween = (draft: Draft, least: number, most: number): boolean => {
  const depth = depthOf(draft);
  return depth !== undefined && least <= depth && depth <= most;
};

const isShared = (draft: Draft): boolean => isCommon(roleOf(draft));

/** Positive if the names put `to` below `from`, and undefined if they do not tell. */
function descentOf(from: Draft, to: Draft): number | undefined {
  const [start, end] = [depthOf(from), depthOf(to)];
  return start === undefined || end === undefined ? undefined : end - start;
}

/** Shared code is for all other code, whatever it imports itself. */
const isHelperOf = (from: Draft, to: Draft): boolean => isShared(to) && !isShared(from);

export class Intentions {
  constructor(
    private readonly evidence: Evidence,
    private readonly counts: ImportCounts,
    private readonly arePackages: boolean,
  ) {}

  between(from: Draft, to: Draft): Intention {
    const { values, types } = this.counts.between(from, to);
    if (this.isGoverned(from) && this.isGoverned(to)) return "values";
    if ((from.isMixed ?? to.isMixed) === true && to.isTop !== true && this.areConnected(from, to)) return "values";
    if (isForTests(roleOf(from)) && to.isTop !== true) return "values";
    if (this.isNarrow(from, to)) return types > 0 ? "types" : "nothing";
    if (values > 0 ? this.isDeliberate(from, to) : this.mayStart(from, to)) return "values";
    // Types go upward more often than values, which are then taken to be mistakes.
    return types > values && (to.isTop !== true || this.arePackages || types > 1) ? "types" : "nothing";
  }

  /** A user interface that takes a few names, such as enums, from code for the database may go on taking just those. */
  isNarrow(from: Draft, to: Draft): boolean {
    const { targets } = this.counts.between(from, to);
    return (
      targets.size > 0 &&
      targets.size <= MAX_EXCEPTED_FILES &&
      this.isStorage(to) &&
      this.has(from, "ui") &&
      !this.has(from, "database")
    );
  }

  private isGoverned(draft: Draft): boolean {
    return mostMatch(this.counts.filesOf(draft), this.evidence.isGoverned);
  }

  private isUpward(from: Draft, to: Draft): boolean {
    return this.counts.order.indexOf(to) < this.counts.order.indexOf(from);
  }

  /** For imports that exist. */
  private isDeliberate(from: Draft, to: Draft): boolean {
    if (this.evidence.acceptsToday || from.declared?.includes(to.layer.name) === true) return true;
    if (to.isTop === true) return false;
    if (!this.isUpward(from, to) || (!this.arePackages && isHelperOf(from, to))) return true;
    const [{ values }, back, descent] = [
      this.counts.between(from, to),
      this.counts.between(to, from),
      descentOf(from, to),
    ];
    if (descent !== undefined && descent >= 0 && to.isPrimitive === from.isPrimitive) return true;
    if (this.areAlike(from, to)) return !this.isClearlyBelow(from, to);
    const isAgainstNames = from.isPrimitive === true || (descent ?? 0) < -1;
    return !isAgainstNames && values >= MIN_TO_BE_DELIBERATE && values >= back.values * PEER_SHARE;
  }

  /** For a layer that imports no value from the other today. */
  private mayStart(from: Draft, to: Draft): boolean {
    const descent = descentOf(from, to);
    if (to.isTop === true || this.lacksNeed(from, to) || isForTests(roleOf(to)) || !this.areConnected(from, to))
      return false;
    if (from.declared?.includes(to.layer.name) === true) return true;
    if (this.arePackages && roleOf(to) === "tooling") return false;
    if (this.areAlike(from, to) && !this.isEntryPoint(to)) return !this.clearlyBelow(to).has(from);
    if (from.isPrimitive === true) return isShared(to) || /^(?:hooks|composables)$/.test(roleOf(to));
    // A folder that the shared code builds on is lower still, whatever its name.
    if (!this.arePackages && isHelperOf(from, to)) return depthOf(from) !== undefined || !this.isClearlyBelow(from, to);
    const isPeer =
      descent === 0 && !this.arePackages && this.counts.between(to, from).values < 2 * MIN_TO_BE_DELIBERATE;
    if (this.reaches(to, from) && !isPeer && (this.arePackages || (descent ?? 0) <= 0)) return false;
    if (this.isEntryPoint(to)) return false;
    if (this.isStorage(to))
      return descent === undefined
        ? !this.arePackages && this.has(from, "server") && !this.has(from, "ui")
        : isBetween(from, DEPTH.service, DEPTH.model) && descent >= 0;
    if (this.isFoundation(to) || this.reaches(from, to)) return true;
    if (descent !== undefined) return descent > 0 || (descent === 0 && !this.arePackages);
    if (isBetween(to, DEPTH.entry, DEPTH.composite)) return false;
    if (!this.arePackages) return !isBetween(from, DEPTH.core, DEPTH.constant);
    // An application may use what is used by code with no more needs than its own.
    const isLike = (user: Draft): boolean => NEEDS.every((need) => this.has(from, need) || !this.has(user, need));
    // So may the business logic, if it is a library that builds on no other.
    const isLogic =
      this.has(from, "database") && !this.isStorage(from) && !isShared(from) && this.isLeaf(to) && !this.isLeaf(from);
    return (isLogic || !this.counts.isUsed(from)) && this.usersOf(to).some(isLike);
  }

  /** False for the parts of two containers, such as `client` and `server`, unless the first builds on the second. */
  private areConnected(from: Draft, to: Draft): boolean {
    if (from.container === to.container || ((to.container === undefined || from.isRest === true) && isShared(to)))
      return true;
    const sideOf = (draft: Draft): readonly Draft[] =>
      draft.container === undefined
        ? [draft]
        : this.counts.order.filter(({ container }) => container === draft.container);
    const count = (first: Draft, second: Draft): number =>
      sideOf(first).reduce(
        (sum, one) => sideOf(second).reduce((inner, other) => inner + this.counts.between(one, other).values, sum),
        0,
      );
    return count(from, to) >= Math.max(MIN_TO_BE_DELIBERATE, count(to, from));
  }

  /** Two folders whose names say nothing. A few imports between them are no decision. */
  private areAlike(from: Draft, to: Draft): boolean {
    return !this.arePackages && depthOf(from) === undefined && depthOf(to) === undefined;
  }

  private isClearlyBelow(from: Draft, to: Draft): boolean {
    const [{ values }, back] = [this.counts.between(from, to), this.counts.between(to, from)];
    const majority = Math.max(2, Math.min(CLEAR_MAJORITY, this.counts.filesOf(to).length));
    return from.isRest !== true && to.isRest !== true && back.values >= majority * Math.max(1 / 2, values);
  }

  private readonly clearlyBelow = memoByObject((start: Draft): Set<Draft> => {
    const found = new Set([start]);
    for (const above of found) for (const one of this.counts.order) if (this.isClearlyBelow(one, above)) found.add(one);
    return found;
  });

  private readonly usersOf = memoByObject((draft: Draft): Draft[] =>
    this.counts.order.filter((from) => this.counts.between(from, draft).values > 0),
  );

  private has(draft: Draft, need: Need): boolean {
    return this.counts.shareWith(need, draft) >= SHARE.has;
  }

  /** Server code takes no UI, a UI takes no server code, and a package with no database gets none. */
  private lacksNeed(from: Draft, to: Draft): boolean {
    const has = (need: Need): boolean => this.has(from, need);
    // Shared code is a mixture, and no-server-leak finds the files of it that a browser cannot load.
    const isMixture = isShared(to) && !/server|node|backend/.test(roleOf(to));
    const least = isMixture ? (this.arePackages ? SHARE.defines : Infinity) : SHARE.imposes;
    const imposes = (need: Need): boolean => this.counts.shareWith(need, to) >= least;
    const isClient = has("ui") && (!has("server") || isBetween(from, DEPTH.component, DEPTH.state));
    return (
      (imposes("ui") && !has("ui") && !(isBetween(from, DEPTH.entry, DEPTH.state) && !has("server"))) ||
      (imposes("server") && isClient && depthOf(to) !== DEPTH.composite) ||
      (imposes("database") &&
        !has("database") &&
        this.arePackages &&
        !(from.declared?.includes(to.layer.name) === true && this.counts.between(from, to).types === 0 && !isClient))
    );
  }

  /** Nothing uses it, and its name does not say that something should. */
  private isEntryPoint(draft: Draft): boolean {
    return !this.counts.isUsed(draft) && draft.isRest !== true && (depthOf(draft) ?? DEPTH.entry) === DEPTH.entry;
  }

  /** Only the layers that use it today, and the services, go straight to the database. */
  private isStorage(draft: Draft): boolean {
    const isModel = depthOf(draft) === DEPTH.model && this.counts.shareWith("database", draft) >= SHARE.imposes;
    return isModel || isDatabase(roleOf(draft));
  }

  /** Code that any layer may need. */
  private isFoundation(draft: Draft): boolean {
    if (isBetween(draft, DEPTH.core, DEPTH.constant)) return depthOf(draft) !== DEPTH.core || this.arePackages;
    return (
      this.arePackages &&
      depthOf(draft) === undefined &&
      this.counts.shareWith("io", draft) === 0 &&
      this.usersOf(draft).length >= MIN_TO_BE_DELIBERATE &&
      this.isLeaf(draft)
    );
  }

  /** It builds on nothing but shared code and tooling. */
  private isLeaf(draft: Draft): boolean {
    return [...this.reachedFrom(draft)].every((one) => one === draft || isShared(one) || roleOf(one) === "tooling");
  }

  private reaches(from: Draft, to: Draft): boolean {
    return this.reachedFrom(from).has(to);
  }

  /** Through imports of values that point downward. */
  private readonly reachedFrom = memoByObject((start: Draft): Set<Draft> => {
    const found = new Set([start]);
    for (const from of found)
      for (const to of this.counts.order.slice(this.counts.order.indexOf(from) + 1)) {
        const { values, types } = this.counts.between(from, to);
        if (values > 0 || (types === 0 && from.declared?.includes(to.layer.name) === true)) found.add(to);
      }
    return found;
  });
}
