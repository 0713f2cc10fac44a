// Finds the options of keel's rules that have no effect.
import type { JSONSchema } from "@typescript-eslint/utils";
import type { Project } from "../../../lib/architecture/project.js";
import { whyDead, type DeadSetting, type SelectorKind } from "../../../lib/conventions/unmatched-selectors.js";
import { isJsonObject } from "../../../lib/disk/json-files.js";
import { isFullyKnown } from "../../../lib/resolution/static-values.js";
import type { RuleOptionsInfo } from "../../runtime/define-rule.js";
import { selectorKindOf } from "../../runtime/option-schemas.js";

type Schema = JSONSchema.JSONSchema4;

interface Selector {
  key: string;
  kind: SelectorKind;
  text: string;
}

export function deadOptionsOf(project: Project, rule: RuleOptionsInfo, options: object): DeadSetting[] {
  const schema: Schema = { type: "object", properties: rule.options };
  const unmatched = selectorsIn(options, schema, rule.definitions ?? {}, []).flatMap(({ key, kind, text }) => {
    const cause = whyDead(project, kind, text);
    return cause === undefined ? [] : { key, text, cause };
  });
  const others = isFullyKnown(options) ? [...(rule.deadOptions?.(options, project) ?? [])] : [];
  // A convention whose glob is misspelt also selects nothing, which is the same mistake.
  const isExplained = ({ key }: DeadSetting): boolean => unmatched.some((one) => one.key.startsWith(`${key}.`));
  return [...unmatched, ...others.filter((one) => !isExplained(one))];
}

function selectorsIn(value: unknown, schema: Schema, definitions: Record<string, Schema>, path: string[]): Selector[] {
  const kind = selectorKindOf(schema);
  const key = path.join(".").replaceAll(".[", "[");
  if (kind) return [value].flat().flatMap((text) => (typeof text === "string" ? { key, kind, text } : []));
  const inside = (inner: unknown, its: Schema | undefined, ...step: string[]): Selector[] =>
    its ? selectorsIn(inner, its, definitions, [...path, ...step]) : [];
  if ("$ref" in schema) return inside(value, definitions[schema.$ref?.split("/").at(-1) ?? ""]);
  if ("anyOf" in schema) return (schema.anyOf ?? []).flatMap((choice) => inside(value, choice));
  if ("items" in schema && Array.isArray(value))
    return value.flatMap((item, index) => inside(item, schema.items as Schema, `[${index}]`));
  if (!("properties" in schema) || !isJsonObject(value)) return [];
  return Object.entries(schema.properties ?? {}).flatMap(([name, its]) =>
    value[name] === undefined ? [] : inside(value[name], its, name),
  );
}
