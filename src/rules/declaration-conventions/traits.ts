// Turns each key of a description into a trait: a test of a declaration, and its phrase for messages.
import { isInAny } from "../../../lib/architecture/architecture.js";
import type { Node } from "../../../lib/ast/nodes.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { inclusionsOf, isExclusion, nameMatcher, pathMatcher, toList, type Globs } from "../../../lib/globs/globs.js";
import { PackageList } from "../../../lib/resolution/package-lists.js";
import { extendedBy, implementedBy } from "../../../lib/modules/heritage.js";
import { listOf, quoted, shortListOf } from "../../../lib/text/phrases.js";
import { didYouMean } from "../../../lib/text/spelling.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { lackOfCohesionOf } from "./cohesion.js";
import type { Declaration } from "./declarations.js";
import { ancestryOf } from "./inheritance.js";
import { definingExportOf, namesOf } from "./references.js";
import { typesInSignatureOf, withAliasedTypes } from "./signature-types.js";
import { combined, predicateTrait, type Trait } from "./trait.js";
import { fieldTypesOf, UNRESOLVED, returnTypesOf, type TypeNames } from "./type-names.js";
import type { Count, Description } from "./description.js";

type Builders = { [Key in keyof Description]-?: (value: NonNullable<Description[Key]>) => Trait };

function describeGlobs(globs: Globs, form: (glob: string) => string = (glob) => glob): string {
  const wanted = inclusionsOf(globs).map(form);
  const unwanted = toList(globs).flatMap((glob) => (isExclusion(glob) ? form(glob.slice(1)) : []));
  const except = unwanted.length > 0 ? ` other than ${listOf(unwanted, "and")}` : "";
  return (wanted.length > 0 ? listOf(wanted, "or") : "anything") + except;
}

const withArticle = (kind: string): string => `${kind.startsWith("i") ? "an" : "a"} ${kind}`;

const BUILDERS: Builders = {
  kind: (kinds) =>
    predicateTrait(`be ${withArticle(describeGlobs(kinds))}`, ({ kind }) => toList(kinds).includes(kind)),
  name(globs) {
    const matches = nameMatcher(globs);
    return predicateTrait(`be named ${describeGlobs(globs)}`, ({ name }) => matches(name));
  },
  files(globs) {
    const matches = pathMatcher(globs);
    return predicateTrait(`live in ${describeGlobs(globs)}`, (_, file) => matches(file.relativePath));
  },
  layer: (names) =>
    predicateTrait(`be in layer ${describeGlobs(names, quoted)}`, (_, file) =>
      isInAny(file.places, knownLayers(file, names)),
    ),
  modifiers: (all) =>
    predicateTrait(`be ${listOf(toList(all), "and")}`, ({ modifiers }) =>
      [all].flat().every((one) => modifiers.has(one)),
    ),
  decorator(globs) {
    const bare = toList(globs).map((glob) => glob.replace(/^(!?)@(?!\()/, "$1"));
    return referenceTrait(`be decorated ${describeGlobs(bare, (name) => `@${name}`)}`, bare, ({ decorators }) =>
      decorators.map(({ expression }) => expression),
    );
  },
  extends: (globs) =>
    referenceTrait(`extend ${describeGlobs(globs)}`, globs, ({ typeDeclaration }) =>
      typeDeclaration ? extendedBy(typeDeclaration) : [],
    ),
  implements: (globs) =>
    referenceTrait(`implement ${describeGlobs(globs)}`, globs, ({ typeDeclaration }) =>
      typeDeclaration ? implementedBy(typeDeclaration) : [],
    ),
  inherits(globs) {
    const matches = nameMatcher(globs);
    return {
      phrase: `inherit from ${describeGlobs(globs)}`,
      test(file, { typeDeclaration }) {
        if (!typeDeclaration) return { isMet: false };
        const { names, isOpen } = ancestryOf(file, typeDeclaration);
        const detail = names.size > 0 ? `It inherits from ${shortListOf([...names], "and")}.` : undefined;
        return { isMet: [...names].some(matches) || (isOpen ? undefined : false), detail };
      },
    };
  },
  returns: (globs) => typeTrait(`return ${describeGlobs(globs)}`, globs, returnTypesOf),
  type: (globs) => typeTrait(`be of type ${describeGlobs(globs)}`, globs, fieldTypesOf),
  typesFrom({ layer, files, packages, in: part }) {
    const [isListedFile, listedPackages] = [pathMatcher(files), new PackageList(packages)];
    const sources = [...toList(layer).map((name) => `layer "${name}"`), ...toList(files), ...toList(packages)];
    if (part !== undefined && sources.length === 0)
      throw new ConfigError('declaration-conventions: "typesFrom" needs "layer", "files" or "packages" beside "in".');
    return {
      phrase: `have a type from ${listOf(sources, "or")} in its ${part === "returns" ? "return type" : (part ?? "signature")}`,
      test(file, declaration) {
        const layers = knownLayers(file, layer);
        const isListed = (reference: Node): boolean => {
          const { target, name } = definingExportOf(file, reference) ?? {};
          if (!target) return false;
          const isInLayer = isInAny(file.project.architecture.placesOfTarget(target), layers);
          return isInLayer || file.project.matches(isListedFile, target) || listedPackages.has(target, name);
        };
        const at = typesInSignatureOf(file, declaration, part).filter((reference) =>
          withAliasedTypes(file, reference).some(isListed),
        );
        return { isMet: at.length > 0, at };
      },
    };
  },
  memberOf(description) {
    const ofOwner = allOf(description);
    const kind = description.kind === "interface" || description.kind === "type" ? description.kind : "class";
    return {
      phrase: `be in ${withArticle(kind)} that would ${ofOwner.phrase}`,
      test: (file, { owner }, isBanned) => ({ isMet: owner ? ofOwner.test(file, owner, isBanned).isMet : false }),
    };
  },
  has: (members) =>
    combined(
      [members].flat().map(({ count, ...description }) => memberCountTrait(description, count)),
      "and",
    ),
  lackOfCohesion: ({ below }) => ({
    phrase: `have a lack of cohesion (LCOM96b) below ${below}`,
    test(_, declaration) {
      const lack = lackOfCohesionOf(declaration);
      return {
        isMet: lack < below,
        detail: `It has ${Number(lack.toFixed(2))}: split it by which methods use which fields.`,
      };
    },
  }),
  not(description) {
    const inner = allOf(description);
    return {
      phrase: `not ${inner.phrase}`,
      test(file, declaration, isBanned) {
        const { isMet } = inner.test(file, declaration, !isBanned);
        return { isMet: isMet === undefined ? undefined : !isMet };
      },
    };
  },
  anyOf: (descriptions) => combined(descriptions.map(allOf), "or"),
};

export function traitsOf(description: Description): (Trait & { key: string })[] {
  // Use the key order of BUILDERS and not of the config, because some hosts sort the config's keys.
  return (Object.keys(BUILDERS) as (keyof Description)[]).flatMap((key) =>
    description[key] === undefined ? [] : { key, ...BUILDERS[key](description[key] as never) },
  );
}

export const allOf = (description: Description): Trait => combined(traitsOf(description), "and");

function referenceTrait(phrase: string, globs: Globs, referencesOf: (declaration: Declaration) => Node[]): Trait {
  const matches = nameMatcher(globs);
  return predicateTrait(phrase, (declaration, file) =>
    referencesOf(declaration).some((reference) => namesOf(file, reference).some(matches)),
  );
}

function typeTrait(
  phrase: string,
  globs: Globs,
  typesOf: (file: LintedFile, declaration: Declaration) => TypeNames[],
): Trait {
  const asksForCategory = toList(globs).some((glob) => /^[a-z]/.test(glob));
  const matches = nameMatcher(globs);
  return {
    phrase,
    test(file, declaration, isBanned) {
      const types = typesOf(file, declaration);
      const results = types.map((words) => {
        const known = words.filter((word) => word !== UNRESOLVED);
        // A type with an unknown definition can still be compared by name. The result is unknown only if the type has
        // no name, or the globs ask for a category such as `enum`.
        const isUnknown = words.includes(UNRESOLVED) && (known.length === 0 || asksForCategory);
        return known.some(matches) || (isUnknown ? undefined : false);
      });
      const isMet = results.includes(isBanned) ? isBanned : results.includes(undefined) ? undefined : !isBanned;
      const found = listOf(
        [...new Set(types.flatMap(([word = UNRESOLVED]) => (word === UNRESOLVED ? [] : word)))],
        "or",
      );
      return { isMet, detail: isBanned ? undefined : `Found: ${found}.` };
    },
  };
}

function memberCountTrait(description: Description, count: number | Count | undefined): Trait {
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
    [...toList(modifiers), describeGlobs(kind)].join(" ") +
    (count === undefined || (max < Infinity ? max : min) === 1 ? "" : "s");
  return {
    phrase: `have ${amount} ${noun}${others === "" ? "" : ` that would ${others}`}`,
    test(file, { members }, isBanned) {
      const results = members.map((one) => member.test(file, one, isBanned).isMet);
      const found = members.filter((_, index) => results[index]);
      const mayReachMin = results.filter((result) => result !== false).length >= min;
      const isMet = found.length < min && mayReachMin ? undefined : found.length >= min && found.length <= max;
      return count === undefined
        ? { isMet, at: found.map(({ at }) => at) }
        : { isMet, detail: `It has ${found.length}.` };
    },
  };
}

function knownLayers({ project }: LintedFile, names: Globs | undefined): readonly string[] {
  const known = project.architecture.layers.map(({ name }) => name);
  const unknown = toList(names).find((name) => !known.includes(name));
  if (unknown === undefined) return toList(names);
  throw new ConfigError(`declaration-conventions names the unknown layer "${unknown}".${didYouMean(unknown, known)}`);
}
