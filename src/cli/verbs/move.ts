import { ConfigError } from "../../../lib/base/config-error.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, nameOf, resolvePath } from "../../../lib/disk/paths.js";
import { readConfigText } from "../../../lib/disk/text-files.js";
import { stemOf } from "../../../lib/refactor/file-names.js";
import { countOf } from "../../../lib/text/phrases.js";
import { applyMove, type Move } from "../../repair/attempt.js";
import { withDebtUpdated } from "../../repair/debt.js";
import { describeEarlyRead, optionsForRepair, startOf, verdictOn, type Start } from "../../repair/trial.js";
import { checkWithNotes, openWholeProject, workingFolder } from "../opening.js";
import { EFFECTS_NOTE, violationData, type ViolationData } from "../repair/plan-data.js";
import { patchOf, save, writesOf } from "../repair/saving.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

const MAX_LISTED = 20;

export const move: Verb = {
  summary: "Move a file, a folder, or declarations (src/a.ts#A,B), and rewrite all that imports or names them",
  argument: "<from> <to>",
  flags: {
    "dry-run": { help: "Show the change as a patch, and write nothing" },
    force: { help: "Move even if that adds violations" },
    json: JSON_FLAG,
    config: CONFIG_FLAG,
  },
  async run(flags, [from = "", to = ""]) {
    const analysis = openWholeProject(flags.config, workingFolder(), optionsForRepair());
    await checkWithNotes(analysis);
    const start = await startOf(analysis);
    const wanted = start.draft.read(() => moveOf(start, from, to));
    const moved = applyMove(start.draft, wanted);
    const verdict = await verdictOn(start, moved);
    if (verdict.earlyRead)
      throw new ConfigError(
        `${describeEarlyRead(moved, verdict.earlyRead)}, so nothing was changed. Move what it needs along.`,
      );
    const writes = writesOf(start, withDebtUpdated(start, moved, verdict));
    const isRefused = verdict.added.length > 0 && flags.force === undefined;
    const isWritten = !isRefused && flags["dry-run"] === undefined;
    const patch = flags["dry-run"] === undefined ? undefined : patchOf(start, writes);
    if (isWritten) await save(start, writes);

    const [fixed = [], added = []] = [verdict.fixed, verdict.added].map((some) =>
      some.map((one) => violationData(one, moved.root)),
    );
    const notes = [...new Set(moved.changes.flatMap((change) => change.notes ?? []))];
    const changesEffects = moved.changes.some((change) => change.changesEffects);
    const files = writes.filter(({ contents }) => contents !== null).map(({ path }) => moved.nameOf(path));
    const exitCode = isRefused ? 1 : 0;
    if (flags.json !== undefined)
      return {
        text: asJson({ written: isWritten, files, fixed, added, notes, changesEffects, patch }),
        notes: [],
        exitCode,
      };
    const what = `${from} to ${moved.nameOf(wanted.to)}`;
    const lines = [
      patch !== undefined && `${patch}\n`,
      isWritten
        ? `Moved ${what}, and wrote ${countOf(files.length, "file")}.`
        : `Moving ${what} would write ${countOf(files.length, "file")}. Nothing was changed.`,
      ...listed("Fixed", fixed),
      ...listed("New", added),
      isRefused && "Choose another place, or pass --force to accept the new violations.",
      changesEffects && EFFECTS_NOTE,
      ...(notes.length > 0 ? ["Left for you to do:", ...notes.map((note) => `  ${note}`)] : []),
    ];
    return { text: lines.filter(Boolean).join("\n"), notes: [], exitCode };
  },
};

function moveOf({ draft, unparsed }: Start, source: string, target: string): Move {
  const [whole, given] = [resolvePath(workingFolder(), source), resolvePath(workingFolder(), target)];
  const [, path = whole, list] = (kindOf(whole) === undefined ? /^(.*)#([^/]*)$/s.exec(whole) : null) ?? [];
  const names = list
    ?.split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  if (names?.length === 0) throw new ConfigError(`name the declarations after the "#", as in ${source}A,B.`);
  // Keel cannot tell what a file that does not parse imports.
  const broken = unparsed.find((one) => one === path || readConfigText(one).includes(stemOf(path)));
  if (broken !== undefined) throw new ConfigError(`${draft.nameOf(broken)} does not parse. Fix its syntax first.`);
  const isInto = !names && (/[\\/]$/.test(target) || (kindOf(given) === "folder" && kindOf(path) === "file"));
  return { from: path, names, to: isInto ? childOf(given, nameOf(path)) : given };
}

function listed(heading: string, violations: readonly ViolationData[]): string[] {
  const lines = violations.map(({ file, line, message, rule }) => `  ${file}:${line}  ${message}  ${rule}`);
  const more = lines.length > MAX_LISTED ? [`  and ${lines.length - MAX_LISTED} more`] : [];
  return lines.length === 0
    ? []
    : [`${heading}: ${countOf(lines.length, "violation")}`, ...lines.slice(0, MAX_LISTED), ...more];
}
