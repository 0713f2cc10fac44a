// The `selectors` option: everything in the layers and in the rules' options that has no effect.
import type { CompiledLayer } from "../../../lib/architecture/dimension.js";
import { isFromPreset } from "../../../lib/architecture/presets.js";
import { Project } from "../../../lib/architecture/project.js";
import { optionsWrittenIn } from "../../../lib/architecture/written-options.js";
import { deadKeysOf } from "../../../lib/conventions/dead-layer-keys.js";
import { hasTag } from "../../../lib/conventions/tag-constraints.js";
import { taggedProjectsOf } from "../../../lib/conventions/tagged-projects.js";
import { toList } from "../../../lib/globs/globs.js";
import { whyDead, type DeadSetting } from "../../../lib/conventions/unmatched-selectors.js";
import { objectOrEmpty, textsIn } from "../../../lib/disk/json-files.js";
import { folderOf, resolvePath } from "../../../lib/disk/paths.js";
import type { ConfigFile } from "../../../lib/frameworks/framework.js";
import { definedRules } from "../../runtime/define-rule.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { deadOptionsOf } from "./dead-options.js";

export interface OwnedSetting extends DeadSetting {
  /** As messages name it: a layer, a rule or the settings. */
  owner: string;
  layer?: string;
}

/** The layer keys that only a rule other than no-cross-layer-import enforces. */
const ENFORCED_BY = { entry: "no-private-import", fileNames: "file-placement" } as const;

export function deadLayerSettingsOf(
  file: LintedFile,
  config: ConfigFile,
  project: Project,
  layers: readonly CompiledLayer[],
): OwnedSetting[] {
  // `strict` has both rules, and may be applied to other files than the config itself.
  const isOn = (rule: string): boolean =>
    optionsOf(file, config, rule).length > 0 || /keel\w*\.configs\.strict/i.test(file.text);
  const unenforced = (layer: CompiledLayer): DeadSetting[] =>
    Object.entries(ENFORCED_BY).flatMap(([key, rule]) =>
      layer[key as keyof typeof ENFORCED_BY] !== undefined && isOn("no-cross-layer-import") && !isOn(rule)
        ? { key, cause: `is enforced by keel/${rule}, which is turned off` }
        : [],
    );
  const ofLayers = layers.flatMap((layer) =>
    [...deadKeysOf(project, layer), ...unenforced(layer)]
      .filter(({ key, text }) => !isFromPreset(layer, key, text))
      .map((dead) => ({ ...dead, owner: `layer "${layer.name}"`, layer: layer.name })),
  );
  const ofAliases = Object.entries(project.settings.aliases ?? {}).flatMap(([key, text]) => {
    const cause = text.includes("node_modules") ? undefined : whyDead(project, "modules", text);
    return cause === undefined ? [] : { owner: "settings.keel.aliases", key, text, cause };
  });
  return [...ofLayers, ...ofAliases, ...unusedTagsOf(project)];
}

function unusedTagsOf(project: Project): OwnedSetting[] {
  return (project.settings.depConstraints ?? []).flatMap((constraint) =>
    (["sourceTag", "allSourceTags", "onlyDependOnLibsWithTags", "notDependOnLibsWithTags"] as const).flatMap((key) =>
      toList(constraint[key])
        .filter((tag) => !taggedProjectsOf(project).some((one) => hasTag(one, tag)))
        .map((text) => ({ owner: "settings.keel.depConstraints", key, text, cause: "is the tag of no project" })),
    ),
  );
}

export function deadRuleSettingsOf(file: LintedFile, config: ConfigFile, project: Project): OwnedSetting[] {
  // An entry for other files may also give them another root.
  const roots = config.valuesOf("keel").flatMap((settings) => textsIn(objectOrEmpty(settings).root));
  const others = roots.map((root) => new Project(resolvePath(folderOf(file.path), root), project.settings));
  return definedRules().flatMap((rule) => {
    const all = optionsOf(file, config, rule.name);
    // An entry with only a severity keeps the options of an earlier one.
    const given = all.filter((options) => Object.keys(options).length > 0);
    return (given.length > 0 ? given : all).flatMap((options) => {
      const isDeadIn = (other: Project, dead: DeadSetting): boolean =>
        deadOptionsOf(other, rule, options).some(({ key, text }) => key === dead.key && text === dead.text);
      return deadOptionsOf(project, rule, options)
        .filter((dead) => others.every((other) => isDeadIn(other, dead)))
        .map((dead) => ({ ...dead, owner: rule.name }));
    });
  });
}

/** The options for the config file itself, and those in entries for other files. */
const optionsOf = ({ rules }: LintedFile, config: ConfigFile, rule: string): object[] => [
  ...rules.filter(({ name }) => name === rule).map(({ options }) => options),
  ...optionsWrittenIn(config, rule),
];
