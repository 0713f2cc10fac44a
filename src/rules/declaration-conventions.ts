import { ConfigError } from "../../lib/base/config-error.js";
import { listOf, reasonsOf } from "../../lib/text/phrases.js";
import { capitalized } from "../../lib/text/words.js";
import { eachOnceSet, eachRequires, onceSet } from "../../lib/strictness/comparisons.js";
import { defineRule } from "../runtime/define-rule.js";
import type { Problem } from "../runtime/problems.js";
import { enclosingNamesOf } from "../syntax/enclosing-names.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { arrayOf, objectOf, text } from "../runtime/option-schemas.js";
import type { Declaration } from "./declaration-conventions/declarations.js";
import { candidatesFor, maySelectIn, selectorOf } from "./declaration-conventions/selection.js";
import { allOf, traitsOf } from "./declaration-conventions/traits.js";
import { unusedSelects } from "./declaration-conventions/unused-selects.js";
import { DEFINITIONS, DESCRIPTION, type Description } from "./declaration-conventions/description.js";

interface Convention {
  select: Description;
  require?: Description;
  forbid?: Description;
  because?: string;
}

type Check = (file: LintedFile, declaration: Declaration) => Iterable<Problem<"required" | "forbidden">>;

export const declarationConventions = defineRule({
  name: "declaration-conventions",
  description: "Enforce conventions on classes, interfaces, their members, functions and variables",
  type: "problem",
  options: {
    conventions: arrayOf(
      objectOf(
        {
          select: DESCRIPTION,
          require: DESCRIPTION,
          forbid: DESCRIPTION,
          because: text("The reason for this convention."),
        },
        ["select"],
      ),
      "Each selects declarations, and says what they must or may not be.",
    ),
  },
  definitions: DEFINITIONS,
  strictness: { conventions: eachRequires({ require: eachOnceSet, forbid: onceSet }, "select") },
  messages: {
    required: "{{subject}} must {{phrase}}.{{detail}}",
    forbidden: "{{subject}} may not {{phrase}}.{{detail}}",
  },
  prepare({ conventions = [] }: { conventions?: readonly Convention[] }) {
    const checks = conventions.map(checkOf);
    const candidatesIn = candidatesFor(conventions.map(({ select }) => select));
    return function* (file) {
      for (const declaration of candidatesIn(file)) {
        for (const check of checks) yield* check(file, declaration);
      }
    };
  },
  *deadOptions({ conventions = [] }, project) {
    for (const index of unusedSelects(
      project,
      conventions.map(({ select }) => select),
    ))
      yield { key: `conventions[${index}].select`, cause: "selects no declaration" };
  },
  demandsOn: ({ conventions = [] }, file) => ({
    conventions: conventions
      .filter(({ select }) => maySelectIn(file, select))
      .map(({ select, require: required, forbid, because }) => {
        const duties = [required && `must ${allOf(required).phrase}`, forbid && `may not ${allOf(forbid).phrase}`];
        return `Each ${JSON.stringify(select)} ${duties.filter(Boolean).join(", and ")}.${reasonsOf([because])}`;
      }),
  }),
});

function checkOf({ select, require: required, forbid, because }: Convention, index: number): Check {
  if (!required && !forbid)
    throw new ConfigError(`declaration-conventions: conventions[${index}] needs "require" or "forbid".`);
  const [selects, requirements, ban] = [selectorOf(select), traitsOf(required ?? {}), forbid && allOf(forbid)];

  return function* (file, declaration) {
    if (!selects(file, declaration)) return;
    const problem = (
      phrase: string,
      details: readonly (string | undefined)[],
    ): Pick<Problem<never>, "data" | "because"> => ({
      data: {
        subject: labelOf(declaration),
        phrase,
        detail: details.map((detail) => (detail === undefined ? "" : ` ${detail}`)).join(""),
      },
      because: [because],
    });

    const unmet = requirements
      .map((trait) => ({ ...trait, ...trait.test(file, declaration, false) }))
      .filter(({ isMet }) => isMet === false);
    if (unmet.length > 0) {
      yield {
        at: declaration.at,
        subject: unmet.map(({ key }) => `${fullNameOf(declaration)} lacks ${key}`),
        id: "required",
        ...problem(
          listOf(
            unmet.map(({ phrase }) => phrase),
            "and",
          ),
          unmet.map(({ detail }) => detail),
        ),
      };
    }
    const banned = ban?.test(file, declaration, true);
    if (!ban || banned?.isMet !== true) return;
    const places = banned.at !== undefined && banned.at.length > 0 ? new Set(banned.at) : [declaration.at];
    const subject = `${fullNameOf(declaration)} has ${Object.keys(forbid ?? {})
      .sort()
      .join(", ")}`;
    for (const at of places) yield { at, subject, id: "forbidden", ...problem(ban.phrase, [banned.detail]) };
  };
}

const ownNameOf = ({ name, owner }: Declaration): string => [owner?.name, name].filter(Boolean).join(".");
const fullNameOf = (declaration: Declaration): string => ownNameOf(declaration) || enclosingNamesOf(declaration.at);

/** How a message names the declaration. */
function labelOf(declaration: Declaration): string {
  const [full, { kind }] = [ownNameOf(declaration), declaration];
  return full === "" ? `This ${kind}` : `${capitalized(kind)} \`${full}\``;
}
