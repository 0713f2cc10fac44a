// The emit options of common tsconfig bases, used while a base is not installed or generated yet.
import type { JsonObject } from "../disk/json-files.js";
import { fromFrameworks } from "../frameworks/frameworks.js";

const VERBATIM = { verbatimModuleSyntax: true };

const KNOWN_BASES: (readonly [name: RegExp, options: JsonObject])[] = [
  ...fromFrameworks(({ tsconfigBases }) => tsconfigBases),
  [/^@vue\/tsconfig(?:\/tsconfig(?:\.dom)?)?$/, { ...VERBATIM, strict: true, jsx: "preserve", jsxImportSource: "vue" }],
  [/^@tsconfig\/svelte(?:\/tsconfig)?$/, { ...VERBATIM, strict: true }],
  [/^@tsconfig\/bun(?:\/tsconfig)?$/, { ...VERBATIM, jsx: "react-jsx", strict: true }],
  [/^@tsconfig\/vite-react(?:\/tsconfig)?$/, { ...VERBATIM, jsx: "react-jsx" }],
  [/^@tsconfig\/node-ts(?:\/tsconfig)?$/, VERBATIM],
];

/** `name` is the base as written in `extends`. */
export function optionsOfKnownBase(name: string): JsonObject | undefined {
  const plain = name.replaceAll("\\", "/").replaceAll(/^(?:.*\/)?node_modules\/|\.json$/g, "");
  return KNOWN_BASES.find(([pattern]) => pattern.test(plain))?.[1];
}
