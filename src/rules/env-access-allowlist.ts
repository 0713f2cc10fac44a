import { importableGlobsAmong } from "../../lib/advice/usable-layers.js";
import { CONSEQUENCES } from "../../lib/advice/objections.js";
import { once } from "../../lib/base/memo.js";
import { ENV_FILES } from "../../lib/capabilities/catalog.js";
import { inclusionsOf, nameMatcher, pathMatcher, toList, type Globs } from "../../lib/globs/globs.js";
import { listOf } from "../../lib/text/phrases.js";
import { byKeys, neutral, onceSet, permits } from "../../lib/strictness/comparisons.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { fileGlobs, globs, nameGlobs, objectOf, selecting, text } from "../runtime/option-schemas.js";
import { envAccessesIn } from "../syntax/env-accesses.js";
import { DeclaredVariables } from "./env-access-allowlist/declared-variables.js";
import { objectionToConfig, rewriteThrough, type ConfigModule } from "./env-access-allowlist/rewrite.js";

interface Options {
  allow?: Globs;
  allowVariables?: Globs;
  declaredIn?: string | readonly string[];
  suggest?: ConfigModule;
}

export const envAccessAllowlist = defineRule({
  name: "env-access-allowlist",
  description: "Keep access to environment variables in the files meant for it",
  type: "problem",
  options: {
    allow: fileGlobs("Files that may access environment variables."),
    allowVariables: nameGlobs("Variables that any file may use."),
    declaredIn: globs("The dotenv files, from the root, that must list every variable that is read."),
    suggest: objectOf(
      { from: selecting("modules", text("Its path.")), name: text("The export that contains the values.") },
      ["from", "name"],
      "The config module to offer a rewrite to.",
    ),
  },
  strictness: {
    allow: permits(ENV_FILES),
    allowVariables: permits(),
    declaredIn: onceSet,
    suggest: byKeys({ from: permits(), name: neutral }),
  },
  messages: {
    outsideAllowlist: "This file may not use {{what}}. {{advice}}",
    undeclared: "{{what}} not declared in {{files}}. {{advice}}",
  },
  suggestions: { useConfig: "Take it from `{{name}}` in {{from}}." },
  prepare({ allow, allowVariables, declaredIn, suggest }: Options) {
    const [isAllowedFile, isAllowedVariable] = [pathMatcher(allow ?? ENV_FILES), nameMatcher(allowVariables)];
    const dotenvFiles = toList(declaredIn);

    return function* (file) {
      const declared = dotenvFiles.length > 0 ? new DeclaredVariables(file.project.root, dotenvFiles) : undefined;
      const isAllowed = isAllowedFile(file.relativePath) || (!!suggest && file.moduleNamed(suggest.from) === file.path);
      if (isAllowed && !declared) return;
      const advice = once(() => adviceFor(file, allow, suggest));
      for (const access of envAccessesIn(file)) {
        const denied = isAllowed
          ? []
          : access.variables.filter((name) => name === undefined || !isAllowedVariable(name));
        const undeclared = declared?.problemWith(access);
        if (denied.length === 0) {
          if (undeclared) yield undeclared;
          continue;
        }
        const edits =
          suggest && denied.length === access.variables.length ? rewriteThrough(file, access, suggest) : undefined;
        yield {
          at: access.node,
          subject: denied.map((name) => name ?? "(any variable)"),
          id: "outsideAllowlist",
          data: { what: describe(denied), advice: advice() },
          suggest: edits && [{ id: "useConfig", data: { ...suggest }, edits }],
          hides: () => undeclared,
        };
      }
    };
  },
  demandsOn({ allow = ENV_FILES, allowVariables, suggest }, file) {
    if (pathMatcher(allow)(file.relativePath) || (suggest && file.moduleNamed(suggest.from) === file.path)) return {};
    const names = toList(allowVariables).join(", ");
    return { bans: [`May not read environment variables${names && `, except ${names}`}.`] };
  },
});

function describe(variables: readonly (string | undefined)[]): string {
  const names = [...new Set(variables.filter((name) => name !== undefined))];
  if (names.length === 0) return "environment variables";
  return `the environment variable${names.length > 1 ? "s" : ""} ${listOf(names, "and")}`;
}

function adviceFor(file: LintedFile, allow: Globs | undefined, suggest: ConfigModule | undefined): string {
  const config = suggest && file.moduleNamed(suggest.from);
  const objection = suggest && config !== undefined ? objectionToConfig(file, config, suggest.name) : undefined;
  if (objection)
    return `Importing ${suggest?.from ?? ""} here would ${CONSEQUENCES[objection]}. Have the caller pass the value in, or read it in a config module that this file may import.`;
  if (suggest) return `Read the environment in ${suggest.from}, and import \`${suggest.name}\` from there.`;
  const places =
    allow === undefined
      ? ["env.*", "*.env.*", "config.*", "*.config.*", "an env/ folder", "a config/ folder"]
      : importableGlobsAmong(inclusionsOf(allow), file.project, file.path);
  if (places.length === 0) return "Have the caller pass the value in.";
  return `Read the environment in ${listOf(places, "or")}, and import the value from there.`;
}
