// eslint-plugin-boundaries 4 to 7: its elements, and the policies that name their types.
import { isJsonObject, isTextList, objectOrEmpty } from "../../disk/json-files.js";
import { nameMatcher, pathMatcher } from "../../globs/globs.js";
import { isFullyKnown } from "../../resolution/static-values.js";
import { under } from "../paths.js";
import { layersOfElements, type Element, type Permission } from "./elements.js";
import { ESLINT_CONFIGS, itemsOf, optionsOfRule, type Tool, type ToolConfig } from "./tool.js";

const OTHER_RULES = ["entry-point", "external", "no-private"].map((name) => `boundaries/${name}`);

export const boundaries: Tool = {
  name: "boundaries",
  section: "eslint-plugin-boundaries",
  configNames: ESLINT_CONFIGS,
  translate(config) {
    const { file } = config;
    const [written] = file.valuesOf("boundaries/elements");
    if (written === undefined) return undefined;
    const left = OTHER_RULES.filter((name) => optionsOfRule(file, name).length > 0);
    const options = objectOrEmpty(optionsOfRule(file, "boundaries/dependencies", "boundaries/element-types")[0]);
    const policies = itemsOf(options.policies ?? options.rules).map(objectOrEmpty);
    if (!isFullyKnown([written, options.policies ?? options.rules]) || policies.length === 0)
      return { left: ["its elements and policies, which the config does not spell out", ...left] };

    let hasConditions = false as boolean;
    function permissionOf(from: Element, to: Element): Permission {
      let permission: Permission = options.default === "allow" ? "all" : "none";
      for (const policy of policies) {
        if (policy.from !== undefined && !selectorsOf(policy.from).some(({ matches }) => matches(from.name))) continue;
        const pick = (key: string): Selector[] => selectorsOf(policy[key]).filter(({ matches }) => matches(to.name));
        const [allowing, denying, kind] = [pick("allow"), pick("disallow"), policy.importKind];
        hasConditions ||= [...allowing, ...denying].some(({ condition }) => condition === "other");
        // A condition that keel cannot say is read in favour of the import.
        for (const { condition, kind: own = kind } of allowing)
          if (permission !== "all") permission = own === "type" ? "types" : condition === "same" ? "sameSlice" : "all";
        for (const { condition, kind: own = kind } of denying) {
          if (condition === "different" && permission === "all") permission = "sameSlice";
          else if (condition === undefined && own !== "type")
            permission = own === "value" && permission !== "none" ? "types" : "none";
        }
      }
      return permission;
    }
    const layers = layersOfElements(
      itemsOf(written).flatMap((one) => elementOf(config, objectOrEmpty(one))),
      config.paths,
      permissionOf,
    );
    return { layers, left: hasConditions ? ["conditions on captured values", ...left] : left };
  },
};

function elementOf(
  { folder, paths }: ToolConfig,
  { type, pattern, capture, mode }: Readonly<Record<string, unknown>>,
): Element[] {
  const [patterns, words] = [itemsOf(pattern), itemsOf(capture).map(String)];
  if (typeof type !== "string" || !isTextList(patterns)) return [];
  const globs = patterns.map((written) => {
    const plain = written.replace(/^\.\//, "").replace(/\/\*\*(?:\/\*)?$/, "");
    let count = 0;
    const isFolder = mode === undefined || mode === "folder";
    const captured = plain.replaceAll(/(?<=^|\/)\*(?=$|\/)/g, (star, offset: number) => {
      const word = words[count++] ?? (isFolder && offset === plain.length - 1 ? type : undefined);
      return word === undefined ? star : `<${word.replaceAll(/\W/g, "_")}>`;
    });
    // A pattern matches the end of a path.
    const candidates = [captured, `src/${captured}`, `**/${captured}`].map((glob) => under(folder, glob));
    return candidates.find((glob) => paths.some(pathMatcher(glob))) ?? captured;
  });
  return [{ name: type, globs }];
}

interface Selector {
  matches: (type: string) => boolean;
  /** On the captured values: those of the importer, any others, or something else. */
  condition?: "same" | "different" | "other";
  kind?: unknown;
}

/** Takes `"type"`, `["type", captured]`, `{ type, captured }`, and those inside `{ to }` or `{ element }`. */
function selectorsOf(written: unknown): Selector[] {
  if (typeof written === "string")
    return [{ matches: nameMatcher(written.startsWith("!") ? ["*", written] : written) }];
  const withCondition = (selectors: Selector[], captured: unknown): Selector[] => {
    const values = Object.values(objectOrEmpty(captured)).map(String);
    const isOwn = values.every((value) => /^!?(?:\$\{|\{\{)/.test(value));
    const condition = !isOwn ? "other" : values.some((value) => value.startsWith("!")) ? "different" : "same";
    return values.length === 0 ? selectors : selectors.map((one) => ({ ...one, condition }));
  };
  if (Array.isArray(written)) {
    const [type, captured] = written as unknown[];
    const isPair =
      written.length === 2 &&
      typeof type === "string" &&
      isJsonObject(captured) &&
      !["type", "to", "element"].some((key) => key in captured);
    return isPair ? withCondition(selectorsOf(type), captured) : written.flatMap(selectorsOf);
  }
  const { to, element, type, types, anyOf, captured, dependency } = objectOrEmpty(written);
  const inner = to ?? element ?? type ?? types ?? anyOf;
  const { kind } = objectOrEmpty(dependency);
  return inner === undefined
    ? []
    : withCondition(selectorsOf(inner), captured).map((one) => (kind === undefined ? one : { ...one, kind }));
}
