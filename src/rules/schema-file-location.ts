import type { TSESTree } from "@typescript-eslint/utils";
import { calledNameOf, type Node, ancestorsOf } from "../../lib/ast/nodes.js";
import { SCHEMA_FILES } from "../../lib/conventions/schema-files.js";
import { isComponent, isTestCode, sourceExtensionOf } from "../../lib/disk/file-types.js";
import { nameOf } from "../../lib/disk/paths.js";
import { inclusionsOf, pathMatcher, type Globs } from "../../lib/globs/globs.js";
import { listOf } from "../../lib/text/phrases.js";
import { defineRule } from "../runtime/define-rule.js";
import { enclosingNamesOf } from "../syntax/enclosing-names.js";
import { sourceGlobs } from "../runtime/option-schemas.js";
import { permits, requires } from "../../lib/strictness/comparisons.js";
import { MODULES_OPTION, zodObjectFinder } from "../syntax/zod-objects.js";

export const schemaFileLocation = defineRule({
  name: "schema-file-location",
  description: "Keep zod object schemas in schema files",
  type: "suggestion",
  options: { files: sourceGlobs("The schema files."), modules: MODULES_OPTION },
  strictness: { files: permits(SCHEMA_FILES), modules: requires() },
  messages: { misplaced: "Object schemas belong in schema files. Move this one to {{place}}, and import it." },
  prepare({ files, modules }: { files?: Globs; modules?: Globs }) {
    const isSchemaFile = pathMatcher(files ?? SCHEMA_FILES);
    const objectsIn = zodObjectFinder(["object", "strictObject", "looseObject"], modules);
    const listed = listOf(inclusionsOf(files), "or");

    return function* (file) {
      if (isSchemaFile(file.relativePath) || isTestCode(file.relativePath)) return;
      const calls = objectsIn(file).map(({ call }) => call);
      for (const at of new Set(calls.map((call) => firstCalleeOf(wholeSchemaOf(call, calls))))) {
        yield {
          at,
          subject: enclosingNamesOf(at),
          id: "misplaced",
          data: { place: listed || siblingSchemaFileOf(file.path) },
        };
      }
    };
  },
  demandsOn: ({ files = SCHEMA_FILES }, { relativePath }) => ({
    bans: pathMatcher(files)(relativePath) || isTestCode(relativePath) ? [] : ["May not define zod object schemas."],
  }),
});

const COMBINING =
  /^(?:union|discriminatedUnion|intersection|array|tuple|record|partialRecord|optional|nullable|nullish|lazy|preprocess|extend|safeExtend|merge|or|and|catchall)$/;
const PART_OF_A_SCHEMA =
  /^(?:(?:Call|Member|Array|Object|Chain|Conditional|TSAs|TSSatisfies|Function|ArrowFunction)Expression|Property|SpreadElement|BlockStatement|ReturnStatement)$/;

/** The outermost schema-building call that contains `call`. */
function wholeSchemaOf(call: TSESTree.CallExpression, objects: readonly Node[]): TSESTree.CallExpression {
  let whole = call;
  for (const above of ancestorsOf(call)) {
    if (!PART_OF_A_SCHEMA.test(above.type)) break;
    if (above.type === "CallExpression" && (objects.includes(above) || COMBINING.test(calledNameOf(above) ?? "")))
      whole = above;
  }
  return whole;
}

/** The first callee of a chain: `z.object` in `z.object().partial().extend()`. */
function firstCalleeOf({ callee }: TSESTree.CallExpression): Node {
  return callee.type === "MemberExpression" && callee.object.type === "CallExpression"
    ? firstCalleeOf(callee.object)
    : callee;
}

function siblingSchemaFileOf(path: string): string {
  const extension = isComponent(path) ? ".ts" : sourceExtensionOf(path).replace(/x$/, "");
  return `${nameOf(path).replace(/(?<=.)\..*/, "")}.schema${extension}`;
}
