// What the usual names of folders and packages say about their place in an architecture.
import { wordList, wordsOf } from "../text/words.js";

/** From the top down. Code tends to import what is at its own depth or deeper. */
export const DEPTH = {
  entry: 0,
  composite: 1,
  feature: 2,
  component: 3,
  state: 4,
  service: 5,
  model: 6,
  core: 7,
  shared: 8,
  constant: 9,
} as const;

const NAMES: Record<keyof typeof DEPTH, string> = {
  entry: `app page route router screen view controller handler resolver command cli bin script presentation worker job
    endpoint entrypoint cron`,
  composite: "layout widget processes container middleware action loader",
  feature: "feature module section shell",
  component: "component ui primitive",
  state: "hook composable context provider store state redux",
  service: "service usecase use-case application dto",
  model: "repository repositories repo persistence dao data data-access model entity entities queries mutation",
  core: "db database prisma drizzle domain core",
  shared: "lib shared common util utilities helper",
  constant: `type typing definition interface constant const enum config env schema validator validation error exception asset
    icon style theme locale i18n log logger logging telemetry`,
};

const DEPTHS = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    wordList(names).map((name) => [name, DEPTH[kind as keyof typeof DEPTH]] as const),
  ),
);

/** In the singular, these are more often things that an application is about. */
const ONLY_PLURAL =
  /^(?:page|view|screen|job|script|layout|section|widget|container|command|worker|provider|asset|icon|style)$/;

function depthOfName(name: string): number | undefined {
  const plain = wordsOf(name).join("-");
  if (ONLY_PLURAL.test(plain)) return undefined;
  return DEPTHS.get(plain) ?? DEPTHS.get(plain.replace(/s$/, ""));
}

/** Undefined for a name that says nothing. `shared-react` and `date-utils` count as shared code. */
export function usualDepthOf(name: string): number | undefined {
  const words = wordsOf(name);
  const isShared = /^(?:shared|common)$/.test(words[0] ?? "") || /^(?:utils?|helpers|types)$/.test(words.at(-1) ?? "");
  return depthOfName(name) ?? (isShared ? DEPTH.shared : undefined);
}

export const isCommon = (name: string): boolean => (usualDepthOf(name) ?? 0) >= DEPTH.shared;

export const isDatabase = (name: string): boolean =>
  /^(?:db|database|prisma|drizzle|repos|repositories|persistence|dao)$/.test(name);

export const isForTests = (name: string): boolean =>
  wordsOf(name).some((word) => /^(?:tests?|testing|e2e|mocks?|fixtures|benchmarks?|storybook)$/.test(word));

/** Its subfolders are siblings of one kind, which are often meant to be independent. */
export const isModulesFolder = (name: string): boolean =>
  /^(?:features|modules|domains|bounded-contexts|plugins|extensions|adapters|integrations|connectors|drivers|apps)$/i.test(
    name,
  );

/** Beside a project's sources, these folders contain no production code. */
export const isAuxiliaryFolder = (name: string): boolean =>
  /^\.|lint|^(?:public|static|docs?|examples?|demos?|playgrounds?|website|scripts?|tools|tooling|bench\w*|perf|mocks?|fixtures|vendor|patches|build|webpack|vite)$/.test(
    name,
  );
