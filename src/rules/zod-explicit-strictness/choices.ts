// The edits that state a choice, each one in a form that runs on the installed zod.
import { unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { insertAt, replace, replaceString, type Edit } from "../../syntax/edits.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import { isNameTaken } from "../../syntax/new-imports.js";
import { variableAt } from "../../syntax/scopes.js";
import { initialValueOf } from "../../syntax/uses.js";
import type { ZodObject } from "../../syntax/zod-objects.js";
import { flavourOf } from "./flavour.js";
import { strictHazardsOf } from "./strict-hazards.js";

export type Policy = "strict" | "loose" | "strip";

interface Way {
  /** As a message shows it. */
  code: string;
  edits: Edit[];
}

export interface Choice extends Way {
  policy: Policy;
}

/** `strip` is the name of a `.strip()` to replace. */
export function choicesFor(file: LintedFile, object: ZodObject, strip: Node | undefined): Choice[] {
  const flavour = flavourOf(file, object.factory.via?.origin);
  const { parsesEnvironment, isIntersected } = strictHazardsOf(file, object.call);
  const mayBeStrict = !parsesEnvironment && !(isIntersected && flavour.strictBreaksIntersections);
  const mayUseMethod = flavour.hasMethods && !(flavour.methodsReadGetters && mayHaveGetter(file, object));

  function wayTo(method: string, factory?: string): Way | undefined {
    if (strip) return { code: `.${method}()`, edits: [renamed(file, strip, method)] };
    // At the end of the chain, a method would lose `.describe()` and `.meta()`, or not exist.
    const byMethod = mayUseMethod
      ? { code: `.${method}()`, edits: [insertAt(object.call.range[1], `.${method}()`)] }
      : undefined;
    if (factory === undefined || object.call.arguments.length === 0) return byMethod;
    return bySiblingMember(file, object, factory) ?? byMethod ?? bySiblingImport(file, object, factory);
  }

  const ways: [Policy, Way | undefined][] = [
    ["strict", mayBeStrict ? wayTo("strict", "strictObject") : undefined],
    ["loose", flavour.hasLoose ? wayTo("loose", "looseObject") : wayTo("passthrough")],
    ["strip", wayTo("strip")],
  ];
  return ways.flatMap(([policy, way]) => (way ? { policy, ...way } : []));
}

function renamed(file: LintedFile, name: Node, text: string): Edit {
  return name.type === "Identifier" ? replace(name, text) : replaceString(file, name, text);
}

function mayHaveGetter(file: LintedFile, { call }: ZodObject): boolean {
  const argument = call.arguments[0] && unwrapped(call.arguments[0]);
  const shape = argument?.type === "Identifier" ? initialValueOf(file, argument) : argument;
  return (
    argument !== undefined &&
    (shape?.type !== "ObjectExpression" ||
      shape.properties.some((part) => part.type === "Property" && part.kind === "get"))
  );
}

/** `z.object` to `z.strictObject`. A project's own barrel may pass on `object` alone. */
function bySiblingMember(file: LintedFile, { call, factory }: ZodObject, name: string): Way | undefined {
  const callee = unwrapped(call.callee);
  if (callee !== factory.value.node || callee.type !== "MemberExpression") return undefined;
  if (factory.via?.isWholeReexport === true || (callee.computed && callee.property.type !== "Literal"))
    return undefined;
  return { code: `${name}()`, edits: [renamed(file, callee.property, name)] };
}

/** `import { object }` gains `strictObject`. */
function bySiblingImport(file: LintedFile, { call, factory }: ZodObject, name: string): Way | undefined {
  const specifier = factory.value.node.parent;
  if (specifier?.type !== "ImportSpecifier" || factory.via?.isWholeReexport === true) return undefined;
  const edits = [replace(call.callee, name)];
  const isImported = factory.via?.imported.record.bindings.some(
    ({ imported, local, typeOnly }) => imported === name && local === name && !typeOnly,
  );
  if (isImported === true && variableAt(file, call, name)?.defs[0]?.parent === specifier.parent)
    return { code: `${name}()`, edits };
  return isNameTaken(file, name)
    ? undefined
    : { code: `${name}()`, edits: [insertAt(specifier.range[1], `, ${name}`), ...edits] };
}
