// The one-screen summary that `init` prints: what it found, what it wrote, and what to run next.
import type { Layer } from "../../../lib/architecture/settings.js";
import { groupBy } from "../../../lib/base/memo.js";
import { childOf, folderOf, isInside, relativePath } from "../../../lib/disk/paths.js";
import { readConfigText } from "../../../lib/disk/text-files.js";
import { inclusionsOf } from "../../../lib/globs/globs.js";
import { countOf } from "../../../lib/text/phrases.js";
import { printable, type Proposal } from "./config-text.js";

const MAX_WIDTH = 100;
const MAX_NAME_WIDTH = 24;

export function describeProposal(proposal: Proposal, layers: readonly Layer[]): string {
  const limited = groupBy(
    layers.filter(({ mayImport }) => mayImport),
    ({ dimension }) => dimension,
  );
  const main = limited.get(undefined) ?? [];
  const width = Math.min(MAX_NAME_WIDTH, Math.max(...main.map(({ name }) => name.length)));
  const rows = main.map(({ name, files, mayImport = [], mayImportTypes = [] }) => {
    const slice = inclusionsOf(files).some((glob) => glob.includes("<")) ? ["its own slice"] : [];
    const allowed = [...slice, ...mayImport, ...mayImportTypes.map((other) => `types of ${other}`)];
    return `  ${name.padEnd(width)} → ${allowed.join(", ") || "nothing"}`;
  });
  const others = [...limited].flatMap(([dimension, own]) =>
    dimension === undefined ? [] : `  and, in the dimension "${dimension}": ${own.map(({ name }) => name).join(", ")}`,
  );
  return [describeShape(proposal), ...[...rows, ...others].map(shortened)].map(printable).join("\n");
}

const shortened = (line: string): string => (line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH - 1)}…` : line);

function describeShape({ shape, source, drafts }: Proposal): string {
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

export function nextSteps(violations: number, hasWarnings: boolean): string {
  const found =
    violations === 0 ? "No import violates" : `${countOf(violations, "import")} violate${violations > 1 ? "" : "s"}`;
  return violations === 0 && !hasWarnings
    ? `${found} the layers. Run "npx keel check" to catch new violations.`
    : `${found} the layers${hasWarnings ? ", and other rules have warnings" : ""}. Next:\n  npx keel check    lists the reports\n  npx keel freeze   records them in a baseline, so that only new ones fail`;
}
