// The `forbidden` rules of dependency-cruiser that only name paths.
import { isTextList, objectOrEmpty } from "../../disk/json-files.js";
import { inclusionsOf, pathMatcher } from "../../globs/globs.js";
import { tryRegExp } from "../../text/regexps.js";
import { pathsIn, under } from "../paths.js";
import { globsForRegExp } from "./regexp-globs.js";
import { itemsOf, type Ban, type Tool, type ToolConfig } from "./tool.js";

export const dependencyCruiser: Tool = {
  name: "dependency-cruiser",
  section: "dependency-cruiser",
  configNames: /^\.?dependency-cruiser(?:\.config)?\.(?:[cm]?[jt]s|json)$/,
  translate(config) {
    const { forbidden, allowed, required } = objectOrEmpty(config.file.exported());
    const rules = itemsOf(forbidden ?? config.file.valuesOf("forbidden")[0])
      .map(objectOrEmpty)
      .filter(({ severity }) => severity !== "ignore");
    const [bans, left] = [new Array<Ban>(), new Array<string>()];
    for (const rule of rules) {
      const name = typeof rule.name === "string" ? rule.name : "a computed rule";
      const ban = banOf(config, name, objectOrEmpty(rule.from), objectOrEmpty(rule.to));
      const because = typeof rule.comment === "string" && rule.comment.length <= 200 ? { because: rule.comment } : {};
      // no-cycle is always turned on.
      if (ban) bans.push({ ...ban, ...because });
      else if (objectOrEmpty(rule.to).circular !== true) left.push(name);
    }
    return {
      bans,
      left: [
        ...new Set(left),
        ...Object.entries({ allowed, required }).flatMap(([key, value]) => (value ? `\`${key}\`` : [])),
      ],
    };
  },
};

type Condition = Readonly<Record<string, unknown>>;

function banOf(
  config: ToolConfig,
  name: string,
  from: Condition,
  { dependencyTypesNot, ...to }: Condition,
): Ban | undefined {
  const isPlain = (condition: Condition): boolean =>
    Object.entries(condition).every(
      ([key, value]) => (key === "path" || key === "pathNot") && isTextList(itemsOf(value)),
    );
  if (!isPlain(from) || !isPlain(to) || Object.keys(to).length === 0) return undefined;

  const group = /^\^?([\w./\\-]+)\/\(\[\^\\?\/\]\+\)/.exec(String(from.path))?.[1];
  if (
    group !== undefined &&
    String(to.path).replace("^", "").startsWith(group) &&
    /^[^,]*\$1[^,]*$/.test(String(to.pathNot))
  )
    return { name, from: [under(config.folder, `${group.replaceAll("\\", "")}/<slice>`)] };
  const importers = globsOf(config, from);
  if (!importers || inclusionsOf(importers).length === 0) return undefined;
  const packages = itemsOf(to.path).map(
    (one) => /^\^?(?:.*\/)?node_modules\/((?:@[\w-]+\/)?[\w.-]+)\/?$/.exec(String(one).replaceAll("\\", ""))?.[1],
  );
  if (packages.length > 0 && isTextList(packages) && to.pathNot === undefined)
    return { name, from: importers, packages };
  const ownGroup = /^\^?\((\^?[\w/-]+)\)$/.exec(String(from.path))?.[1];
  const pathNot = itemsOf(to.pathNot).map((one) =>
    one === "$1" && ownGroup !== undefined ? `^${ownGroup.replace("^", "")}` : one,
  );
  const targets = globsOf(config, { ...to, pathNot });
  if (!targets || inclusionsOf(targets).length === 0) return undefined;
  // A rule for every importer that today's code breaks is meant only for the folders that the tool is run on.
  if (from.path === undefined && config.isImported(importers, targets)) return undefined;
  return { name, from: importers, to: targets, allowsTypes: itemsOf(dependencyTypesNot).includes("type-only") };
}

/** Undefined unless the globs match exactly the files that the regular expressions match today. */
function globsOf({ folder, paths }: ToolConfig, { path = "^", pathNot }: Condition): string[] | undefined {
  const own = pathsIn(folder, paths).map((one) => one.slice(under(folder, "").length));
  const [included, excluded] = [path, pathNot].map((sources) => {
    const translated = itemsOf(sources).map((source) => {
      const regExp = tryRegExp(String(source));
      return [false, true]
        .map((isLoose) => globsForRegExp(String(source), isLoose))
        .find((globs) => {
          const matches = pathMatcher(globs);
          return regExp && globs && own.every((one) => regExp.test(one) === matches(one));
        });
    });
    return translated.includes(undefined)
      ? undefined
      : translated.flatMap((globs = []) => globs).filter((glob) => own.some(pathMatcher(glob)));
  });
  return (
    included &&
    excluded && [...included.map((glob) => under(folder, glob)), ...excluded.map((glob) => `!${under(folder, glob)}`)]
  );
}
