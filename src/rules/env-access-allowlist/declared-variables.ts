// Checks the variables that a file reads against the dotenv files of `declaredIn`.
import { RUNTIME_VARIABLES } from "../../../lib/capabilities/catalog.js";
import { isSafeToShow, namesInDotenv } from "../../../lib/conventions/dotenv-files.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { missingPath } from "../../../lib/disk/missing-path.js";
import { resolvePath } from "../../../lib/disk/paths.js";
import { once } from "../../../lib/base/memo.js";
import { nameMatcher } from "../../../lib/globs/globs.js";
import { shortListOf } from "../../../lib/text/phrases.js";
import { nearestSpelling } from "../../../lib/text/spelling.js";
import type { EnvAccess } from "../../syntax/env-accesses.js";
import type { Data, Problem } from "../../runtime/problems.js";

const runtimeVariableMatcher = once(() => nameMatcher(RUNTIME_VARIABLES.everywhere));
const MAX_NEAR_MISSES = 2;
/** Caps the edit distance, so that a long shared prefix does not make two names count as similar. */
const MAX_TYPOS = 2;

export class DeclaredVariables {
  private readonly lists: (readonly string[])[];

  constructor(
    root: string,
    private readonly files: readonly string[],
  ) {
    this.lists = files.map((written) => {
      const path = resolvePath(root, written);
      if (kindOf(path) !== "file") throw missingPath("env-access-allowlist: declaredIn", written, path, "a file");
      return namesInDotenv(path);
    });
  }

  problemWith(access: EnvAccess): Problem<"undeclared"> | undefined {
    const missing = this.missingFor(access);
    if (missing.length === 0) return undefined;
    const subject = missing.map((name) => `(undeclared) ${name}`);
    return { at: access.node, subject, id: "undeclared", data: this.describe(missing) };
  }

  private missingFor({ variables, isWrite, isImportMetaEnv }: EnvAccess): string[] {
    if (isWrite === true) return [];
    const isKnown = (name: string): boolean =>
      this.lists.some((list) => list.includes(name)) ||
      runtimeVariableMatcher()(name) ||
      (isImportMetaEnv === true && RUNTIME_VARIABLES.inImportMeta.includes(name));
    return [...new Set(variables)].flatMap((name) => (name === undefined || isKnown(name) ? [] : name));
  }

  private describe(missing: readonly string[]): Data {
    const [isOne, candidates] = [missing.length === 1, this.lists.flat().filter(isSafeToShow)];
    const guesses = missing.flatMap((name) => {
      const nearest = nearestSpelling(name, candidates, Math.min(0.25, (MAX_TYPOS + 0.5) / name.length));
      return nearest === undefined ? [] : isOne ? nearest : `${nearest} for ${name}`;
    });
    const [verb, pronoun] = isOne ? ["is", "it"] : ["are", "them"];
    const advice =
      guesses.length > 0
        ? `Did you mean ${shortListOf(guesses.slice(0, MAX_NEAR_MISSES), "and")}? If not, add ${pronoun} there.`
        : `Add ${pronoun} there, commented out if optional.`;
    return { what: `${shortListOf(missing, "and")} ${verb}`, files: shortListOf(this.files, "or"), advice };
  }
}
