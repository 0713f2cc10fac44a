import { deadLayersOf } from "../../lib/architecture/dead-layers.js";
import { toList, type Globs } from "../../lib/globs/globs.js";
import { hasMatch, requiredBy } from "../../lib/conventions/required-files.js";
import { listOf, quoted } from "../../lib/text/phrases.js";
import { isConfigFile, stringIn } from "../syntax/config-file.js";
import { defineRule } from "../runtime/define-rule.js";
import { globs } from "../runtime/option-schemas.js";

export const noDeadConfig = defineRule({
  name: "no-dead-config",
  description: "Disallow layers that check nothing, and require the files that a project must have",
  type: "problem",
  options: { requiredFiles: globs("Files that must exist. With a `<word>`, in every slice.") },
  messages: {
    unmatched:
      'Layer "{{name}}" matches no file, so it checks nothing. Correct {{globs}}, which is relative to {{root}}, or remove the layer.',
    shadowed:
      'Layer "{{name}}" checks nothing, as all its files belong to {{earlier}}. The first match wins, so move it up.',
    missingFile: "{{owner}} must have {{path}}. Add it.",
  },
  prepare: ({ requiredFiles }: { requiredFiles?: Globs }) =>
    function* (file) {
      if (!isConfigFile(file)) return;
      const { project } = file;
      const { layers } = project.architecture;
      const dead = deadLayersOf(project);
      for (const { name, shadowedBy } of dead) {
        const layer = layers.find((one) => one.name === name);
        const own = toList(layer?.files);
        // A project need not use every layer of a preset. But if all layers are unused, the preset has the wrong
        // folder.
        if (layer?.optional === true && shadowedBy.length === 0 && dead.length < layers.length) continue;
        const at = stringIn(file, "files", own[0], name) ?? stringIn(file, "name", name);
        const data = {
          name,
          globs: own.map(quoted).join(", "),
          root: project.root,
          earlier: listOf(shadowedBy.map(quoted), "and"),
        };
        yield { at: at ?? "file", subject: name, id: shadowedBy.length > 0 ? "shadowed" : "unmatched", data };
      }
      for (const glob of toList(requiredFiles)) {
        const missing = requiredBy(project, glob).filter(({ path }) => !hasMatch(project, path));
        for (const { path, slice } of missing) {
          const owner = slice === undefined ? "The project" : `Slice "${slice}"`;
          yield {
            at: stringIn(file, "requiredFiles", glob) ?? "file",
            subject: path,
            id: "missingFile",
            data: { owner, path },
          };
        }
      }
    },
});
