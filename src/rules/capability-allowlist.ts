import { importableGlobsAmong } from "../../lib/advice/usable-layers.js";
import { CONSEQUENCES, objectionTo, plannedImport } from "../../lib/advice/objections.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { BUILT_IN_CAPABILITIES } from "../../lib/capabilities/catalog.js";
import { whyDead } from "../../lib/conventions/unmatched-selectors.js";
import { inclusionsOf, nameMatcher, pathMatcher, toList, type Globs } from "../../lib/globs/globs.js";
import { Capability, type CapabilityUse } from "../../lib/origins/capability-uses.js";
import { valuesOf } from "../../lib/origins/module-values.js";
import type { Node } from "../../lib/ast/nodes.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { usesOf, type Use } from "../../lib/origins/uses.js";
import { exportSuffixOf, packageNameFor } from "../../lib/resolution/package-lists.js";
import { existingFile } from "../../lib/resolution/target.js";
import { listOf, reasonsOf } from "../../lib/text/phrases.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { eachRequires, permits, requires } from "../../lib/strictness/comparisons.js";
import { importTypeEdits } from "../edits/type-imports.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { arrayOf, fileGlobs, globs, nameGlobs, objectOf, packageGlobs, text } from "../runtime/option-schemas.js";
import type { Problem } from "../runtime/problems.js";
import { callerAround } from "./capability-allowlist/callers.js";
import { constructionsOf } from "./capability-allowlist/constructions.js";

interface Restriction {
  name: string;
  allow?: Globs;
  use?: string;
  globals?: Globs;
  packages?: Globs;
  members?: Globs;
  properties?: Globs;
  constructs?: Globs;
  notInside?: Globs;
  because?: string;
}

const DOTTED_PATH = /^[\p{ID_Continue}$]+(?:\.(?:[\p{ID_Continue}$]+|\*\*?|\(\)))*$/u;

export const capabilityAllowlist = defineRule({
  name: "capability-allowlist",
  description: "Keep a capability, such as the network or raw SQL, in the files meant for it",
  type: "problem",
  options: {
    capabilities: arrayOf(
      objectOf(
        {
          name: text("A built-in capability, or a name for your own."),
          allow: fileGlobs("Files that may use it."),
          use: text("The module to use instead, which the message names."),
          globals: globs("Globals that grant it, such as `Date.now`."),
          packages: packageGlobs("Packages that grant it."),
          members: nameGlobs("Method names that grant it, on any object."),
          properties: nameGlobs("Property names that grant it when they are read or written, on any object."),
          constructs: globs("Classes that may not be constructed, such as `Error` or `pg#Pool`."),
          notInside: nameGlobs("Ban it only in callbacks of these functions, and in methods with these decorators."),
          because: text("The reason for this capability."),
        },
        ["name"],
      ),
      "The capabilities to restrict.",
    ),
  },
  strictness: {
    capabilities: eachRequires(
      {
        allow: permits(),
        use: permits(),
        globals: requires(),
        packages: requires(),
        members: requires(),
        properties: requires(),
        constructs: requires(),
        notInside: requires("**"),
      },
      "name",
    ),
  },
  messages: {
    outsideAllowlist: 'This file may not use {{used}}, which is the capability "{{name}}". {{advice}}',
    inside: '{{used}} is the capability "{{name}}", which may not be used inside {{caller}}. {{advice}}',
  },
  prepare({ capabilities = [] }: { capabilities?: readonly Restriction[] }) {
    const checks = capabilities.map(checkOf);
    return (file) => checks.flatMap((check) => [...check(file)]);
  },
  *deadOptions({ capabilities = [] }, project) {
    for (const [index, { globals, constructs, use = "" }] of capabilities.entries()) {
      const keyOf = (name: string): string => `capabilities[${index}].${name}`;
      for (const text of toList(globals).filter((path) => !DOTTED_PATH.test(path)))
        yield { key: keyOf("globals"), text, cause: "is not a dotted path such as Date.now" };
      for (const text of toList(constructs).filter((name) => /^\S+\/\S+#/.test(name))) {
        const cause = whyDead(project, "modules", text.replace(/#.*/, ""));
        if (cause !== undefined) yield { key: keyOf("constructs"), text, cause };
      }
      // `use` may also be a few words of advice.
      const cause = /^\S+\/\S+$/.test(use) ? whyDead(project, "modules", use) : undefined;
      if (cause !== undefined) yield { key: keyOf("use"), text: use, cause };
    }
  },
  demandsOn: ({ capabilities = [] }, file) => ({
    bans: capabilities
      .filter(
        ({ allow, use }) =>
          !pathMatcher(allow)(file.relativePath) && (use === undefined || file.moduleNamed(use) !== file.path),
      )
      .map(({ name, use, notInside, because }) => {
        const where = notInside === undefined ? "" : ` inside ${toList(notInside).join(", ")}`;
        return `May not use the capability "${name}"${where}.${use === undefined ? "" : ` Use ${use}.`}${reasonsOf([because])}`;
      }),
  }),
});

function checkOf(restriction: Restriction): (file: LintedFile) => Iterable<Problem<"outsideAllowlist" | "inside">> {
  const { name, allow, use, notInside, because } = restriction;
  const capability = capabilityOf(restriction);
  const isAllowed = pathMatcher(allow);
  const isBannedCaller = nameMatcher(toList(notInside).map((glob) => glob.replace(/^@(?!\()/, "")));
  const constructions = toList(restriction.constructs).map(constructionsOf);

  return function* (file) {
    if (isAllowed(file.relativePath) || (use !== undefined && file.moduleNamed(use) === file.path)) return;
    const uses = [...packageUsesIn(file, capability, notInside !== undefined), ...capability.usesIn(file)];
    for (const used of constructions.flatMap((find) => find(file)))
      if (!uses.some(({ node }) => node === used.node)) uses.push(used);
    for (const used of uses) {
      const caller = notInside === undefined ? "" : callerAround(used.node, isBannedCaller);
      if (caller === undefined) continue;
      const data = { used: used.name, name, caller, advice: adviceFor(file, restriction, used) };
      const subject = [name, used.name, caller].filter(Boolean).join(": ");
      yield { at: used.node, subject, id: caller === "" ? "outsideAllowlist" : "inside", data, because: [because] };
    }
  };
}

function capabilityOf({ name, globals, packages, members, properties, constructs }: Restriction): Capability {
  const builtIn = BUILT_IN_CAPABILITIES.get(name);
  if (!builtIn && [globals, packages, members, properties, constructs].flatMap(toList).length === 0) {
    const hint = didYouMean(name, [...BUILT_IN_CAPABILITIES.keys()]);
    throw new ConfigError(
      `capability-allowlist: "${name}" is not built in, and lists no globals, packages, members, properties or constructs.${hint}`,
    );
  }
  for (const [key, names, kind] of [
    ["members", members, "method"],
    ["properties", properties, "property"],
  ] as const) {
    const dotted = toList(names).find((member) => member.includes("."));
    if (dotted === undefined) continue;
    throw new ConfigError(
      `capability-allowlist: "${key}" takes ${kind} names, and "${dotted}" is a path. Use its last name, or list it in "globals".`,
    );
  }
  return new Capability(
    {
      ...builtIn,
      globals: [builtIn?.globals, globals].flatMap(toList),
      packages: [builtIn?.packages, packages].flatMap(toList),
      members: [builtIn?.members, members].flatMap(toList),
      properties: toList(properties),
    },
    packages === undefined ? "exact" : "all",
  );
}

/** Returns one use for each import of a restricted package or, with `eachUse`, one for each use of its names. */
function packageUsesIn(file: LintedFile, capability: Capability, eachUse: boolean): CapabilityUse[] {
  return capability.importsIn(file).flatMap(({ imported, target, exportName, taken }) => {
    const name = packageNameFor(target) + exportSuffixOf(exportName);
    const nodes = eachUse ? usesOfExport(file, imported, taken) : [imported.source];
    const isOnlyTypes = importTypeEdits(file, imported) !== undefined;
    return nodes.map((node) => ({ node, name, isOnlyTypes }));
  });
}

/** With no `taken`, the uses of everything that the import provides. */
function usesOfExport(file: LintedFile, imported: FileImport, taken: string | undefined): Node[] {
  return valuesOf(imported).flatMap(({ name, value }) => {
    const isTaken = (use: Use): boolean =>
      taken === undefined ||
      taken === name ||
      (use.kind === "member" && taken === (name === EVERYTHING ? use.name : `${name}.${use.name ?? ""}`));
    return usesOf(file, value)
      .filter(isTaken)
      .map(({ node }) => node);
  });
}

function adviceFor(file: LintedFile, { allow, use, notInside }: Restriction, used: CapabilityUse): string {
  const { isOnlyTypes, isConstruction } = used;
  if (isOnlyTypes === true) return "Only types are used from it, so write `import type`.";
  if (use !== undefined) {
    const module = file.moduleNamed(use);
    const objection = module === undefined ? undefined : objectionTo(file, plannedImport(existingFile(module)));
    return objection
      ? `Importing ${use} here would ${CONSEQUENCES[objection]}, so have the caller pass in what is needed.`
      : `Use ${use} instead.`;
  }
  if (notInside !== undefined) return "Move it out of there.";
  const places = inclusionsOf(allow);
  const importable = importableGlobsAmong(places, file.project, file.path);
  if (importable.length > 0) return `Move the code to ${listOf(importable, "or")}, and call it from here.`;
  if (places.length > 0) return `Move the code to ${listOf(places, "or")}, and have the caller pass it in.`;
  return isConstruction === true
    ? "Construct a class that extends it, or have an instance passed in."
    : "No file may use it.";
}
