// Proposes layers for a project, and tries imports against them.
import { Project } from "../../lib/architecture/project.js";
import { validateSettings } from "../../lib/architecture/validation.js";
import { liveStore } from "../../lib/disk/cells.js";
import { isSource } from "../../lib/disk/file-types.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { violationCountOf } from "../../lib/proposal/preset-fit.js";
import { allLayersOf, proposeLayers } from "../../lib/proposal/proposal.js";
import { writeFiles } from "./folder.js";
import { projectWith } from "./resolving.js";

/** `rejects` writes one more file, and says whether the proposed layers reject its import. */
export function proposalFor(files) {
  const root = projectWith({ "package.json": {}, ...files });
  const sources = filesUnder(root).filter(isSource);
  const proposal = proposeLayers(root, sources, undefined);
  const layers = allLayersOf(proposal);
  const project = new Project(root, validateSettings({ layers, depConstraints: proposal.depConstraints }));
  return {
    shape: proposal.shape,
    left: proposal.declarations.flatMap(({ left }) => left),
    layers,
    names: layers.map(({ name }) => name),
    violations: violationCountOf(project, sources),
    rejects(path, code) {
      writeFiles(root, { [path]: code });
      liveStore.nextEpoch();
      return violationCountOf(project, [`${root}/${path}`]) > 0;
    },
  };
}
