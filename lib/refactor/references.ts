// The places, besides imports, where a file names another: mocks, URLs, style sheets and markup.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { isComponent, isSource } from "../disk/file-types.js";
import { kindOf } from "../disk/folders.js";
import { folderOf, resolvePath } from "../disk/paths.js";
import { savedTextOf } from "../modules/script-text.js";
import type { Resolver } from "../resolution/resolver.js";
import { isRelative, withoutBundlerSyntax } from "../resolution/specifiers.js";
import { existingFile, missingFile, type FileTarget, type Target } from "../resolution/target.js";

export interface Reference {
  specifier: string;
  /** Without the quotes. */
  range: readonly [number, number];
  /** A URL names a file exactly, and may leave out `./`. A module is resolved like an import. */
  kind: "module" | "url";
}

const STRING = String.raw`(?<quote>["'\x60])(?<specifier>(?:(?!\k<quote>)[^\n$]|\$(?!\{))+)\k<quote>`;
const MOCKS = String.raw`(?:\b(?:vi|vitest|jest|mock|td|sb|rs)\s*\.\s*(?:(?:do|dont|set)?(?:[mM]ock|[uU]nmock)|unstable_(?:un)?mockModule|importMock|requireMock|(?:create|gen)MockFromModule|module|replaceEsm)|\b(?:proxyquire|esmock|quibble|rewiremock)|\b(?:require|import\.meta)\.resolve)`;
const IN_CODE: readonly [Reference["kind"], RegExp][] = [
  ["module", new RegExp(String.raw`${MOCKS}\s*(?:<[^\n]*?>)?\(\s*${STRING}`, "dg")],
  ["module", new RegExp(String.raw`\bdeclare\s+module\s+${STRING}`, "dg")],
  ["url", new RegExp(String.raw`\bnew\s+URL\(\s*${STRING}\s*,\s*import\.meta\.url`, "dg")],
  ["url", new RegExp(String.raw`\b(?:templateUrl|styleUrls?)\s*:\s*\[?\s*${STRING}`, "dg")],
  [
    "url",
    new RegExp(String.raw`\b(?:join|resolve)\(\s*(?:__dirname|import\.meta\.dirname)\s*,\s*${STRING}\s*\)`, "dg"),
  ],
];
const IN_STYLES: typeof IN_CODE = [
  [
    "url",
    new RegExp(
      String.raw`(?:@(?:import|use|forward|reference|config|plugin)|\bcomposes\s*:[^;]*?\bfrom)\s+${STRING}`,
      "dg",
    ),
  ],
  ["url", /\burl\(\s*(?<quote>["']?)(?<specifier>[^"'()\s]+)\k<quote>\s*\)/dg],
];
const IN_MARKUP: typeof IN_CODE = [
  ["url", new RegExp(String.raw`\s(?:src|href|poster)=${STRING}`, "dg")],
  ["url", /(?<=\ssrcset=["'](?:[^"']*,)?\s*)(?<specifier>[^\s"',]+)/dg],
  ["module", new RegExp(String.raw`(?:=["']\s*|\{(?:#await)?\s*)(?:import|require)\(\s*${STRING}`, "dg")],
];
const IN_DOCUMENTS: typeof IN_CODE = [
  ["module", new RegExp(String.raw`^\s*(?:import|export)\b(?:[^"'\n]*|[^"'}]*\}\s*from\s*)${STRING}`, "dgm")],
];
const HINT = /[mM]ock|\.resolve|\.module\b|Esm|proxyquire|quibble|declare module|import\.meta|Url|dirname/;

const isStyleSheet = (path: string): boolean => /\.(?:css|s[ac]ss|less|styl|pcss)$/.test(path);

export const mayReferToFiles = (path: string): boolean =>
  isSource(path) || isStyleSheet(path) || /\.(?:html|mdx)$/.test(path);

/** Found in the raw text, so one in a comment counts too. */
export const otherReferencesIn = derived((path): Reference[] => {
  const text = savedTextOf(path);
  const isMarkup = isComponent(path) || path.endsWith(".html");
  const patterns = [
    ...(isSource(path) && HINT.test(text) ? IN_CODE : []),
    ...(isStyleSheet(path) || isMarkup ? IN_STYLES : []),
    ...(isMarkup ? IN_MARKUP : []),
    ...(/\.(?:html|mdx)$/.test(path) ? IN_DOCUMENTS : []),
  ];
  return patterns.flatMap(([kind, pattern]) =>
    [...text.matchAll(pattern)].flatMap(({ indices }) => {
      const range = indices?.groups?.specifier;
      return range ? { kind, range, specifier: text.slice(...range) } : [];
    }),
  );
}, isDeepStrictEqual);

/** The file or folder that a URL names by a plain path, if it does. Sass lets a partial go without its `_` and extension. */
export function pathNamedBy(importer: string, { kind, specifier }: Omit<Reference, "range">): string | undefined {
  const plain = specifier.replace(/[?#].*/s, "");
  if (kind !== "url" || plain === "" || /^\w+:|^\/\//.test(plain)) return undefined;
  // A bundler serves an HTML page from the application's root.
  if (plain.startsWith("/") && !importer.endsWith(".html")) return undefined;
  const path = resolvePath(folderOf(importer), `./${plain}`);
  const partials = isStyleSheet(importer) || isComponent(importer) ? ["scss", "sass", "less", "css"] : [];
  const forms = partials.flatMap((end) => [
    `${path}.${end}`,
    path.replace(/[^/]*$/, `_$&.${end}`),
    path.replace(/[^/]*$/, "_$&"),
  ]);
  return (
    [path, ...forms].find((one) => kindOf(one) === "file") ??
    (isSource(importer) && !isComponent(importer) && kindOf(path) === "folder" ? path : undefined)
  );
}

/** What a reference leads to. A path to a file that does not exist, such as generated code, counts. */
export function targetOf(
  resolver: Resolver,
  importer: string,
  reference: Omit<Reference, "range">,
): FileTarget | undefined {
  const named = pathNamedBy(importer, reference);
  if (named !== undefined) return existingFile(named);
  const plain = withoutBundlerSyntax(reference.specifier);
  const target: Target | undefined = unlessMisconfigured(() => resolver.from(importer)(reference.specifier));
  if (target?.kind === "file" && target.exists) return target;
  const isCode = reference.kind === "module" || (isSource(importer) && !isComponent(importer));
  return isRelative(plain) && isCode ? missingFile(resolvePath(folderOf(importer), plain)) : undefined;
}
