import type { Node } from "../../lib/ast/nodes.js";
import { ConfigError } from "../../lib/base/config-error.js";
import type { Globs } from "../../lib/globs/globs.js";
import { listOf } from "../../lib/text/phrases.js";
import { neutral, ranked, requires } from "../../lib/strictness/comparisons.js";
import { defineRule } from "../runtime/define-rule.js";
import { enclosingNamesOf } from "../syntax/enclosing-names.js";
import { flag, oneOf } from "../runtime/option-schemas.js";
import { MODULES_OPTION, zodObjectFinder } from "../syntax/zod-objects.js";
import { choicesFor, mayBreak, type Policy } from "./zod-explicit-strictness/choices.js";
import { decisionOf } from "./zod-explicit-strictness/decision.js";
import { combinationsElsewhere } from "./zod-explicit-strictness/other-files.js";
import { zodVariantOf } from "./zod-explicit-strictness/zod-variant.js";

interface Options {
  allowStrip?: boolean;
  modules?: Globs;
  fix?: Policy;
}

const EFFECTS: Record<Policy, string> = { strict: "reject them", loose: "keep them", strip: "drop them" };

export const zodExplicitStrictness = defineRule({
  name: "zod-explicit-strictness",
  description: "Require every zod object schema to say what happens to unknown keys",
  type: "problem",
  fixable: true,
  options: {
    allowStrip: flag("Whether `.strip()` counts as a choice."),
    modules: MODULES_OPTION,
    fix: oneOf(["strict", "loose", "strip"], "The choice that `--fix` makes. If omitted, there is no fix."),
  },
  strictness: { allowStrip: ranked([true, false], true), modules: requires(), fix: neutral },
  messages: {
    implicit: "This schema drops unknown keys without saying so. {{advice}}",
    refusedStrip: "This schema may not drop unknown keys. {{advice}}",
  },
  suggestions: {
    strict: "Reject unknown keys with {{code}}.",
    loose: "Keep unknown keys with {{code}}.",
    strip: "Keep dropping unknown keys, and say so with {{code}}.",
  },
  prepare({ allowStrip = true, modules, fix }: Options) {
    if (fix === "strip" && !allowStrip) {
      throw new ConfigError(
        'zod-explicit-strictness: fix: "strip" would write what allowStrip: false forbids. Change one of them.',
      );
    }
    const objectsIn = zodObjectFinder(["object"], modules);

    return function* (file) {
      // Two merged objects share the `.strip()` after them, which must be reported only once.
      const reportedStrips = new Set<Node>();
      for (const object of objectsIn(file)) {
        const { isExplicit, strip, hasCatchall = false } = decisionOf(object.call);
        if (isExplicit && (allowStrip || !strip || reportedStrips.has(strip))) continue;
        const variant = zodVariantOf(file, object);
        if (hasCatchall && variant.catchallOutranksStrip) continue;
        if (strip) reportedStrips.add(strip);
        const choices = choicesFor(file, object, variant, strip).filter(
          ({ policy }) => allowStrip || policy !== "strip",
        );
        const alternatives = choices.map(({ policy, code }) => `${code} to ${EFFECTS[policy]}`);
        const chosen = choices.find(({ policy, isProven }) => policy === fix && isProven);
        const isSafe =
          chosen &&
          (fix === "strip" ||
            !combinationsElsewhere(file, object.call).some((uses) => mayBreak(chosen.policy, uses, variant)));
        yield {
          at: strip ?? object.call.callee,
          subject: enclosingNamesOf(object.call),
          id: strip ? "refusedStrip" : "implicit",
          data: {
            advice:
              alternatives.length > 0
                ? `Use ${listOf(alternatives, "or")}.`
                : "Build it with strictObject() or looseObject().",
          },
          fix: isSafe === true ? chosen.edits : undefined,
          suggest: choices.map(({ policy, code, edits }) => ({ id: policy, data: { code }, edits })),
        };
      }
    };
  },
});
