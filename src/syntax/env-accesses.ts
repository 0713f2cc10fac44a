// Each place where the linted file touches environment variables, and which ones.
import type { Node } from "../../lib/ast/nodes.js";
import { groupBy, once } from "../../lib/base/memo.js";
import { ENVIRONMENT } from "../../lib/capabilities/catalog.js";
import { fromFrameworks } from "../../lib/frameworks/frameworks.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import { Capability } from "../../lib/origins/capability-uses.js";
import { usedValueNamesOf, valuesOf } from "../../lib/origins/module-values.js";
import { displayNameOf } from "../../lib/origins/origins.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { constantTextOf, isWritten, outermostOf, usesOf, type Use, type Value } from "../../lib/origins/uses.js";
import type { LintedFile } from "../runtime/linted-file.js";

export interface EnvAccess {
  node: Node;
  /** `undefined` stands for variables that the code does not name. */
  variables: (string | undefined)[];
  /** What `node` is: `env.A`, `env.get("A")`, an object being destructured, the whole object, or anything else. */
  form: "member" | "getter" | "destructured" | "whole" | "other";
  /** The access sets or deletes the variable without reading it. */
  isWrite?: boolean;
  /** The access goes through `import.meta.env`. */
  isImportMetaEnv?: boolean;
}

const environment = once(() => new Capability(ENVIRONMENT));
const GETTERS = fromFrameworks(({ env }) => env?.getters);
const METHODS_TAKING_A_NAME = new Set(["get", "set", "has", "delete", "hasOwnProperty"]);

export function envAccessesIn(file: LintedFile): EnvAccess[] {
  if (!/\benv\b/.test(file.text)) return [];
  const imported = environment()
    .importsIn(file)
    .flatMap((one) => accessesBy(file, one.imported));
  return [
    ...imported,
    ...environment()
      .matchesIn(file)
      .flatMap((match) => {
        const isImportMetaEnv = displayNameOf(match) === "import.meta.env";
        return accessesThrough(file, match.value).map((access) => ({ ...access, isImportMetaEnv }));
      }),
  ];
}

/** The accesses made by importing a module whose exports are the variables. It may also export a getter. */
function accessesBy(file: LintedFile, imported: FileImport): EnvAccess[] {
  const names = usedValueNamesOf(file, imported);
  const getter = valuesOf(imported).find(({ name }) => GETTERS.includes(name));
  const calls = (getter ? usesOf(file, getter.value) : []).map((use): EnvAccess => {
    const [first] = use.kind === "call" && "arguments" in use.call ? use.call.arguments : [];
    return { node: use.node, variables: [first && constantTextOf(file, first)], form: "other" };
  });
  const variables = names
    .filter((name) => name !== getter?.name)
    .map((name) => (name === EVERYTHING ? undefined : name));
  return [{ node: imported.source, variables, form: "other" }, ...calls];
}

function accessesThrough(file: LintedFile, env: Value): EnvAccess[] {
  const byPattern = groupBy(usesOf(file, env), ({ node }) =>
    node.type === "Property" || node.type === "RestElement" ? node.parent : undefined,
  );
  return [...byPattern].flatMap(([pattern, uses]): EnvAccess[] => {
    if (!pattern) return uses.flatMap((use) => accessAt(file, use) ?? []);
    const variables = uses.map((use) => (use.kind === "member" ? use.name : undefined));
    const source = pattern.parent?.type === "VariableDeclarator" ? pattern.parent.init : undefined;
    return [{ node: source ?? pattern, variables, form: source ? "destructured" : "other" }];
  });
}

function accessAt(file: LintedFile, use: Use): EnvAccess | undefined {
  if (use.kind === "probe") return undefined;
  if (use.kind !== "member") {
    const { parent } = outermostOf(use.node);
    const isLookup = parent?.type === "BinaryExpression" && parent.operator === "in";
    return isLookup
      ? { node: parent, variables: [constantTextOf(file, parent.left)], form: "other" }
      : { node: use.node, variables: [undefined], form: "whole" };
  }
  const { node } = use.value;
  const call = node.parent?.type === "CallExpression" && node.parent.callee === node ? node.parent : undefined;
  if (!call) return { node, variables: [use.name], form: "member", isWrite: isOnlyWritten(node) };
  const [first] = call.arguments;
  if (!first || !METHODS_TAKING_A_NAME.has(use.name ?? ""))
    return { node: call, variables: [undefined], form: "whole" };
  const isWrite = use.name === "set" || use.name === "delete";
  return {
    node: call,
    variables: [constantTextOf(file, first)],
    form: use.name === "get" ? "getter" : "other",
    isWrite,
  };
}

/** Whether the variable is written without being read. `env.A ??= "a"` does both. */
function isOnlyWritten(node: Node): boolean {
  const { parent } = outermostOf(node);
  const readsFirst =
    parent?.type === "AssignmentExpression" ? parent.operator !== "=" : parent?.type === "UpdateExpression";
  return isWritten(node) && !readsFirst;
}
