// What a file's name says about it.

export const SOURCE_EXTENSIONS = ["ts", "tsx", "js", "jsx", "mts", "cts", "mjs", "cjs", "vue", "svelte", "astro"];

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const COMPONENT = /\.(?:vue|svelte|astro)$/;
const SOURCE = new RegExp(`${SCRIPT.source}|${COMPONENT.source}`);
const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;
const TEST_NAME = /\.(?:test|spec)\.[^/]+$|\.(?:eval|cy|e2e|e2e-spec|test-d)\.[^/.]+$|(?:^|\/)__tests__\//;
const TEST_FOLDER = /(?:^|\/)(?:tests?|e2e|__mocks__|__fixtures__)\//;
const TEST_SUPPORT =
  /(?:^|[/.])(?:testing|test[-_]?(?:utils?|helpers?|support|kit)|specs?|mocks?|fixtures?|stor(?:y|ies|ybook)|cypress|playwright)[/.]/i;

export const isScript = (path: string): boolean => SCRIPT.test(path);
/** A Vue, Svelte or Astro file, whose template can use the variables of its script. */
export const isComponent = (path: string): boolean => COMPONENT.test(path);
export const isSource = (path: string): boolean => SOURCE.test(path);
export const isTypeScript = (path: string): boolean => TYPESCRIPT.test(path);
export const isDeclaration = (path: string): boolean => path.endsWith("ts") && DECLARATION.test(path);

/** Takes a path relative to the project's root, so that the folders above it do not count. */
export const isTest = (relativePath: string): boolean => TEST_NAME.test(relativePath);
/** Tests, and the helpers and fixtures kept with them. */
export const isTestCode = (relativePath: string): boolean => isTest(relativePath) || TEST_FOLDER.test(relativePath);
/** Test code, stories, and their helpers and mocks, in any folder. */
export const isTestSupport = (relativePath: string): boolean =>
  isTestCode(relativePath) || TEST_SUPPORT.test(relativePath);

/** A tool's config file in the root, such as `vite.config.ts`. */
export const isToolConfig = (relativePath: string): boolean => /^[^/]*\.config\.[^/]*$/.test(relativePath);

/** The extension with its dot, or empty if the file is not a source file. `.d.ts` counts as one extension. */
export function sourceExtensionOf(path: string): string {
  return (/\.d\.[cm]?ts$/.exec(path) ?? SCRIPT.exec(path) ?? COMPONENT.exec(path))?.[0] ?? "";
}

export function withoutSourceExtension(path: string): string {
  return path.slice(0, path.length - sourceExtensionOf(path).length);
}

/** The path without its extension and platform suffix, so it is equal for all platform files of a module. */
export function withoutPlatform(path: string): string {
  return withoutSourceExtension(path).replace(/\.(?:ios|android|native|web|browser|node)$/, "");
}
