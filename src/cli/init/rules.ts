// The rules that `init` proposes besides the recommended ones, before they are tried on the code.
import { name as packageName } from "../../../lib/base/own-package.js";
import { isTestCode } from "../../../lib/disk/file-types.js";
import { relativePath } from "../../../lib/disk/paths.js";
import { declarationCountsOf } from "../../../lib/metrics/declarations.js";
import { conceptsInUse } from "../../../lib/naming/concepts-in-use.js";
import { Vocabulary } from "../../../lib/naming/concepts.js";
import { clientFilesIn } from "../../../lib/proposal/browser-boundary.js";
import type { LayerProposal } from "../../../lib/proposal/proposal.js";
import { manifestIn } from "../../../lib/resolution/manifests.js";
import { styleOf } from "../../../lib/text/words.js";
import type { Proposal } from "./proposal.js";

const MAX_CONCEPTS = 5;

export function rulesFor(root: string, files: readonly string[], { within, shape }: LayerProposal): Proposal["rules"] {
  const clientFiles = clientFilesIn(root, files);
  const names = files
    .filter((path) => !isTestCode(relativePath(root, path)))
    .flatMap((path) => declarationCountsOf(path).names);
  const concepts = conceptsInUse(names, new Vocabulary([]))
    .filter(({ name }) => styleOf(name) !== "pascal")
    .slice(0, MAX_CONCEPTS)
    .map(({ name }) => ({ name }));
  // The config itself imports keel, and must pass.
  const allow = manifestIn(root)?.dependencies[packageName] === undefined ? [packageName] : [];
  const severity = "error";
  return {
    "no-cycle": { severity },
    ...(clientFiles && { "no-server-leak": { severity, ...(clientFiles.length > 0 && { options: { clientFiles } }) } }),
    ...(within.length > 0 && {
      "file-placement": { severity, options: { within }, comment: "A new folder or package here needs a layer." },
    }),
    "no-dead-config": { severity, options: { selectors: true } },
    ...(manifestIn(root)?.name !== undefined || shape === "workspace"
      ? { "no-undeclared-import": { severity, isOptional: true, ...(allow.length > 0 && { options: { allow } }) } }
      : {}),
    ...(shape === "workspace" && { "import-paths": { severity, isOptional: true } }),
    ...(concepts.length > 0 && { "naming-variants": { severity, options: { concepts } } }),
  };
}
