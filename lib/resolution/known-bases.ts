// The emit options of common tsconfig bases, used while a base is not installed or generated yet.
import type { JsonObject } from "../disk/json-files.js";

const VERBATIM = { verbatimModuleSyntax: true };
const VUE = { ...VERBATIM, strict: true, jsx: "preserve", jsxImportSource: "vue" };

const KNOWN_BASES: [name: RegExp, options: JsonObject][] = [
  [/(?:^|\/)\.svelte-kit\/tsconfig$/, VERBATIM],
  [/(?:^|\/)\.nuxt\/tsconfig(?:\.app)?$/, VUE],
  [/^@vue\/tsconfig(?:\/tsconfig(?:\.dom)?)?$/, VUE],
  [/^astro\/tsconfigs\/base$/, { ...VERBATIM, jsx: "preserve" }],
  [/^astro\/tsconfigs\/strict(?:est)?$/, { ...VERBATIM, jsx: "preserve", strict: true }],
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
