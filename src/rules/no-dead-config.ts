import { isSettingsConfig } from "../../lib/architecture/config-files.js";
import { deadLayersOf } from "../../lib/architecture/dead-layers.js";
import { isFromPreset } from "../../lib/architecture/presets.js";
import { projectFor, type Project } from "../../lib/architecture/project.js";
import { hasMatch, requiredBy } from "../../lib/conventions/required-files.js";
import { unusedPermissionsOf } from "../../lib/conventions/unused-permissions.js";
import { isJsonObject } from "../../lib/disk/json-files.js";
import { folderOf } from "../../lib/disk/paths.js";
import type { ConfigFile } from "../../lib/frameworks/framework.js";
import { toList, type Globs } from "../../lib/globs/globs.js";
import { configFileAt } from "../../lib/resolution/config-reader.js";
import { isFullyKnown } from "../../lib/resolution/static-values.js";
import { listOf, quoted } from "../../lib/text/phrases.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { flag, globs } from "../runtime/option-schemas.js";
import type { Problem } from "../runtime/problems.js";
import { isConfigFile, nodesIn, stringIn } from "../syntax/config-file.js";
import { keyNameOf } from "../../lib/ast/nodes.js";
import { ranked, requires } from "../../lib/strictness/comparisons.js";
import { deadLayerSettingsOf, deadRuleSettingsOf, type OwnedSetting } from "./no-dead-config/selectors.js";

interface Options {
  requiredFiles?: Globs;
  selectors?: boolean;
  permissions?: boolean;
}

const messages = {
  unmatched:
    'Layer "{{name}}" matches no file, so it checks nothing. Correct {{globs}}, which is relative to {{root}}, or remove the layer.',
  shadowed:
    'Layer "{{name}}" checks nothing, as all its files belong to {{earlier}}. The first match wins, so move it up.',
  missingFile: "{{owner}} must have {{path}}. Add it.",
  selector: "In {{owner}}, {{what}} {{cause}}, so it has no effect. Correct it or remove it.",
  permission: 'Layer "{{layer}}" has "{{name}}" in {{key}}, and no import needs that permission. Remove it.',
};

type ConfigProblem = Problem<keyof typeof messages>;

export const noDeadConfig = defineRule({
  name: "no-dead-config",
  description: "Disallow config that checks nothing, and require the files that a project must have",
  type: "problem",
  options: {
    requiredFiles: globs("Files that must exist. With a `<word>`, in every slice."),
    selectors: flag("Whether to report paths, globs, conventions and keys that have no effect."),
    permissions: flag(
      "Whether to report names in `mayImport`, `mayImportTypes` and `acrossSlices` that no import uses.",
    ),
  },
  strictness: {
    requiredFiles: requires(),
    selectors: ranked([false, true], false),
    permissions: ranked([false, true], false),
  },
  messages,
  readsWholeProject: (_: Options, { path }) => isSettingsConfig(path),
  prepare: ({ requiredFiles, selectors = false, permissions = false }: Options) =>
    function* (file) {
      if (!isConfigFile(file)) return;
      const config = configFileAt(file.path, folderOf(file.path), file.text);
      const projects = selectors || permissions ? projectsIn(file, config) : [file.project];
      for (const project of projects) yield* deadLayerProblems(file, project);
      yield* missingFileProblems(file, toList(requiredFiles));
      if (selectors) yield* selectorProblems(file, config, projects);
      if (permissions) for (const project of projects) yield* permissionProblems(file, project);
    },
});

/** If the layers are set only for other files than the config itself, they are read from its text. */
function projectsIn({ project, path }: LintedFile, config: ConfigFile): Project[] {
  const written = project.settings.layers
    ? []
    : config.valuesOf("keel").filter((one) => isJsonObject(one) && one.layers && isFullyKnown(one));
  return written.length > 0 ? written.map((settings) => projectFor(path, settings, project.root)) : [project];
}

function* deadLayerProblems(file: LintedFile, project: Project): Generator<ConfigProblem> {
  const { layers } = project.architecture;
  const dead = deadLayersOf(project);
  for (const { name, shadowedBy } of dead) {
    const layer = layers.find((one) => one.name === name);
    const own = toList(layer?.files);
    // A project need not use every layer of a preset. But if all layers are unused, the preset has the wrong folder.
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
}

function* missingFileProblems(file: LintedFile, requiredFiles: readonly string[]): Generator<ConfigProblem> {
  const { project } = file;
  for (const glob of requiredFiles) {
    for (const { path, slice } of requiredBy(project, glob).filter(({ path }) => !hasMatch(project, path))) {
      const data = { owner: slice === undefined ? "The project" : `Slice "${slice}"`, path };
      yield { at: stringIn(file, "requiredFiles", glob) ?? "file", subject: path, id: "missingFile", data };
    }
  }
}

const isDeadLayer = (project: Project, name: string): boolean =>
  deadLayersOf(project).some((dead) => dead.name === name);

function selectorProblems(file: LintedFile, config: ConfigFile, projects: readonly Project[]): ConfigProblem[] {
  const ofLayers = projects.flatMap((project) => {
    const layers = project.architecture.layers.filter(({ name }) => !isDeadLayer(project, name));
    return deadLayerSettingsOf(file, config, project, layers);
  });
  const problems = [...ofLayers, ...deadRuleSettingsOf(file, config, projects[0] ?? file.project)].map((dead) =>
    selectorProblem(file, dead),
  );
  return [...new Map(problems.map((problem) => [problem.subject, problem])).values()];
}

function selectorProblem(file: LintedFile, { owner, layer, key, text, cause }: OwnedSetting): ConfigProblem {
  const lastKey = key.replace(/.*\./, "").replace(/\[\d+\]$/, "");
  const properties = nodesIn(file, (node) => node.type === "Property" && keyNameOf(node) === lastKey);
  const property = properties[Number(/\[(\d+)\]\.\w+$/.exec(key)?.[1] ?? 0)];
  const at =
    stringIn(file, lastKey, text, layer) ??
    stringIn(file, "name", layer) ??
    property ??
    stringIn(file, "", `keel/${owner}`);
  // A string keeps its subject when the list that it is in changes.
  const subject = text === undefined ? `${owner} ${key}` : `${owner} ${key.replaceAll(/\[\d+\]/g, "")}: ${text}`;
  return {
    at: at ?? "file",
    subject,
    id: "selector",
    data: { owner, cause, what: text === undefined ? key : `"${text}" under ${key}` },
  };
}

function* permissionProblems(file: LintedFile, project: Project): Generator<ConfigProblem> {
  for (const { layer, key, name } of unusedPermissionsOf(project)) {
    if (project.architecture.layers.some((one) => one.name === layer && isFromPreset(one, key, name))) continue;
    const at = stringIn(file, key, name, layer) ?? stringIn(file, "name", layer);
    yield { at: at ?? "file", subject: `${layer} ${key}: ${name}`, id: "permission", data: { layer, key, name } };
  }
}
