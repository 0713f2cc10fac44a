import type { Node } from "../../lib/ast/nodes.js";
import { isComponent, isTestCode, sourceExtensionOf } from "../../lib/disk/file-types.js";
import { nameOf } from "../../lib/disk/paths.js";
import { inclusionsOf, pathMatcher, type Globs } from "../../lib/globs/globs.js";
import { listOf } from "../../lib/text/phrases.js";
import { defineRule } from "../syntax/define-rule.js";
import { globs } from "../syntax/option-schemas.js";
import { ancestorsOf } from "../syntax/scopes.js";
import { MODULES_OPTION, zodObjectFinder } from "../syntax/zod-objects.js";

const DEFAULT_FILES = ["**/{schema,*.schema}.*", "**/schemas/**"];

export const schemaFileLocation = defineRule({
  name: "schema-file-location",
  description: "Keep zod object schemas in schema files",
  type: "suggestion",
  options: { files: globs("The schema files."), modules: MODULES_OPTION },
  messages: { misplaced: "Object schemas belong in schema files. Move this one to {{place}}, and import it." },
  prepare({ files, modules }: { files?: Globs; modules?: Globs }) {
    const isSchemaFile = pathMatcher(files ?? DEFAULT_FILES);
    const objectsIn = zodObjectFinder(["object", "strictObject", "looseObject"], modules);
    const listed = listOf(inclusionsOf(files), "or");

    return function* (file) {
      if (isSchemaFile(file.relativePath) || isTestCode(file.relativePath)) return;
      const calls = objectsIn(file).map(({ call }) => call);
      const chains = new Set(calls.map(chainOf));
      for (const call of calls) {
        const chain = chainOf(call);
        if ([...ancestorsOf(chain)].some((above) => chains.has(above))) continue;
        yield { at: call.callee, id: "misplaced", data: { place: listed || siblingSchemaFileOf(file.path) } };
      }
    };
  },
});

/** The call with the methods that are called on it, whose arguments are parts of the same schema. */
function chainOf(call: Node): Node {
  const { parent } = call;
  const goesOn =
    (parent?.type === "MemberExpression" && parent.object === call) ||
    (parent?.type === "CallExpression" && parent.callee === call);
  return goesOn ? chainOf(parent) : call;
}

function siblingSchemaFileOf(path: string): string {
  const extension = isComponent(path) ? ".ts" : sourceExtensionOf(path).replace(/x$/, "");
  return `${nameOf(path).replace(/(?<=.)\..*/, "")}.schema${extension}`;
}
