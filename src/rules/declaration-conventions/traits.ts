// Turns each key of a description into a test of a declaration, with the words for it.
import { isInAny } from "../../../lib/architecture/architecture.js";
import type { Node } from "../../../lib/ast/nodes.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { inclusionsOf, isExclusion, nameMatcher, pathMatcher, toList, type Globs } from "../../../lib/globs/globs.js";
import { packageMatcher } from "../../../lib/globs/packages.js";
import { extendedBy, implementedBy } from "../../../lib/modules/heritage.js";
import { listOf, quoted, shortListOf } from "../../../lib/text/phrases.js";
import { didYouMean } from "../../../lib/text/spelling.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { lackOfCohesionOf } from "./cohesion.js";
import type { Declaration } from "./declarations.js";
import { ancestryOf } from "./inheritance.js";
import { definingTargetOf, namesOf, typesInSignatureOf } from "./references.js";
import { combined, simple, type Trait } from "./trait.js";
import { fieldTypesOf, OPEN, returnTypesOf, type TypeNames } from "./type-names.js";
import type { Count, Description } from "./vocabulary.js";

type Builders = { [Key in keyof Description]-?: (value: NonNullable<Description[Key]>) => Trait };

const either = (globs: Globs, form: (glob: string) => string = (glob) => glob): string => {
  const [wanted, unwanted] = [inclusionsOf(globs), toList(globs).filter(isExclusion)];
  const except =
    unwanted.length > 0
      ? ` other than ${listOf(
          unwanted.map((glob) => form(glob.slice(1))),
          "and",
        )}`
      : "";
  return (wanted.length > 0 ? listOf(wanted.map(form), "or") : "anything") + except;
};
const withArticle = (kind: string): string => `${kind.startsWith("i") ? "an" : "a"} ${kind}`;
const BUILDERS: Builders = {
  kind: (kinds) => simple(`be ${withArticle(either(kinds))}`, ({ kind }) => toList(kinds).includes(kind)),
  name(globs) {
    const matches = nameMatcher(globs);
    return simple(`be named ${either(globs)}`, ({ name }) => matches(name));
  },
  files(globs) {
    const matches = pathMatcher(globs);
    return simple(`live in ${either(globs)}`, (_, file) => matches(file.relativePath));
  },
  layer: (names) =>
    simple(`be in layer ${either(names, quoted)}`, (_, file) => isInAny(file.places, knownLayers(file, names))),
  modifiers: (all) =>
    simple(`be ${listOf(toList(all), "and")}`, ({ modifiers }) => [all].flat().every((one) => modifiers.has(one))),
  decorator(globs) {
    const bare = toList(globs).map((glob) => glob.replace(/^(!?)@(?!\()/, "$1"));
    return referring(`be decorated ${either(bare, (name) => `@${name}`)}`, bare, ({ decorators }) =>
      decorators.map(({ expression }) => expression),
    );
  },
  extends: (globs) => referring(`extend ${either(globs)}`, globs, ({ heir }) => (heir ? extendedBy(heir) : [])),
  implements: (globs) =>
    referring(`implement ${either(globs)}`, globs, ({ heir }) => (heir ? implementedBy(heir) : [])),
  inherits(globs) {
    const matches = nameMatcher(globs);
    return {
      phrase: `inherit from ${either(globs)}`,
      test(file, { heir }) {
        if (!heir) return { holds: false };
        const { names, isOpen } = ancestryOf(file, heir);
        const detail = names.size > 0 ? `It inherits from ${shortListOf([...names], "and")}.` : undefined;
        return { holds: [...names].some(matches) || (isOpen ? undefined : false), detail };
      },
    };
  },
  returns: (globs) => typed(`return ${either(globs)}`, globs, returnTypesOf),
  type: (globs) => typed(`be of type ${either(globs)}`, globs, fieldTypesOf),
  typesFrom({ layer, files, packages, in: part }) {
    const [isListedFile, isListedPackage] = [pathMatcher(files), packageMatcher(packages)];
    const homes = [...toList(layer).map((name) => `layer "${name}"`), ...toList(files), ...toList(packages)];
    if (part !== undefined && homes.length === 0)
      throw new ConfigError('declaration-conventions: "typesFrom" needs "layer", "files" or "packages" beside "in".');
    return {
      phrase: `have a type from ${listOf(homes, "or")} in its ${part === "returns" ? "return type" : (part ?? "signature")}`,
      test(file, declaration) {
        const layers = knownLayers(file, layer);
        const at = typesInSignatureOf(declaration, part).filter((reference) => {
          const home = definingTargetOf(file, reference);
          if (!home) return false;
          const isInLayer = isInAny(file.project.architecture.placesOfTarget(home), layers);
          return isInLayer || file.project.matches(isListedFile, home) || isListedPackage(home.packageSpecifier ?? "");
        });
        return { holds: at.length > 0, at };
      },
    };
  },
  memberOf(description) {
    const ofClass = allOf(description);
    return {
      phrase: `be in ${description.kind === "interface" ? "an interface" : "a class"} that would ${ofClass.phrase}`,
      test: (file, { owner }, isBanned) => ({ holds: owner ? ofClass.test(file, owner, isBanned).holds : false }),
    };
  },
  has: (members) =>
    combined(
      [members].flat().map(({ count, ...description }) => having(description, count)),
      "and",
    ),
  lackOfCohesion: ({ below }) => ({
    phrase: `have a lack of cohesion (LCOM96b) below ${below}`,
    test(_, declaration) {
      const lack = lackOfCohesionOf(declaration);
      return {
        holds: lack < below,
        detail: `It has ${Number(lack.toFixed(2))}: split it by which methods use which fields.`,
      };
    },
  }),
  not(description) {
    const inner = allOf(description);
    return {
      phrase: `not ${inner.phrase}`,
      test(file, declaration, isBanned) {
        const { holds } = inner.test(file, declaration, !isBanned);
        return { holds: holds === undefined ? undefined : !holds };
      },
    };
  },
  anyOf: (descriptions) => combined(descriptions.map(allOf), "or"),
};

export function traitsOf(description: Description): (Trait & { key: string })[] {
  // The vocabulary's order, not the config's: some hosts sort keys.
  return (Object.keys(BUILDERS) as (keyof Description)[]).flatMap((key) =>
    description[key] === undefined ? [] : { key, ...BUILDERS[key](description[key] as never) },
  );
}

export const allOf = (description: Description): Trait => combined(traitsOf(description), "and");

function referring(phrase: string, globs: Globs, referencesOf: (declaration: Declaration) => Node[]): Trait {
  const matches = nameMatcher(globs);
  return simple(phrase, (declaration, file) =>
    referencesOf(declaration).some((reference) => namesOf(file, reference).some(matches)),
  );
}

function typed(
  phrase: string,
  globs: Globs,
  typesOf: (file: LintedFile, declaration: Declaration) => TypeNames[],
): Trait {
  const asksForNature = toList(globs).some((glob) => /^[a-z]/.test(glob));
  const matches = nameMatcher(globs);
  return {
    phrase,
    test(file, declaration, isBanned) {
      const types = typesOf(file, declaration);
      const verdicts = types.map((words) => {
        const known = words.filter((word) => word !== OPEN);
        // A type that cannot be looked into still has a name, to hold against other names.
        const isOpen = words.includes(OPEN) && (known.length === 0 || asksForNature);
        return known.some(matches) || (isOpen ? undefined : false);
      });
      const holds = verdicts.includes(isBanned) ? isBanned : verdicts.includes(undefined) ? undefined : !isBanned;
      const found = listOf([...new Set(types.flatMap(([word = OPEN]) => (word === OPEN ? [] : word)))], "or");
      return { holds, detail: isBanned ? undefined : `Found: ${found}.` };
    },
  };
}

function having(description: Description, count: number | Count | undefined): Trait {
  const { min = 0, max = Infinity } = typeof count === "number" ? { min: count, max: count } : (count ?? { min: 1 });
  const { kind = "member", modifiers, ...rest } = description;
  const [member, others] = [allOf(description), allOf(rest).phrase];
  const amount =
    count === undefined
      ? "any"
      : min === max
        ? `exactly ${min}`
        : listOf([min > 0 ? `at least ${min}` : [], max < Infinity ? `at most ${max}` : []].flat(), "and");
  const noun =
    [...toList(modifiers), either(kind)].join(" ") +
    (count === undefined || (max < Infinity ? max : min) === 1 ? "" : "s");
  return {
    phrase: `have ${amount} ${noun}${others === "" ? "" : ` that would ${others}`}`,
    test(file, { members }, isBanned) {
      const verdicts = members.map((one) => member.test(file, one, isBanned).holds);
      const found = members.filter((_, index) => verdicts[index]);
      const mayReach = verdicts.filter((verdict) => verdict !== false).length >= min;
      const holds = found.length < min && mayReach ? undefined : found.length >= min && found.length <= max;
      return count === undefined
        ? { holds, at: found.map(({ at }) => at) }
        : { holds, detail: `It has ${found.length}.` };
    },
  };
}

function knownLayers({ project }: LintedFile, names: Globs | undefined): readonly string[] {
  const known = project.architecture.layers.map(({ name }) => name);
  const unknown = toList(names).find((name) => !known.includes(name));
  if (unknown === undefined) return toList(names);
  throw new ConfigError(`declaration-conventions names the unknown layer "${unknown}".${didYouMean(unknown, known)}`);
}
