import { deadLayersOf } from "../../lib/architecture/dead-layers.js";
import { keyNameOf, literalTextOf, type Node } from "../../lib/ast/nodes.js";
import { walk } from "../../lib/ast/walk.js";
import { kindOf } from "../../lib/disk/folders.js";
import { nameOf, resolvePath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { pathMatcher, toList, type Globs } from "../../lib/globs/globs.js";
import { hasWildcard } from "../../lib/globs/pattern.js";
import { ESLINT_CONFIG_NAMES, type Project } from "../../lib/architecture/project.js";
import { listOf, quoted } from "../../lib/text/phrases.js";
import { defineRule } from "../syntax/define-rule.js";
import type { LintedFile } from "../syntax/linted-file.js";
import { globs } from "../syntax/option-schemas.js";
import { ancestorsOf } from "../syntax/scopes.js";

export const noDeadConfig = defineRule({
  name: "no-dead-config",
  description: "Disallow layers that check nothing, and require the files that a project must have",
  type: "problem",
  options: { requiredFiles: globs("Files that must exist.") },
  messages: {
    unmatched:
      'Layer "{{name}}" matches no file, so it checks nothing. Correct {{globs}}, which is relative to {{root}}, or remove the layer.',
    shadowed:
      'Layer "{{name}}" checks nothing, as all its files belong to {{earlier}}. The first match wins, so move it up.',
    missingFile: "The project must have {{path}}. Add it.",
  },
  prepare: ({ requiredFiles }: { requiredFiles?: Globs }) =>
    function* (file) {
      if (!ESLINT_CONFIG_NAMES.includes(nameOf(file.path))) return;
      const { project } = file;
      const { layers } = project.architecture;
      const dead = deadLayersOf(project);
      for (const { name, shadowedBy } of dead) {
        const layer = layers.find((one) => one.name === name);
        const own = toList(layer?.files);
        // A project need not use every layer of a preset, but one that uses none has the wrong folder.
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
      for (const path of toList(requiredFiles).filter((one) => !exists(project, one))) {
        yield { at: stringIn(file, "requiredFiles", path) ?? "file", subject: path, id: "missingFile", data: { path } };
      }
    },
});

function exists(project: Project, glob: string): boolean {
  if (kindOf(resolvePath(project.root, glob)) !== undefined) return true;
  const matches = pathMatcher(glob);
  return hasWildcard(glob) && filesUnder(project.root).some((path) => matches(project.relative(path)));
}

/** The string `text` as the value of `key`, in the object that is named `name` if one is given. Else the string, if it stands once. */
function stringIn({ program }: LintedFile, key: string, text: string | undefined, name?: string): Node | undefined {
  const found: Node[] = [];
  const collect = (node: Node): void => {
    if (text !== undefined && literalTextOf(node) === text) found.push(node);
  };
  walk(program, collect);
  const isInPlace = (node: Node): boolean => {
    const property = [...ancestorsOf(node)].find((above) => above.type === "Property");
    if (!property || keyNameOf(property) !== key) return false;
    const isNamed = (part: Node): boolean =>
      part.type === "Property" && keyNameOf(part) === "name" && literalTextOf(part.value) === name;
    return name === undefined || property.parent.properties.some(isNamed);
  };
  return found.find(isInPlace) ?? (found.length === 1 ? found[0] : undefined);
}
