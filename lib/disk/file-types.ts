// What a file's name says about it.

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const COMPONENT = /\.(?:vue|svelte|astro)$/;
const SOURCE = new RegExp(`${SCRIPT.source}|${COMPONENT.source}`);
const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;
const TEST_NAME = /\.(?:test|spec)\.[^/]+$|\.(?:eval|cy|e2e|e2e-spec|test-d)\.[^/.]+$|(?:^|\/)__tests__\//;
const TEST_FOLDER = /(?:^|\/)(?:tests?|e2e|__mocks__|__fixtures__)\//;
const TEST_SUPPORT =
  /(?:^|[/.])(?:testing|test[-_]?(?:utils?|helpers?|support|kit)|specs?|mocks?|fixtures?|stor(?:y|ies|ybook)|cypress|playwright)[/.]/i;
const BUILD_FOLDER =
  /^(?:dist|build|out|coverage|\.[^/]+)(?=\/)|(?<!(?:^|\/)src\/.*)\/(?:dist|\.(?:next|nuxt|output|svelte-kit|astro|turbo|vercel|cache))(?=\/)/;

export const isScript = (path: string): boolean => SCRIPT.test(path);
/** A file whose script sits beside a template that can see it. */
export const isComponent = (path: string): boolean => COMPONENT.test(path);
export const isSource = (path: string): boolean => SOURCE.test(path);
export const isTypeScript = (path: string): boolean => TYPESCRIPT.test(path);
export const isDeclaration = (path: string): boolean => path.endsWith("ts") && DECLARATION.test(path);

/** Takes a path relative to the project's root, so that the folders above it do not count. */
export const isTest = (relativePath: string): boolean => TEST_NAME.test(relativePath);
/** Tests, and the helpers and fixtures kept with them. */
export const isTestCode = (relativePath: string): boolean => isTest(relativePath) || TEST_FOLDER.test(relativePath);
/** Test code, and what only tests and stories use, wherever it is kept. */
export const isTestSupport = (relativePath: string): boolean =>
  isTestCode(relativePath) || TEST_SUPPORT.test(relativePath);

/** Such as `vite.config.ts`, in the root. */
export const isToolConfig = (relativePath: string): boolean => /^[^/]*\.config\.[^/]*$/.test(relativePath);

/** As a glob, the folder of a relative path that tools write to, if there is one. */
export function buildFolderIn(relativePath: string): string | undefined {
  return BUILD_FOLDER.exec(relativePath)?.[0].replace(/^\//, "**/");
}

/** With its dot, and `.d.ts` counts as one. Empty for a name that is not a source's. */
export function sourceExtensionOf(path: string): string {
  return (/\.d\.[cm]?ts$/.exec(path) ?? SCRIPT.exec(path) ?? COMPONENT.exec(path))?.[0] ?? "";
}

export function withoutSourceExtension(path: string): string {
  return path.slice(0, path.length - sourceExtensionOf(path).length);
}

/** The same for each version of a module that is written once for each platform. */
export function withoutPlatform(path: string): string {
  return withoutSourceExtension(path).replace(/\.(?:ios|android|native|web|browser|node)$/, "");
}
