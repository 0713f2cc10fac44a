// The `selectors` option: everything in the layers and in the rules' options that has no effect.
import type { CompiledLayer } from "../../../lib/architecture/dimension.js";
import type { Project } from "../../../lib/architecture/project.js";
import { optionsWrittenIn } from "../../../lib/architecture/written-options.js";
import { deadKeysOf } from "../../../lib/conventions/dead-layer-keys.js";
import { faultOf, type DeadSetting } from "../../../lib/conventions/unmatched-selectors.js";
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

/** A preset marks its layers as optional. Of their values, only those that the config spells out are the user's. */
export const isUsersOwn = (
  config: ConfigFile,
  { optional }: Pick<CompiledLayer, "optional">,
  key: string,
  text?: string,
): boolean =>
  optional !== true ||
  config.valuesOf(key.replace(/.*\./, "")).some((value) => text === undefined || [value].flat().includes(text));

export function deadLayerSettingsOf(
  file: LintedFile,
  config: ConfigFile,
  project: Project,
  layers: readonly CompiledLayer[],
): OwnedSetting[] {
  const isOn = (rule: string): boolean => optionsOf(file, config, rule).length > 0;
  const unenforced = (layer: CompiledLayer): DeadSetting[] =>
    Object.entries(ENFORCED_BY).flatMap(([key, rule]) =>
      layer[key as keyof typeof ENFORCED_BY] !== undefined && isOn("no-cross-layer-import") && !isOn(rule)
        ? { key, cause: `is enforced by keel/${rule}, which is turned off` }
        : [],
    );
  const ofLayers = layers.flatMap((layer) =>
    [...deadKeysOf(project, layer), ...unenforced(layer)]
      .filter(({ key, text }) => isUsersOwn(config, layer, key, text))
      .map((dead) => ({ ...dead, owner: `layer "${layer.name}"`, layer: layer.name })),
  );
  const ofAliases = Object.entries(project.settings.aliases ?? {}).flatMap(([key, text]) => {
    const cause = text.includes("node_modules") ? undefined : faultOf(project, "modules", text);
    return cause === undefined ? [] : { owner: "settings.keel.aliases", key, text, cause };
  });
  return [...ofLayers, ...ofAliases];
}

export function deadRuleSettingsOf(file: LintedFile, config: ConfigFile, project: Project): OwnedSetting[] {
  return definedRules().flatMap((rule) =>
    optionsOf(file, config, rule.name)
      .flatMap((options) => deadOptionsOf(project, rule, options))
      .map((dead) => ({ ...dead, owner: rule.name })),
  );
}

/** The options for the config file itself, and those in entries for other files. */
const optionsOf = ({ rules }: LintedFile, config: ConfigFile, rule: string): object[] => [
  ...rules.filter(({ name }) => name === rule).map(({ options }) => options),
  ...optionsWrittenIn(config, rule),
];
