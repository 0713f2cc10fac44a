// The frameworks and build tools that keel knows.
import { angular } from "./angular.js";
import { astro } from "./astro.js";
import { babel } from "./babel.js";
import { deno } from "./deno.js";
import { docusaurus } from "./docusaurus.js";
import { expo } from "./expo.js";
import type { Framework } from "./framework.js";
import { jest } from "./jest.js";
import { next } from "./next.js";
import { nuxt } from "./nuxt.js";
import { nx } from "./nx.js";
import { prisma } from "./prisma.js";
import { reactRouter } from "./react-router.js";
import { svelteKit } from "./sveltekit.js";
import { tanStackStart } from "./tanstack-start.js";
import { vite } from "./vite.js";
import { webpack } from "./webpack.js";

/** If two define the same alias, the earlier one wins. */
export const FRAMEWORKS: readonly Framework[] = [
  ...[nuxt, svelteKit, next, reactRouter, tanStackStart, astro, angular, expo, docusaurus],
  ...[prisma, deno, nx, vite, webpack, babel, jest],
];

/** One fact, gathered from all frameworks. */
export const fromFrameworks = <Item>(pick: (framework: Framework) => Item | readonly Item[] | undefined): Item[] =>
  FRAMEWORKS.flatMap((framework) => pick(framework) ?? []);
