// The edits that make a schema's handling of unknown keys explicit, each in a form that the installed zod supports.
import { unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { variableAt } from "../../../lib/origins/scopes.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import { insertAt, replace, replaceString } from "../../edits/edits.js";
import { isNameTaken } from "../../edits/new-imports.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Edit } from "../../runtime/problems.js";
import type { ZodObject } from "../../syntax/zod-objects.js";
import type { ZodVariant } from "./zod-variant.js";
import type { Combinations } from "./schema-flow.js";
import { isShapeFinal } from "./shapes.js";
import { strictHazardsOf } from "./strict-hazards.js";

export type Policy = "strict" | "loose" | "strip";

interface Rewrite {
  /** The code to show in the message. */
  code: string;
  edits: Edit[];
  /** Whether the edited schema is certain to load and to change nothing else, so that `--fix` may apply the edits. */
  isProven: boolean;
}

export interface Choice extends Rewrite {
  policy: Policy;
}

/** `strip` is the method name node of a `.strip()` call to replace. */
export function choicesFor(
  file: LintedFile,
  object: ZodObject,
  variant: ZodVariant,
  strip: Node | undefined,
): Choice[] {
  const { call, factory } = object;
  const hazards = strictHazardsOf(file, call);
  const mayBeStrict = !hazards.parsesEnvironment && !breaksStrict(hazards, variant);
  const mayUseMethod =
    variant.hasMethods !== false && (!variant.methodsReadShape || isShapeFinal(file, call.arguments[0]));
  // A project's own wrapper may export `object` without `strictObject` and `looseObject`.
  const hasSiblings = factory.via !== undefined && sourcePathOf(factory.via.origin) === undefined;

  function rewriteTo(method: string, sibling?: string): Rewrite | undefined {
    if (strip) return { code: `.${method}()`, edits: [renamed(file, strip, method)], isProven: true };
    // Insert the method right after `object()`. At the end of the chain, it would drop `.describe()` and `.meta()`, or
    // might not exist.
    const byMethod = mayUseMethod
      ? {
          code: `.${method}()`,
          edits: [insertAt(call.range[1], `.${method}()`)],
          isProven: variant.hasMethods === true,
        }
      : undefined;
    if (sibling === undefined || call.arguments.length === 0 || factory.steps.includes("late")) return byMethod;
    const bySibling = (edits: Edit[] | undefined): Rewrite | undefined =>
      edits && { code: `${sibling}()`, edits, isProven: hasSiblings };
    const rewrites = [
      bySibling(siblingMemberEdits(file, object, sibling)),
      byMethod,
      bySibling(siblingImportEdits(file, object, sibling)),
    ];
    return rewrites.find((rewrite) => rewrite?.isProven) ?? rewrites.find((rewrite) => rewrite !== undefined);
  }

  const loose = variant.hasLoose ? rewriteTo("loose", "looseObject") : rewriteTo("passthrough");
  const rewrites: [Policy, Rewrite | undefined][] = [
    ["strict", mayBeStrict ? rewriteTo("strict", "strictObject") : undefined],
    ["loose", loose],
    ["strip", rewriteTo("strip")],
  ];
  return rewrites.flatMap(([policy, rewrite]) =>
    rewrite ? { policy, ...rewrite, isProven: rewrite.isProven && !mayBreak(policy, hazards, variant) } : [],
  );
}

const breaksStrict = (uses: Combinations, variant: ZodVariant): boolean =>
  uses.receivesFromPipe || uses.isDeeplyIntersected || (uses.isIntersected && variant.strictBreaksIntersections);

/** Whether the policy could make a combination of schemas refuse an input that has only keys known to one of them. */
export function mayBreak(policy: Policy, uses: Combinations, variant: ZodVariant): boolean {
  if (policy === "strip") return false;
  // A loose side keeps the raw value of a key that the other side transforms, and zod then cannot join the two.
  return uses.isPiped || (policy === "loose" ? uses.isIntersected : breaksStrict(uses, variant));
}

function renamed(file: LintedFile, name: Node, text: string): Edit {
  return name.type === "Identifier" ? replace(name, text) : replaceString(file, name, text);
}

/**
 * Changes `z.object` to, for example, `z.strictObject`. Skips a project's own barrel, which may export only `object`.
 */
function siblingMemberEdits(file: LintedFile, { call, factory }: ZodObject, name: string): Edit[] | undefined {
  const callee = unwrapped(call.callee);
  if (callee !== factory.value.node || callee.type !== "MemberExpression") return undefined;
  if (factory.via?.isWholeReexport === true || (callee.computed && callee.property.type !== "Literal"))
    return undefined;
  return [renamed(file, callee.property, name)];
}

/** Adds, for example, `strictObject` to `import { object }`, and calls it instead. */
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
