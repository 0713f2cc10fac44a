// React Router 7.18 and 8.5, and Remix before it: `removeExports`, the lists of route exports and the `dot-server`
// plugin in @react-router/dev.
import { wordList } from "../text/words.js";
import type { Framework } from "./framework.js";

const PACKAGES = wordList(
  "react-router @react-router/dev @react-router/node @remix-run/dev @remix-run/node @remix-run/react",
);

export const reactRouter: Framework = {
  appIn: (root) =>
    PACKAGES.some((name) => root.majorOf(name) !== undefined)
      ? {
          routeFolders: /^app\/routes\//,
          ...(PACKAGES.some((name) => name.endsWith("/dev") && root.majorOf(name) !== undefined) && {
            clientFiles: ["app/routes", "app/{root,entry.client}.*"],
          }),
        }
      : undefined,
  foundByName: /^app\/(?:root|routes|entry\.(?:client|server))\.\w+$/,
  serverModules: ["@{react-router,remix-run}/{node,express,serve,architect}"],
  serverFiles: ["**/*.server.*", "**/.server/**"],
  serverExports: wordList(`
    loader action headers middleware unstable_middleware
    ServerComponent ServerLayout ServerHydrateFallback ServerErrorBoundary`),
  outputFolders: [".react-router"],
  staticExports: ["handle"],
  conventionalExports: wordList(`
    clientLoader clientAction clientMiddleware meta links shouldRevalidate
    ErrorBoundary CatchBoundary HydrateFallback Layout Component`),
};
