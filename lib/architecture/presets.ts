// Ready-made layers for well-known architectures. Each takes the source folder.
import { IO } from "../capabilities/catalog.js";
import { ConfigError } from "../base/config-error.js";
import { objectOrEmpty } from "../disk/json-files.js";
import { normalizeGlob } from "../globs/pattern.js";
import type { Layer } from "./settings.js";

export type Preset = (source?: string) => Layer[];

const ENTRY = ["index.*", "!*.{test,spec,stories}.*"];

/** `layersUnder` gets a function that turns folder names into a glob under the source folder. */
function preset(layersUnder: (under: (...folders: string[]) => string) => Layer[]): Preset {
  return (source = "src") => {
    if (typeof source !== "string")
      throw new ConfigError('A preset takes the source folder as a string, such as "src".');
    const prefix = normalizeGlob(source) === "**" ? "" : `${normalizeGlob(source)}/`;
    const under = (...folders: string[]): string =>
      prefix + (folders.length > 1 ? `{${folders.join(",")}}` : folders.join(""));
    return layersUnder(under).map((layer) => ({ ...layer, optional: true }));
  };
}

const SHARED_FOLDERS = ["shared", "common", "lib", "utils", "types", "config"];

const layered = preset((under) => {
  const because = "each layer uses the one below it, and none imports the layers above";
  return [
    {
      name: "presentation",
      files: under("presentation", "controllers", "routes", "handlers", "ui"),
      mayImport: ["services", "domain", "shared"],
      because,
    },
    {
      name: "services",
      files: under("services", "application", "business"),
      mayImport: ["data", "domain", "shared"],
      because,
    },
    {
      name: "data",
      files: under("data", "repositories", "repos", "persistence", "db"),
      mayImport: ["domain", "shared"],
      because,
    },
    { name: "domain", files: under("domain", "models", "entities"), mayImport: ["shared"], because },
    { name: "shared", files: under(...SHARED_FOLDERS), mayImport: [], because },
  ];
});

const hexagonal = preset((under) => {
  const because = "dependencies point inward, so the core runs without any adapter";
  const packages = { deny: [...IO.packages, "express", "fastify", "koa", "hono"] };
  const adapters = (name: string, files: Layer["files"]): Layer => ({
    name,
    files,
    mayImport: ["application", "ports", "domain"],
    because: "an adapter talks to the core, never to another adapter",
  });
  return [
    { name: "domain", files: under("domain"), mayImport: [], packages, because },
    { name: "ports", files: under("ports"), mayImport: ["domain"], packages, because },
    {
      name: "application",
      files: under("application", "use-cases", "usecases"),
      mayImport: ["domain", "ports"],
      packages,
      because,
    },
    adapters("inbound-adapters", under("adapters/{in,inbound,driving,primary}/<adapter>")),
    adapters("outbound-adapters", under("adapters/{out,outbound,driven,secondary}/<adapter>")),
    adapters("adapters", [under("adapters/<adapter>"), under("infrastructure", "infra")]),
  ];
});

const features = preset((under) => [
  { name: "app", files: under("app", "pages", "routes"), mayImport: ["features", "shared"] },
  {
    name: "features",
    files: under("features/<feature>"),
    mayImport: ["shared"],
    entry: ENTRY,
    because: "features are independent, and the app combines them",
  },
  {
    name: "shared",
    files: under(...SHARED_FOLDERS, "components", "ui", "hooks", "stores"),
    mayImport: [],
    because: "shared code does not depend on features",
  },
]);

const featureSliced = preset((under) => {
  const because = "in Feature-Sliced Design, a slice imports only from the layers below it, through their public API";
  const stack = ["app", "processes", "pages", "widgets", "features", "entities", "shared"];
  return stack.map((name, level) => {
    const layer = { name, files: under(name), mayImport: stack.slice(level + 1), because };
    if (name === "app" || name === "shared") return layer;
    // Each layer captures its own word: the feature "cart" may import the entity "user".
    const sliced = { ...layer, files: under(`${name}/<${name}>`), sliceGroups: true, entry: ENTRY };
    if (name !== "entities") return sliced;
    return { ...sliced, entry: [...ENTRY, "@x"], except: under("entities/**/@x"), dedicated: "@x" };
  });
});

export const presets = { layered, hexagonal, features, featureSliced };

/** Whether a preset gives a layer of this name such a key, or such a string under the key, for some source folder. */
export function isFromPreset(
  { name, optional }: Pick<Layer, "name" | "optional">,
  key: string,
  text?: string,
): boolean {
  const layers = optional === true ? Object.values(presets).flatMap((layersIn) => layersIn(".")) : [];
  const values = layers
    .filter((layer) => layer.name === name)
    .flatMap((layer) => key.split(".").reduce<unknown>((value, step) => objectOrEmpty(value)[step], layer) ?? []);
  return values.some(
    (value) => text === undefined || text === value || (typeof value === "string" && text.endsWith(`/${value}`)),
  );
}
