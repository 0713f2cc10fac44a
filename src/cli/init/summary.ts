// The one-screen summary that `init` prints: what it found, what it wrote, and what to run next.
import type { Layer } from "../../../lib/architecture/settings.js";
import { groupBy } from "../../../lib/base/memo.js";
import { childOf, folderOf, isInside, relativePath } from "../../../lib/disk/paths.js";
import { readConfigText } from "../../../lib/disk/text-files.js";
import { inclusionsOf } from "../../../lib/globs/globs.js";
import { countOf } from "../../../lib/text/phrases.js";
import { printable } from "./config-text.js";
import type { Proposal } from "./proposal.js";

const MAX_WIDTH = 100;
const MAX_NAME_WIDTH = 24;
const MAX_ROWS = 14;

export function describeProposal(proposal: Proposal, layers: readonly Layer[]): string {
  const limited = groupBy(
    layers.filter(({ mayImport, mayNotImport }) => mayImport ?? mayNotImport),
    ({ dimension }) => dimension,
  );
  const main = limited.get(undefined) ?? [];
  const width = Math.min(MAX_NAME_WIDTH, Math.max(...main.map(({ name }) => name.length)));
  const rows = main.map(({ name, files, mayImport = [], mayNotImport, mayImportTypes = [] }) => {
    const slice = inclusionsOf(files).some((glob) => glob.includes("<")) ? ["its own slice"] : [];
    const allowed = mayNotImport
      ? [`all but ${mayNotImport.join(", ")}`]
      : [...slice, ...mayImport, ...mayImportTypes.map((other) => `types of ${other}`)];
    return `  ${name.padEnd(width)} → ${allowed.join(", ") || "nothing"}`;
  });
  const shown =
    rows.length > MAX_ROWS + 1 ? [...rows.slice(0, MAX_ROWS), `  and ${rows.length - MAX_ROWS} more layers`] : rows;
  const others = [...limited].flatMap(([dimension, own]) =>
    dimension === undefined ? [] : `  In the dimension "${dimension}": ${own.map(({ name }) => name).join(", ")}`,
  );
  return [describeShape(proposal), ...[...shown, ...others].map(shortened)].map(printable).join("\n");
}

const shortened = (line: string): string => (line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH - 1)}…` : line);

function describeShape({ shape, source, drafts, depConstraints }: Proposal): string {
  if (depConstraints) return "The tags of this workspace's projects decide what each may import.";
  const where = source === "." ? "" : ` in ${source}`;
  if (shape !== "workspace" && shape !== "folders")
    return `The folders${where} fit the "${shape}" preset. Its layers, and what each may import:`;
  if (drafts.length === 0)
    return `There are too few folders${where} to make layers of. The other rules work without them.`;
  return `${shape === "workspace" ? "The layers of this workspace" : `The layers${where}`}, and what each may import:`;
}

/** `host` is the user's flat config. */
export function spreadingAdvice(root: string, name: string, host: string): string {
  const path = relativePath(folderOf(host), childOf(root, name));
  const specifier = JSON.stringify(path.startsWith("../") ? path : `./${path}`);
  const isCommonJs = host.endsWith(".cjs") || /^\s*module\.exports\b/m.test(readConfigText(host));
  return [
    `To see reports in your editor, add to ${isInside(folderOf(host), root) ? "" : "each ESLint config, as here for "}${printable(relativePath(root, host))}:`,
    isCommonJs ? `  const keelConfig = require(${specifier}).default;` : `  import keelConfig from ${specifier};`,
    "  ...keelConfig, // first in the exported list",
  ].join("\n");
}

/** `otherReports` has the number of reports by rule. */
export function nextSteps(violations: number, otherReports: ReadonlyMap<string, number>): string {
  const found =
    violations === 0 ? "No import violates" : `${countOf(violations, "import")} violate${violations > 1 ? "" : "s"}`;
  if (violations === 0 && otherReports.size === 0)
    return `${found} the layers. Run "npx keel check" to catch new violations.`;
  const others = [...otherReports].map(([rule, count]) => `${rule} ${count.toLocaleString("en")}`).join(", ");
  return [
    `${found} the layers.${others === "" ? "" : ` Other reports: ${others}.`} Next:`,
    "  npx keel check    lists the reports",
    "  npx keel freeze   records them in a baseline, so that only new ones fail",
    "  npx keel repair   plans the moves and edits that fix them",
  ].join("\n");
}
