// Libraries load on first use, so a run pays only for those its project needs.
import type * as ScopeManager from "@typescript-eslint/scope-manager";
import type * as Diff from "diff";
import type * as Dotenv from "dotenv";
import type * as Lexer from "es-module-lexer";
import type * as Levenshtein from "fastest-levenshtein";
import type Ignore from "ignore";
import type * as Jsonc from "jsonc-parser";
import type * as Oxc from "oxc-parser";
import type Micromatch from "micromatch";
import type * as PackageMaps from "resolve-pkg-maps";
import type * as Yaml from "yaml";
import { once } from "./memo.js";
import { nativeRequire as load } from "./native-require.js";

export const dotenv = once(() => load("dotenv") as typeof Dotenv);
export const ignore = once(() => load("ignore") as typeof Ignore);
export const jsonc = once(() => load("jsonc-parser") as typeof Jsonc);
export const levenshtein = once(() => load("fastest-levenshtein") as typeof Levenshtein);
export const lexer = once(() => load("es-module-lexer") as typeof Lexer);
export const oxc = once(() => load("oxc-parser") as typeof Oxc);
export const oxcLocation = (): string => load.resolve("oxc-parser");
export const packageMaps = once(() => load("resolve-pkg-maps") as typeof PackageMaps);
export const patches = once(() => load("diff") as typeof Diff);
export const micromatch: () => typeof Micromatch = once(() => load("micromatch") as typeof Micromatch);
export const semverSatisfies = once(
  () => load("semver/functions/satisfies") as (version: string, range: string, loose: boolean) => boolean,
);
export const scopeManager = once(() => load("@typescript-eslint/scope-manager") as typeof ScopeManager);
export const yaml = once(() => load("yaml") as typeof Yaml);
