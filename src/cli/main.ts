#!/usr/bin/env node
// The `keel` command. It exits with 0 when it has answered, and with 2 when it could not.
import { parseArgs } from "node:util";
import { ConfigError } from "../../lib/base/config-error.js";
import { holdDiskStill } from "../../lib/disk/cells.js";
import { causeOf } from "../../lib/disk/text-files.js";
import { version } from "../../lib/base/own-package.js";
import { didYouMean } from "../../lib/text/spelling.js";
import type { Verb } from "./verb.js";
import { explain } from "./verbs/explain.js";
import { graph } from "./verbs/graph.js";
import { init } from "./verbs/init.js";
import { report } from "./verbs/report.js";

const VERBS = new Map<string, Verb>(Object.entries({ init, explain, graph, report }));

const columns = (rows: readonly (readonly [string, string])[]): string => {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
};

function overview(): string {
  const rows = [...VERBS].map(([name, { summary }]) => [name, summary] as const);
  return `Usage: keel <command> [options]\n\n${columns(rows)}\n\nRun "keel <command> --help" for its options.`;
}

function helpOf(name: string, { summary, argument, flags }: Verb): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => {
    const spelled = `${short === undefined ? "" : `-${short}, `}--${flag}${value === undefined ? "" : ` <${value}>`}`;
    return [spelled, help] as const;
  });
  return `Usage: keel ${[name, argument, "[options]"].filter(Boolean).join(" ")}\n\n${summary}.\n\n${columns([...rows, ["-h, --help", "Show this help"]])}`;
}

async function answer([name, ...args]: readonly string[]): Promise<string> {
  if (name === "--version" || name === "-v") return version;
  if (name === undefined || ["--help", "-h", "help"].includes(name)) return overview();
  const verb = VERBS.get(name);
  if (!verb) throw new ConfigError(`there is no command "${name}".${didYouMean(name, [...VERBS.keys()])}`);
  if (args.includes("--help") || args.includes("-h")) return helpOf(name, verb);

  const options = Object.fromEntries(
    Object.entries(verb.flags).map(
      ([flag, { short, value }]) =>
        [flag, { type: value === undefined ? "boolean" : "string", ...(short && { short }) }] as const,
    ),
  );
  const usage = `Run "keel ${name} --help" for its usage.`;
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new ConfigError(`${causeOf(error).split(". ", 1).join("")}. ${usage}`);
  }
  const { positionals, values } = parsed;
  const extra = positionals[verb.argument === undefined ? 0 : 1];
  if (extra !== undefined) throw new ConfigError(`"${extra}" is one argument too many. ${usage}`);
  if (verb.argument?.startsWith("<") === true && positionals.length === 0)
    throw new ConfigError(`${name} needs a ${verb.argument}. ${usage}`);
  return verb.run(
    Object.fromEntries(Object.entries(values).map(([flag, value]) => [flag, String(value)])),
    positionals[0],
  );
}

// `keel graph | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

holdDiskStill();
try {
  console.log(await answer(process.argv.slice(2)));
} catch (error) {
  // ESLint adds the file and rule that it was busy with, which only mislead when the config is at fault.
  const message = (error instanceof Error ? error.message : String(error)).replace(
    /^Error while loading rule .*?: (?=keel: )|\nOccurred while linting[^]*$/g,
    "",
  );
  console.error(message.startsWith("keel: ") ? message : `keel: ${message}`);
  process.exitCode = 2;
}
