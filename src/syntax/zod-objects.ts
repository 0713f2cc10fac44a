// The calls in the linted file that build a zod object schema.
import type { TSESTree } from "@typescript-eslint/utils";
import { memoByObject, once } from "../../lib/base/memo.js";
import { derived } from "../../lib/disk/cells.js";
import { folderOf } from "../../lib/disk/paths.js";
import { pathMatcher, toList, type Globs } from "../../lib/globs/globs.js";
import { packageMatcher } from "../../lib/globs/packages.js";
import { pathsTo } from "../../lib/origins/origin-paths.js";
import { Origins, type OriginMatch } from "../../lib/origins/origins.js";
import type { SourceFile } from "../../lib/origins/source-file.js";
import { usesOf } from "../../lib/origins/uses.js";
import { fromFrameworks } from "../../lib/frameworks/frameworks.js";
import type { ZodSource } from "../../lib/frameworks/framework.js";
import { declaredDependency, installedFolderOf } from "../../lib/resolution/manifests.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { globs, selecting } from "../runtime/option-schemas.js";

export interface ZodObject {
  call: TSESTree.CallExpression;
  /** The factory that is called. */
  factory: OriginMatch<true>;
}

export const ZOD_REEXPORTERS: Readonly<Record<string, ZodSource>> = {
  ...Object.fromEntries(fromFrameworks(({ zodModules }) => Object.entries(zodModules ?? {}))),
  "@hono/zod-openapi": "peer",
  "nestjs-zod": "peer",
  "@medusajs/framework": "own",
  genkit: "older",
  "@genkit-ai/core": "older",
  "@builder.io/qwik-city": "older",
  "@qwik.dev/router": "older",
};

const ZOD_MODULES = ["zod", "@zod/mini", "@zod/zod", ...Object.keys(ZOD_REEXPORTERS)];

const zodPackages = once(() => packageMatcher(ZOD_MODULES));
export const isZodPackage = (specifier: string): boolean => zodPackages()(specifier);

export const MODULES_OPTION = selecting("modules", globs("More packages, aliases or files that re-export zod."));

/** Whether zod is declared or installed for the file. If so, any barrel may re-export a factory under any name. */
const hasZod = memoByObject(({ path }: SourceFile) => dependsOnZod(folderOf(path)));
const dependsOnZod = derived(
  (folder) => (declaredDependency("zod", folder) ?? installedFolderOf("zod", folder)) !== undefined,
);

export function zodObjectFinder(
  factories: readonly string[],
  modules: Globs | undefined,
): (file: LintedFile) => ZodObject[] {
  const origins = new Origins<true>({
    followsAllReexportsIn: hasZod,
    modules: [
      {
        packages: packageMatcher([...ZOD_MODULES, ...toList(modules)]),
        files: modules === undefined ? undefined : pathMatcher(toList(modules).flatMap((glob) => [glob, `${glob}.*`])),
        // zod 3 also has `z.late.object(() => shape)`.
        paths: pathsTo(true, ["", "z"], [...factories, "late.object"]),
      },
    ],
  });
  // Matches a factory's name only as a call, a member or an import, because the bare word is common in prose and
  // `typeof` checks.
  const mayBuildOne = new RegExp(
    `(?:${factories.join("|")})(?:\\s*[(<,}:]|\\s+as\\s|.\\])|\\.(?:${factories.join("|")})\\b`,
  );
  return (file) =>
    (hasZod(file) || mayBuildOne.test(file.text) ? origins.matchesIn(file) : []).flatMap((factory) =>
      usesOf(file, factory.value).flatMap((use) =>
        use.kind === "call" && use.call.type === "CallExpression" ? { call: use.call, factory } : [],
      ),
    );
}
