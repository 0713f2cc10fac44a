// Prisma 7.10: the `exports` of @prisma/client, and the output of `prisma generate` with both generators.
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, folderOf, resolvePath } from "../disk/paths.js";
import { readConfigText } from "../disk/text-files.js";
import { wordList } from "../text/words.js";
import { configNamed } from "./aliases.js";
import { textsIn } from "../disk/json-files.js";
import type { AppRoot, Framework, GeneratedModule } from "./framework.js";

const RUNTIME = "@prisma/client/runtime/client";

/** For each generator, its modules that contain the client, and the package that each behaves like. */
const GENERATED: Partial<Record<string, { modules: readonly string[]; standsFor: string }>> = {
  "prisma-client": { modules: ["client", "internal/class", "internal/prismaNamespace"], standsFor: RUNTIME },
  // Like the package, this client has a build for the browser, in which only `PrismaClient` fails.
  "prisma-client-js": { modules: ["index", "client", "default", "edge", "wasm"], standsFor: "@prisma/client" },
};

export const prisma: Framework = {
  generatedModulesIn: (root) => schemaFilesIn(root).flatMap(modulesGeneratedBy),
  serverModules: wordList(`
    @prisma/client#PrismaClient @prisma/client/runtime/{client,library}
    @prisma/adapter-{pg,mariadb,mssql,better-sqlite3}`),
  ioModules: wordList(`
    @prisma/client !@prisma/client/{index-browser,runtime/index-browser}
    @prisma/adapter-* @prisma/{ppg,extension-accelerate}`),
};

function schemaFilesIn(root: AppRoot): string[] {
  const configs = [...root.configs(configNamed("prisma")), ...root.configs(/^prisma\.[cm]?[jt]s$/, ".config")];
  const named = [...configs, ...(root.declares("prisma") ? root.configs(/^package\.json$/) : [])].flatMap((config) =>
    config
      .valuesOf("schema")
      .flatMap(textsIn)
      .map((path) => resolvePath(folderOf(config.path), path)),
  );
  const usual = ["schema.prisma", "prisma", "prisma/schema"].map((path) => childOf(root.folder, path));
  // A schema may be a folder of files.
  return [...new Set([...named, ...usual])]
    .flatMap((path) => [path, ...[...listingOf(path).keys()].map((name) => childOf(path, name))])
    .filter((path) => path.endsWith(".prisma") && kindOf(path) === "file");
}

function modulesGeneratedBy(schema: string): GeneratedModule[] {
  const text = readConfigText(schema).replaceAll(/^\s*\/\/.*/gm, "");
  return [...text.matchAll(/^\s*generator\s+\w+\s*\{([^}]*)\}/gm)].flatMap(([, block = ""]) => {
    const valueOf = (key: string): string | undefined =>
      new RegExp(`^\\s*${key}\\s*=\\s*"(.*?)"`, "m").exec(block)?.[1];
    const [generated, output] = [GENERATED[valueOf("provider") ?? ""], valueOf("output")];
    if (!generated?.modules || output === undefined) return [];
    const { modules, standsFor } = generated;
    return modules.map((name) => ({ path: resolvePath(folderOf(schema), `${output}/${name}`), standsFor }));
  });
}
