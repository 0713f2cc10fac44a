// Next.js 16.5: `cache.js`, the polyfills in `dist/build/webpack-config.js`, the bundled docs on "use cache", and what
// its SWC transform refuses in a client file.
import { wordList } from "../text/words.js";
import { bundlerAliasesIn, configNamed } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = configNamed("next");
const PAGES = /^(?:src\/)?pages\//;

export const next: Framework = {
  configNames: CONFIG,
  appIn: (root) =>
    root.majorOf("next") === undefined
      ? undefined
      : {
          polyfills: ["http", "https"],
          routeFolders: PAGES,
          routesWithoutDirectives: PAGES,
          clientFiles: ["pages", "src/pages"].flatMap((pages) => [pages, `!${pages}/api`, `!${pages}/_document.*`]),
        },
  fallbackAliasesIn: (root) =>
    ["alias", "resolveAlias"].flatMap((key) => bundlerAliasesIn(root.folder, root.configs(CONFIG), key)),
  // `updateTag` and `refresh` compile, and throw when they are called.
  serverModules: wordList(`
    server-only next/headers next/root-params next/server#after
    next/cache#{revalidatePath,revalidateTag,updateTag,refresh,navigation,prefetch}
    next/cache#{cacheLife,cacheTag,unstable_cacheLife,unstable_cacheTag}`),
  providedModules: { with: "next", modules: ["server-only", "client-only", "styled-jsx"] },
  serverDirectives: /^use cache(?:: .+)?$/,
  serverExports: ["getServerSideProps", "getStaticProps", "getStaticPaths"],
  stripsClasses: true,
  browserConstants: { "process.browser": true, "process.env.NEXT_RUNTIME": "" },
  env: { variables: ["NEXT_RUNTIME", "NEXT_PHASE", "__NEXT_*"] },
  outputFolders: [".next"],
  foundByName:
    /(?:^|\/)(?:page|app\/(?:.*\/)?(?:layout|route|loading|error|global-error|not-found|template|default|sitemap|robots|manifest|icon|(?:opengraph|twitter)-image)|_app|_document)\.\w+$|^(?:src\/)?(?:middleware|proxy|instrumentation(?:-client)?)\.\w+$/,
  staticExports: wordList(`
    config metadata viewport revalidate dynamic dynamicParams fetchCache runtime preferredRegion maxDuration
    alt size contentType`),
  routeFiles: ["page", "_app"],
  conventionalExports: wordList(`
    generateMetadata generateViewport generateStaticParams generateSitemaps generateImageMetadata
    middleware proxy register`),
};
