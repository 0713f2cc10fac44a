#!/usr/bin/env node
// The `keel` command. It exits with 0 on success, 1 when a check fails, and 2 on an error.
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { enableCompileCache } from "../../lib/base/compile-cache.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { version } from "../../lib/base/own-package.js";
import { causeOf } from "../../lib/disk/text-files.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { printNote } from "./terminal.js";
import type { VerbResult, Verb } from "./verb.js";

/** Each is loaded on demand, as compiling them all would take as long as a cached check. */
const VERBS = new Map<string, () => Promise<Verb>>([
  ["init", async () => (await import("./verbs/init.js")).init],
  ["check", async () => (await import("./verbs/check.js")).check],
  ["diff", async () => (await import("./verbs/diff.js")).diff],
  ["freeze", async () => (await import("./verbs/freeze.js")).freeze],
  ["repair", async () => (await import("./verbs/repair.js")).repair],
  ["move", async () => (await import("./verbs/move.js")).move],
  ["cycles", async () => (await import("./verbs/cycles.js")).cycles],
  ["why", async () => (await import("./verbs/why.js")).why],
  ["explain", async () => (await import("./verbs/explain.js")).explain],
  ["graph", async () => (await import("./verbs/graph.js")).graph],
  ["report", async () => (await import("./verbs/report.js")).report],
]);

const columns = (rows: readonly (readonly [string, string])[]): string => {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
};

async function overview(): Promise<string> {
  const rows = await Promise.all([...VERBS].map(async ([name, load]) => [name, (await load()).summary] as const));
  return `Usage: keel <command> [options]\n\n${columns(rows)}\n\nRun "keel <command> --help" for its options.`;
}

function helpOf(name: string, { summary, argument, flags }: Verb): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => {
    const syntax = `${short === undefined ? "" : `-${short}, `}--${flag}${value === undefined ? "" : ` <${value}>`}`;
    return [syntax, help] as const;
  });
  return `Usage: keel ${[name, argument, "[options]"].filter(Boolean).join(" ")}\n\n${summary}.\n\n${columns([...rows, ["-h, --help", "Show this help"]])}`;
}

/** Joins a negative number to its flag, because `parseArgs` treats the `-1` in `--max-warnings -1` as a flag. */
function withNumbersJoined(args: readonly string[]): string[] {
  const isValueAt = (index: number): boolean =>
    /^-\d+$/.test(args[index] ?? "") && /^--[^=]+$/.test(args[index - 1] ?? "");
  return args.flatMap((arg, index) =>
    isValueAt(index) ? [] : isValueAt(index + 1) ? `${arg}=${args[index + 1] ?? ""}` : arg,
  );
}

async function runCommand([name, ...args]: readonly string[]): Promise<string | VerbResult> {
  if (name === "--version" || name === "-v") return version;
  if (name === undefined || ["--help", "-h", "help"].includes(name)) return overview();
  const verb = await VERBS.get(name)?.();
  if (!verb) throw new ConfigError(`there is no command "${name}".${didYouMean(name, [...VERBS.keys()])}`);
  if (args.includes("--help") || args.includes("-h")) return helpOf(name, verb);

  const options = Object.fromEntries(
    Object.entries(verb.flags).map(
      ([flag, { short, value, isRepeatable = false }]) =>
        [
          flag,
          { type: value === undefined ? "boolean" : "string", multiple: isRepeatable, ...(short && { short }) },
        ] as const,
    ),
  );
  const usage = `Run "keel ${name} --help" for its usage.`;
  let parsed;
  try {
    parsed = parseArgs({ args: withNumbersJoined(args), options, allowPositionals: true });
  } catch (error) {
    throw new ConfigError(`${causeOf(error).split(". ", 1).join("")}. ${usage}`);
  }
  const { positionals, values } = parsed;
  const expected = verb.argument?.match(/<[^>]+>|\[[^\]]+\]/g) ?? [];
  const extra = expected.at(-1)?.includes("...") === true ? undefined : positionals[expected.length];
  if (extra !== undefined) throw new ConfigError(`unexpected argument "${extra}". ${usage}`);
  const missing = expected[positionals.length];
  if (missing?.startsWith("<") === true) throw new ConfigError(`${name} needs a ${missing}. ${usage}`);
  return verb.run(
    Object.fromEntries(Object.entries(values).map(([flag, value]) => [flag, [value].flat().join("\n")])),
    positionals,
  );
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // `keel graph | head` closes the pipe early, which is not an error.
  if (error.code === "EPIPE" || process.exitCode === 2) return;
  printNote(`standard output cannot be written (${causeOf(error)}).`);
  process.exitCode = 2;
});
// A failed write to standard error cannot be reported anywhere, so it is ignored.
process.stderr.on("error", () => undefined);

// Node 20's V8 spends a quarter of such a short run on optimising code, so make it optimise later. Newer versions of V8
// do not have this flag.
if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");
enableCompileCache();
try {
  const given = await runCommand(process.argv.slice(2));
  const { text, notes = [], exitCode = 0 } = typeof given === "string" ? { text: given } : given;
  if (text !== "") console.log(text);
  for (const note of notes) printNote(note);
  process.exitCode ??= exitCode;
} catch (error) {
  // Strip the file and rule that ESLint adds to the message. They are misleading when the config is at fault.
  const message = (error instanceof Error ? error.message : String(error)).replace(
    /^Error while loading rule .*?: (?=keel: )|\nOccurred while linting[^]*$/g,
    "",
  );
  printNote(message);
  process.exitCode = 2;
}
