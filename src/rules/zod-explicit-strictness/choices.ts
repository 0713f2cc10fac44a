// The edits that state a choice, each one in a form that runs on the installed zod.
import { unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { variableAt } from "../../../lib/origins/scopes.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import { insertAt, replace, replaceString } from "../../edits/edits.js";
import { isNameTaken } from "../../edits/new-imports.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Edit } from "../../runtime/problems.js";
import type { ZodObject } from "../../syntax/zod-objects.js";
import type { ZodVariant } from "./zod-variant.js";
import { isSettled } from "./shapes.js";
import { strictHazardsOf } from "./strict-hazards.js";

export type Policy = "strict" | "loose" | "strip";

interface Way {
  /** As a message shows it. */
  code: string;
  edits: Edit[];
  /** Whether it surely loads and does just what it says, so that `--fix` may apply it. */
  isProven: boolean;
}

export interface Choice extends Way {
  policy: Policy;
}

/** `strip` is the name of a `.strip()` to replace. */
export function choicesFor(
  file: LintedFile,
  object: ZodObject,
  flavour: ZodVariant,
  strip: Node | undefined,
): Choice[] {
  const { call, factory } = object;
  const { parsesEnvironment, isIntersected, isDeeplyIntersected } = strictHazardsOf(file, call);
  const mayBeStrict =
    !parsesEnvironment && !isDeeplyIntersected && !(isIntersected && flavour.strictBreaksIntersections);
  const mayUseMethod =
    flavour.hasMethods !== false && (!flavour.methodsReadShape || isSettled(file, call.arguments[0]));
  // A project's own wrapper may pass on `object` alone.
  const hasSiblings = factory.via !== undefined && sourcePathOf(factory.via.origin) === undefined;

  function wayTo(method: string, sibling?: string): Way | undefined {
    if (strip) return { code: `.${method}()`, edits: [renamed(file, strip, method)], isProven: true };
    // At the end of the chain, a method would lose `.describe()` and `.meta()`, or not exist.
    const byMethod = mayUseMethod
      ? {
          code: `.${method}()`,
          edits: [insertAt(call.range[1], `.${method}()`)],
          isProven: flavour.hasMethods === true,
        }
      : undefined;
    if (sibling === undefined || call.arguments.length === 0 || factory.steps.includes("late")) return byMethod;
    const bySibling = (edits: Edit[] | undefined): Way | undefined =>
      edits && { code: `${sibling}()`, edits, isProven: hasSiblings };
    const ways = [
      bySibling(siblingMemberEdits(file, object, sibling)),
      byMethod,
      bySibling(siblingImportEdits(file, object, sibling)),
    ];
    return ways.find((way) => way?.isProven) ?? ways.find((way) => way !== undefined);
  }

  const loose = flavour.hasLoose ? wayTo("loose", "looseObject") : wayTo("passthrough");
  const ways: [Policy, Way | undefined][] = [
    ["strict", mayBeStrict ? wayTo("strict", "strictObject") : undefined],
    // A loose side keeps the raw value of a key that the other side transforms, and zod then cannot join the two.
    ["loose", loose && { ...loose, isProven: loose.isProven && !isIntersected }],
    ["strip", wayTo("strip")],
  ];
  return ways.flatMap(([policy, way]) => (way ? { policy, ...way } : []));
}

function renamed(file: LintedFile, name: Node, text: string): Edit {
  return name.type === "Identifier" ? replace(name, text) : replaceString(file, name, text);
}

/** `z.object` to `z.strictObject`. A project's own barrel may pass on `object` alone. */
function siblingMemberEdits(file: LintedFile, { call, factory }: ZodObject, name: string): Edit[] | undefined {
  const callee = unwrapped(call.callee);
  if (callee !== factory.value.node || callee.type !== "MemberExpression") return undefined;
  if (factory.via?.isWholeReexport === true || (callee.computed && callee.property.type !== "Literal"))
    return undefined;
  return [renamed(file, callee.property, name)];
}

/** `import { object }` gains `strictObject`. */
function siblingImportEdits(file: LintedFile, { call, factory }: ZodObject, name: string): Edit[] | undefined {
  const specifier = factory.value.node.parent;
  if (specifier?.type !== "ImportSpecifier" || factory.via?.isWholeReexport === true) return undefined;
  const edits = [replace(call.callee, name)];
  const isImported = factory.via?.imported.record.bindings.some(
    ({ imported, local, typeOnly }) => imported === name && local === name && !typeOnly,
  );
  if (isImported === true && variableAt(file, call, name)?.defs[0]?.parent === specifier.parent) return edits;
  return isNameTaken(file, name) ? undefined : [insertAt(specifier.range[1], `, ${name}`), ...edits];
}
