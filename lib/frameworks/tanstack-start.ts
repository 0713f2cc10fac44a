// TanStack Start 1.170, for React, Solid and Vue: `start-compiler`, `import-protection/defaults.ts` and the router
// plugin's `deleteNodes` and `pruneServerOnlySubtrees`, in @tanstack/start-plugin-core.
import { withoutSourceExtension } from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { folderOf, nameOf } from "../disk/paths.js";
import type { Framework } from "./framework.js";

const FLAVOURS = ["react", "solid", "vue"];
const START = FLAVOURS.map((flavour) => `@tanstack/${flavour}-start`);

// Earlier releases call `validator` `inputValidator`, and `createServerOnlyFn` `serverOnly`.
const VALIDATORS = ["validator", "inputValidator"];
const ROUTE = { options: ["server", "ssr", "headers"] };

export const tanStackStart: Framework = {
  appIn: (root) =>
    START.some((name) => root.majorOf(name) !== undefined)
      ? { routeFolders: /^(?:src|app)\/routes\//, clientFiles: ["src/routes", "app/routes", "{src,app}/router.*"] }
      : undefined,
  serverModules: START.map((name) => `${name}/{server,server-only,server-entry}`),
  serverFiles: ["**/*.server.*"],
  serverCalls: {
    modules: [...START, ...FLAVOURS.map((flavour) => `@tanstack/${flavour}-router`), "@tanstack/start-client-core"],
    builders: {
      createServerFn: { methods: ["handler", ...VALIDATORS] },
      createMiddleware: { methods: ["server", ...VALIDATORS] },
      createIsomorphicFn: { methods: ["server"] },
      createServerOnlyFn: "arguments",
      serverOnly: "arguments",
      createFileRoute: { ...ROUTE, isServerOnly },
      createRootRoute: ROUTE,
      createRootRouteWithContext: ROUTE,
    },
  },
  outputFolders: [".tanstack"],
  foundByName: /(?:^|\/)__root\.\w+$/,
  staticExports: ["Route"],
  routeFiles: ["__root"],
};

/** A route that has children may be the parent of one that the browser needs. */
function isServerOnly(keys: readonly string[], path: string): boolean {
  const stem = withoutSourceExtension(nameOf(path)).replace(/(?:^|\.)route$/, "");
  const isChild = (name: string): boolean =>
    name !== nameOf(path) && (stem === "" || name === stem || name.startsWith(`${stem}.`));
  return keys.join() === "server" && ![...listingOf(folderOf(path)).keys()].some(isChild);
}
