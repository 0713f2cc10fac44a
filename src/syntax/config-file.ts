// The config file, where rules report what is wrong with the project as a whole.
import type { TSESTree } from "@typescript-eslint/utils";
import { isSettingsConfig } from "../../lib/architecture/config-files.js";
import { keyNameOf, literalTextOf, type Node, ancestorsOf } from "../../lib/ast/nodes.js";
import { walk } from "../../lib/ast/walk.js";
import type { LintedFile } from "../runtime/linted-file.js";

export const isConfigFile = ({ path }: LintedFile): boolean => isSettingsConfig(path);

export function propertyOf(object: Node | undefined, key: string): TSESTree.Property | undefined {
  const parts: Node[] = object?.type === "ObjectExpression" ? object.properties : [];
  return parts.find((part): part is TSESTree.Property => part.type === "Property" && keyNameOf(part) === key);
}

export function nodesIn({ program }: LintedFile, isWanted: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(program, (node) => {
    if (isWanted(node)) found.push(node);
  });
  return found;
}

/**
 * Finds the string literal `text` under the property `key`, in the object whose `name` is `name` if that is given.
 * Falls back to the literal anywhere in the file, if it occurs only once.
 */
export function stringIn(file: LintedFile, key: string, text: string | undefined, name?: string): Node | undefined {
  const found = nodesIn(file, (node) => text !== undefined && literalTextOf(node) === text);
  const isInPlace = (node: Node): boolean => {
    const property = [...ancestorsOf(node)].find((above) => above.type === "Property");
    if (!property || keyNameOf(property) !== key) return false;
    return name === undefined || literalTextOf(propertyOf(property.parent, "name")?.value) === name;
  };
  return found.find(isInPlace) ?? (found.length === 1 ? found[0] : undefined);
}
