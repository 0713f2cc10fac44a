import type { Linter } from "eslint";
import { projectFor, type Project } from "../../../lib/architecture/project.js";
import type { CompiledLayer, Place } from "../../../lib/architecture/architecture.js";
import { keyDenying, slicesDivide } from "../../../lib/architecture/permissions.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { SiblingTests } from "../../../lib/conventions/sibling-tests.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, nameOf, resolvePath } from "../../../lib/disk/paths.js";
import { inclusionsOf, toList } from "../../../lib/globs/globs.js";
import { setupOf } from "../../quick/setups.js";
import {
  configPathOf,
  createEslint,
  explainingConfigErrors,
  nearestEslintConfig,
  projectFolderOf,
  workingFolder,
} from "../user-config.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

type List = readonly string[];

interface Explanation {
  file: string;
  layer: string | undefined;
  slice: string | undefined;
  because: string | undefined;
  mayImport: List;
  /** Those among `mayImport` where only its own slice is open to it. */
  ownSliceOnly: List;
  mayImportTypes: List;
  mayNotImport: List;
  except: List;
  /** The only slice that the file serves. */
  dedicatedTo: string | undefined;
  allowedPackages: List | undefined;
  deniedPackages: List;
  mayNotReach: List;
  importedBy: List;
  entry: List;
  fileNames: List;
  test: { paths: List; exists: boolean } | undefined;
  rules: List;
}

export const explain: Verb = {
  summary: "Say where a file belongs, what it may import and which test it needs",
  argument: "<file>",
  flags: { json: JSON_FLAG, config: CONFIG_FLAG },
  async run(flags, [given = ""]) {
    const path = resolvePath(workingFolder(), given);
    if (kindOf(path) === "folder")
      throw new ConfigError(`${given} is a folder. Name a file in it, which need not exist yet.`);
    const cwd = projectFolderOf(folderOf(path), flags.config);
    const overrideConfigFile = flags.config === undefined ? undefined : configPathOf(flags.config);
    const eslint = await createEslint({ cwd, overrideConfigFile });
    const config = await explainingConfigErrors(
      folderOf(path),
      overrideConfigFile,
      () => eslint.calculateConfigForFile(path) as Promise<Linter.Config | undefined>,
    );
    const setup = config && setupOf(config);
    if (!setup || setup.prefixes.length === 0) {
      const name = overrideConfigFile ?? nearestEslintConfig(folderOf(path)) ?? "the config";
      throw new ConfigError(`keel does not run on ${given}. Check the "files", "ignores" and "plugins" in ${name}.`);
    }
    const rules = new Map(setup.rules.map(({ name, options }) => [name, options]));
    const explanation = explanationOf(projectFor(path, config.settings?.keel, cwd), rules, path);
    return flags.json === undefined ? inLines(explanation) : asJson(explanation);
  },
};

function explanationOf(project: Project, rules: ReadonlyMap<string, object>, path: string): Explanation {
  const { layers } = project.architecture;
  const place = project.architecture.placeOf(path);
  const own = place?.layer;
  const open = layers.filter((layer) => keyDenying(own, layer) === undefined);
  const namesOf = (list: typeof layers): string[] => list.map(({ name }) => name);
  const isOpenTo = (layer: CompiledLayer): boolean =>
    own !== undefined && keyDenying(layer, own) === undefined && (place?.dedicatedTo === undefined || !layer.mayImport);
  const siblings = new SiblingTests(rules.get("require-sibling-test") ?? {});
  const need = siblings.isExempt(project.root, path) ? undefined : siblings.needOf(project.root, path);
  return {
    file: project.relative(path),
    layer: own?.name,
    slice: place?.slice,
    because: own?.because,
    mayImport: namesOf(open),
    ownSliceOnly: place?.slice === undefined ? [] : namesOf(open.filter((layer) => slicesDivide(own, layer))),
    mayImportTypes: own?.mayImportTypes ?? [],
    mayNotImport: namesOf(layers.filter((layer) => !open.includes(layer))),
    except: toList(own?.except).map((glob) => narrowed(glob, place)),
    dedicatedTo: place?.dedicatedTo,
    allowedPackages: own?.packages?.allow === undefined ? undefined : toList(own.packages.allow),
    deniedPackages: toList(own?.packages?.deny),
    mayNotReach: [...(own?.mayNotReach?.layers ?? []), ...toList(own?.mayNotReach?.packages)],
    importedBy: own ? namesOf(layers.filter((layer) => layer !== own && isOpenTo(layer))) : [],
    entry: place ? inclusionsOf(own?.entry).map((glob) => project.relative(childOf(place.home, glob))) : [],
    fileNames: toList(own?.fileNames),
    test:
      need && need.tests.length > 0
        ? { paths: need.tests.map((test) => project.relative(test)), exists: need.isMet }
        : undefined,
    rules: [...rules.keys()],
  };
}

/** Of the layer's `dedicated` folders, a slice may import only the files with its name. */
function narrowed(glob: string, place: Place | undefined): string {
  const isDedicated = place?.slice !== undefined && nameOf(glob) === place.layer.dedicated;
  return isDedicated ? `${glob}/${nameOf(place.slice ?? "")}` : glob;
}

function inLines(facts: Explanation): string {
  const { test, allowedPackages, ownSliceOnly } = facts;
  const rows: Record<string, List | string | undefined> = {
    Layer: facts.layer ?? "none",
    Slice: facts.slice,
    Why: facts.because,
    "May import": facts.mayImport.map((name) => (ownSliceOnly.includes(name) ? `${name} (own slice only)` : name)),
    "Types only": facts.mayImportTypes,
    "May not import": facts.mayNotImport,
    Exceptions: facts.except,
    "Only packages": allowedPackages?.length === 0 ? "none" : allowedPackages,
    "Denied packages": facts.deniedPackages,
    "May not reach": facts.mayNotReach,
    "Open to": facts.importedBy,
    "Only for slice": facts.dedicatedTo,
    Entry: facts.entry,
    "File names": facts.fileNames,
    Test: test ? `${test.paths.join(" or ")} (${test.exists ? "present" : "missing"})` : "none needed",
    Rules: facts.rules,
  };
  const lines = Object.entries(rows).map(([label, value]) => [label, toList(value).join(", ")] as const);
  return [
    facts.file,
    ...lines.filter(([, text]) => text !== "").map(([label, text]) => `  ${label.padEnd(17)}${text}`),
  ].join("\n");
}
