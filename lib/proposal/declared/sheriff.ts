// Sheriff 0.19: its `modules` with their tags, and `depRules`.
import { isJsonObject, isTextList, objectOrEmpty } from "../../disk/json-files.js";
import { patternOf } from "../../frameworks/nx.js";
import { under } from "../paths.js";
import { layersOfElements, type Element, type Permission } from "./elements.js";
import { itemsOf, type Tool } from "./tool.js";

interface Module extends Element {
  tags: string[];
}

export const sheriff: Tool = {
  name: "Sheriff",
  section: "sheriff",
  configNames: /^sheriff\.config\.ts$/,
  translate({ file, folder, paths }) {
    const rules = Object.entries(objectOrEmpty(file.valuesOf("depRules")[0]));
    const literalTags = rules.flatMap(([from, to]) => [from, ...itemsOf(to)]).filter((tag) => typeof tag === "string");
    const modules = modulesIn(file.valuesOf("modules")[0] ?? file.valuesOf("tagging")[0], folder)
      .flatMap((module) => specialisations(module, literalTags))
      .sort((a, b) => depthOf(b) - depthOf(a));
    if (modules.length === 0) return undefined;
    const matches = (pattern: string, tag: string): boolean => patternOf(pattern)?.test(tag) === true;

    let hasFunctions = false as boolean;
    function permissionOfTag(tag: string, to: Module): Permission {
      const applying = rules.filter(([from]) => matches(from, tag));
      const allowed = applying.flatMap(([, targets]) => itemsOf(targets));
      // The config reader gives a function as a symbol with its name.
      const functions = allowed
        .filter((one) => typeof one !== "string")
        .map((one) => (typeof one === "symbol" ? one.description : undefined));
      const permissive = functions.filter((name) => name !== "sameTag" && name !== "noDependencies");
      hasFunctions ||= permissive.some((name) => name !== "anyTag");
      const isNamed = allowed.some((one) => typeof one === "string" && to.tags.some((other) => matches(one, other)));
      if (applying.length === 0 || isNamed || permissive.length > 0) return "all";
      if (!functions.includes("sameTag") || !to.tags.includes(tag)) return "none";
      return tag.includes("<") ? "sameSlice" : "all";
    }
    // Each of the importer's tags has to allow one of the other's.
    const permissionOf = (from: Module, to: Module): Permission => {
      const all = from.tags.map((tag) => permissionOfTag(tag, to));
      return all.includes("none") ? "none" : all.includes("sameSlice") ? "sameSlice" : "all";
    };
    const layers = layersOfElements(modules, paths, permissionOf);
    return { layers, left: [...(hasFunctions ? ["the rules that are functions"] : []), "the index files of modules"] };
  },
};

const depthOf = ({ globs }: Module): number => globs.join().split("/").length;

function modulesIn(written: unknown, folder: string): Module[] {
  return Object.entries(objectOrEmpty(written)).flatMap(([path, value]) => {
    const [glob, tags] = [under(folder, path), itemsOf(value)];
    if (isJsonObject(value)) return modulesIn(value, glob);
    return isTextList(tags)
      ? { name: tags.join(" ").replaceAll(/:?<\w+>/g, "") || "modules", globs: [glob], tags }
      : [];
  });
}

/** A placeholder is first replaced by each value that a rule names, such as `ui` in `type:<type>`. */
function specialisations(module: Module, literalTags: readonly string[], done: readonly string[] = []): Module[] {
  const [tag, placeholder] =
    module.tags
      .map((one) => [one, /<\w+>/.exec(one)?.[0]] as const)
      .find(([, one]) => one !== undefined && !done.includes(one)) ?? [];
  if (tag === undefined || placeholder === undefined) return [module];
  const [start = "", end = ""] = tag.split(placeholder);
  const values = literalTags
    .filter((one) => one.startsWith(start) && one.endsWith(end) && !one.includes("*"))
    .map((one) => one.slice(start.length, one.length - end.length));
  const named = [...new Set(values)]
    .filter((value) => /^[\w.-]+$/.test(value))
    .map((value) => {
      const tags = module.tags.map((one) => one.replace(placeholder, value));
      return {
        name: tags.join(" ").replaceAll(/:?<\w+>/g, ""),
        globs: module.globs.map((glob) => glob.replace(placeholder, value)),
        tags,
      };
    });
  return [...named, module].flatMap((one) => specialisations(one, literalTags, [...done, placeholder]));
}
