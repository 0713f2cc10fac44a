import type { CompiledLayer } from "../../lib/architecture/architecture.js";
import { alwaysAllowedTest, crossingsOf, mayImportAnything } from "../../lib/architecture/crossings.js";
import {
  appliesTo,
  forbiddenReachOf,
  namedLayerOf,
  REACH_KEYS,
  type ReachKey,
} from "../../lib/architecture/layer-reach.js";
import { tagViolationOf } from "../../lib/conventions/tag-constraints.js";
import { usedExportsOf, usedMembersOf } from "../../lib/origins/module-values.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { exportSuffixOf, packageNameFor } from "../../lib/resolution/package-lists.js";
import { isRelative } from "../../lib/resolution/specifiers.js";
import { IMPORT_TYPE_SUGGESTION, typeImportRepair } from "../edits/type-imports.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { about, type Problem } from "../runtime/problems.js";
import { chainProblem, describeChain, UNREAD_MESSAGE } from "../syntax/chains.js";
import { reasonAboutImportersOf, reasonsFor } from "./no-cross-layer-import/reasons.js";
import { describeConstraintsOn, describeTagViolation } from "./no-cross-layer-import/tag-wording.js";
import { describeCrossing } from "./no-cross-layer-import/wording.js";

const NAME = "no-cross-layer-import";

const messages = {
  layer: '{{importer}} may not import {{target}}, which is in layer "{{to}}".{{via}} {{advice}}',
  slice: 'Slice "{{fromSlice}}" may not import {{target}}, which is in slice "{{toSlice}}".{{via}} {{advice}}',
  package: '{{importer}} may not import the package "{{target}}".{{via}} {{advice}}',
  reach:
    'Layer "{{from}}" may not load {{forbidden}} at run time, and this import does: {{chain}}. Remove one import of that chain, or move what is needed to a file that does not load it.',
  eager:
    'Layer "{{from}}" may load {{forbidden}} only on demand, and this import loads it eagerly: {{chain}}. Make one import of that chain a dynamic import().',
  tags: 'Project "{{from}}" may not import {{target}}. {{advice}}',
  unread: UNREAD_MESSAGE,
  unmapped:
    '"{{specifier}}" is neither a package nor a mapped alias, so its layer cannot be checked. Map it in the "paths" of tsconfig.json, the "imports" of package.json, or settings.keel.aliases.',
};

type LayerProblem = Problem<keyof typeof messages, "importType">;

export const noCrossLayerImport = defineRule({
  name: NAME,
  description: "Enforce which layers, slices and packages each layer may import",
  type: "problem",
  fixable: true,
  options: {},
  strictness: {},
  messages,
  suggestions: IMPORT_TYPE_SUGGESTION,
  readsWholeProject: (_, { project }) =>
    project.settings.depConstraints?.some(({ notDependOnLibsWithTags }) => notDependOnLibsWithTags) === true,
  prepare: () =>
    function* (file, ruleId) {
      const { places, project } = file;
      const isUnrestricted = mayImportAnything(project.architecture, places);
      const hasTagConstraints = project.settings.depConstraints !== undefined;
      if (isUnrestricted && places.length === 0 && !hasTagConstraints) return;
      const isAlwaysAllowed = alwaysAllowedTest(project, places);
      const limitsReach = places.some(({ layer }) => layer.mayNotReach ?? layer.lazyOnly);
      for (const imported of file.imports) {
        if (isUnrestricted && !hasTagConstraints && isRelative(imported.specifier)) continue;
        const direct = isAlwaysAllowed(imported.target)
          ? undefined
          : (crossingIn(file, imported, ruleId) ?? unmappedIn(file, imported));
        const problem = direct ?? (limitsReach || hasTagConstraints ? indirectProblemIn(file, imported) : undefined);
        if (problem) yield problem;
      }
    },
  demandsOn: (_, { project, path }) => ({ bans: describeConstraintsOn(project, path) }),
});

function crossingIn(file: LintedFile, imported: FileImport, ruleId: string): LayerProblem | undefined {
  const crossings = crossingsOf(
    file.project,
    file.places,
    imported,
    () => usedExportsOf(file, imported),
    (name) => usedMembersOf(file, imported, name),
  );
  // One import may take names from several files behind a barrel, of which only some are frozen.
  const subjects = crossings.map(
    ({ target, denial }) => file.project.nameOf(target) + exportSuffixOf(denial.exportName),
  );
  const namesOf = (subject: string): (string | undefined)[] =>
    crossings.flatMap(({ name, denial }, index) => (subjects[index] === subject ? [name ?? denial.exportName] : []));
  const rule = file.storedNameOf({ id: ruleId, name: NAME });
  const isFrozen = (subject = ""): boolean => file.baseline.covers(rule, subject, { imported, namesOf });
  const first = crossings.find((_, index) => !isFrozen(subjects[index])) ?? crossings[0];
  if (!first) return undefined;
  return {
    at: imported.source,
    subject: subjects,
    imported,
    namesOf,
    denied: crossings.map(({ target, dimensions }) => ({ target, dimensions: dimensions.map(({ name }) => name) })),
    hides: () => indirectProblemIn(file, imported),
    ...describeCrossing(file, imported, first),
    because: reasonsFor(first.denial, file.places),
    ...(crossings.every(({ denial }) => denial.typesMayCross) && typeImportRepair(file, imported)),
  };
}

function unmappedIn(file: LintedFile, imported: FileImport): LayerProblem | undefined {
  if (imported.target.kind !== "unmapped" || file.places.length === 0) return undefined;
  return { ...about(file, imported), id: "unmapped", data: { specifier: imported.specifier } };
}

/** A forbidden chain of imports, or else a violation of `depConstraints`. */
function indirectProblemIn(
  file: LintedFile,
  imported: FileImport,
  keys: readonly ReachKey[] = REACH_KEYS,
): LayerProblem | undefined {
  for (const [index, key] of keys.entries()) {
    for (const { layer } of file.places) {
      const problem = layer[key] && appliesTo(file.project, key, file.path) && chainAgainst(file, imported, layer, key);
      if (problem) return { ...problem, hides: () => indirectProblemIn(file, imported, keys.slice(index + 1)) };
    }
  }
  return tagProblemIn(file, imported);
}

function tagProblemIn(file: LintedFile, imported: FileImport): LayerProblem | undefined {
  const violation = tagViolationOf(file.project, file.path, imported.target);
  const target = file.project.nameOf(imported.target);
  return (
    violation && {
      ...about(file, imported),
      subject: `depConstraints: ${target}`,
      id: "tags",
      data: { from: violation.from.name, target, advice: describeTagViolation(violation) },
      because: [violation.constraint?.because],
    }
  );
}

function chainAgainst(
  file: LintedFile,
  imported: FileImport,
  layer: CompiledLayer,
  key: ReachKey,
): LayerProblem | undefined {
  return chainProblem(file, imported, forbiddenReachOf(file.project, layer, key), (chain): LayerProblem => {
    const last = chain.targets.at(-1) ?? imported.target;
    const reached = namedLayerOf(file.project, layer, key, last);
    const forbidden = reached
      ? `layer "${reached.name}"`
      : `the package "${packageNameFor(last) + exportSuffixOf(chain.name)}"`;
    return {
      at: imported.source,
      imported,
      subject: `${key}: ${file.project.nameOf(imported.target)}`,
      id: chain.unread !== undefined ? "unread" : key === "lazyOnly" ? "eager" : "reach",
      data: { ...describeChain(file, chain), from: layer.name, forbidden },
      because: [layer.because ?? reasonAboutImportersOf(reached)],
      ...typeImportRepair(file, imported),
    };
  });
}
