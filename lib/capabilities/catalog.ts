// The built-in lists of globals, packages and exports that do I/O or read the environment.
import { spaced } from "../text/words.js";

export interface CapabilityList {
  /** Dotted paths from a global. */
  globals?: readonly string[];
  /** Importing any value from one of these packages counts as using the capability. */
  packages?: readonly string[];
  /** Dotted paths inside packages that are otherwise harmless. */
  exports?: Readonly<Record<string, readonly string[]>>;
  /** Method names, on any object. */
  members?: readonly string[];
}

const membersOf = (owner: string, text: string): string[] => spaced(text).map((name) => `${owner}.${name}`);
const withSyncVariants = (text: string): string => text.replaceAll(/\w+/g, "$& $&Sync");

/** Adds Bun's APIs to `list` twice, because each is both a member of the `Bun` global and an export of "bun". */
function withBun<List extends CapabilityList>(
  names: string,
  list: List,
): List & Required<Pick<CapabilityList, "globals" | "exports">> {
  return {
    ...list,
    globals: [...(list.globals ?? []), ...membersOf("Bun", names)],
    exports: { ...list.exports, bun: spaced(names) },
  };
}

const NETWORK = withBun("serve connect listen udpSocket fetch FetchSession dns", {
  globals: [
    ...spaced("fetch XMLHttpRequest WebSocket WebSocketStream WebTransport EventSource RTCPeerConnection"),
    "navigator.sendBeacon",
    ...membersOf("Deno", "serve connect connectTls listen listenTls resolveDns"),
  ],
  packages: spaced(`
    http https http2 net tls dgram dns
    axios got ky ky-universal node-fetch cross-fetch isomorphic-fetch isomorphic-unfetch unfetch undici superagent
    request request-promise needle ofetch wretch redaxios make-fetch-happen openapi-fetch graphql-request
    ws socket.io socket.io-client eventsource @grpc/grpc-js rxjs/ajax rxjs/fetch rxjs/webSocket
    @angular/common/http @nestjs/axios cloudflare:sockets`),
});

// For Glob and Archive, only the methods that touch files are listed. Matching strings or working in memory is not I/O.
const BUN_FILES = "file write mmap FileSystemRouter Glob.().scan Glob.().scanSync Archive.write Archive.().extract";

const FILESYSTEM = withBun(BUN_FILES, {
  globals: [
    ...membersOf(
      "Deno",
      withSyncVariants("open create readFile readTextFile writeFile writeTextFile readDir mkdir remove rename"),
    ),
    ...membersOf("Deno", `watchFs ${withSyncVariants("copyFile stat lstat makeTempDir makeTempFile")}`),
  ],
  packages: spaced(
    "fs fs-extra graceful-fs fs-jetpack glob fast-glob globby tinyglobby rimraf mkdirp del chokidar @std/fs",
  ),
});

const SUBPROCESS = withBun("spawn spawnSync $ Terminal openInEditor", {
  globals: membersOf("Deno", "Command run"),
  packages: spaced("child_process cluster execa cross-spawn nano-spawn tinyexec shelljs zx node-pty"),
});

const RAW_SQL = withBun("sql SQL postgres", {
  packages: spaced(`
    pg pg-promise postgres mysql mysql2 mariadb mssql tedious oracledb sqlite sqlite3 better-sqlite3 node:sqlite bun:sqlite
    slonik @libsql/client @neondatabase/serverless @planetscale/database @vercel/postgres
    @electric-sql/pglite expo-sqlite @op-engineering/op-sqlite @tidbcloud/serverless @sqlitecloud/drivers
    @tursodatabase/{database,serverless,sync}`),
  exports: { "drizzle-orm": ["sql"], kysely: ["sql"], knex: ["().raw", "knex.().raw"] },
  members: spaced(`
    $queryRaw $queryRawUnsafe $executeRaw $executeRawUnsafe
    whereRaw andWhereRaw orWhereRaw havingRaw joinRaw fromRaw groupByRaw orderByRaw`),
});

export const BUILT_IN_CAPABILITIES: ReadonlyMap<string, CapabilityList> = new Map<string, CapabilityList>([
  ["network", NETWORK],
  ["filesystem", FILESYSTEM],
  ["subprocess", SUBPROCESS],
  ["console", { globals: ["console"], packages: ["console"] }],
  ["raw-sql", RAW_SQL],
]);

/**
 * The driver modules of drizzle-orm 0.45 and 1.0. Its `*-core` modules, validators and the roles in `neon` and
 * `supabase` do no I/O, so they are not listed.
 */
const DRIZZLE_DRIVERS = spaced(`
  aws-data-api better-sqlite3 bun-sql bun-sqlite cache/upstash cockroach d1 durable-sqlite expo-sqlite gel libsql migrator
  effect-{d1,libsql,mysql2,pglite,postgres,sqlite-*} mysql2 neon-{http,serverless} netlify-db node-{mssql,postgres,sqlite}
  op-sqlite pglite planetscale-serverless postgres postgres-js prisma singlestore sql-js sqlite-cloud tidb-serverless
  tursodatabase tursodatabase-* vercel-postgres xata-http *-proxy`).map((driver) => `drizzle-orm/${driver}`);
const DATABASES = spaced(`
  @prisma/client typeorm sequelize knex mongodb mongoose redis ioredis @redis/client memcached cassandra-driver neo4j-driver
  @mikro-orm/{postgresql,mysql,sqlite,mongodb} @elastic/elasticsearch @clickhouse/client @upstash/{redis,qstash} @vercel/{kv,blob}`);
const QUEUES = spaced("amqplib kafkajs bull bullmq bee-queue nats mqtt pg-boss @temporalio/client");
const CLOUDS = spaced(`
  aws-sdk @aws-sdk/{client-*,lib-*,credential-providers} @google-cloud/* googleapis @azure/* firebase firebase-admin
  @supabase/{supabase-js,ssr} stripe twilio nodemailer resend @sendgrid/mail @slack/web-api octokit @octokit/{rest,core}`);
const AI_CLIENTS = spaced(`
  openai @anthropic-ai/sdk ai @ai-sdk/* !@ai-sdk/{provider,provider-utils} @google/genai @google/generative-ai
  @mistralai/mistralai cohere-ai groq-sdk ollama replicate langchain @langchain/* !@langchain/core @huggingface/inference`);

const OTHER_IO = withBun("redis RedisClient s3 S3Client secrets stdin stdout stderr WebView", {
  globals: spaced("localStorage sessionStorage indexedDB caches cookieStore document.cookie Deno.openKv"),
  packages: [
    ...spaced("worker_threads readline repl tty inspector"),
    ...[DATABASES, DRIZZLE_DRIVERS, QUEUES, CLOUDS, AI_CLIENTS].flat(),
  ],
});
const KINDS_OF_IO = [NETWORK, FILESYSTEM, SUBPROCESS, RAW_SQL, OTHER_IO];

/** All the I/O that a unit file may not use. */
export const IO = {
  globals: KINDS_OF_IO.flatMap(({ globals }) => globals),
  packages: KINDS_OF_IO.flatMap(({ packages }) => packages),
  exports: { bun: KINDS_OF_IO.flatMap(({ exports }) => exports.bun ?? []) },
} satisfies CapabilityList;

/** Objects whose members are environment variables, and modules whose exports are. */
export const ENVIRONMENT = {
  globals: spaced("process.env import.meta.env Bun.env Deno.env"),
  packages: spaced("$env/static/* astro:env/*"),
  exports: { bun: ["env"], "$env/dynamic/*": ["env"], "cloudflare:workers": ["env"] },
} satisfies CapabilityList;

/** Variables set by the system, the runtime, a package manager, a framework or CI. No dotenv file has to list them. */
export const RUNTIME_VARIABLES = {
  everywhere:
    spaced(`NODE_ENV NODE_OPTIONS NODE_PATH NODE_DEBUG NODE_EXTRA_CA_CERTS NODE_TLS_REJECT_UNAUTHORIZED NODE_NO_WARNINGS
    NODE_UNIQUE_ID NODE_V8_COVERAGE UV_THREADPOOL_SIZE npm_* INIT_CWD BABEL_ENV
    HOME PATH Path PWD OLDPWD USER LOGNAME SHELL TERM TERM_PROGRAM COLORTERM LANG LC_* TZ TMPDIR TMP TEMP HOSTNAME EDITOR XDG_*
    NO_COLOR FORCE_COLOR USERPROFILE APPDATA LOCALAPPDATA PATHEXT COMSPEC ComSpec SystemRoot
    NEXT_RUNTIME NEXT_PHASE __NEXT_* EXPO_OS VITEST VITEST_POOL_ID VITEST_WORKER_ID JEST_WORKER_ID
    CI GITHUB_ACTIONS GITLAB_CI VERCEL VERCEL_ENV VERCEL_URL NETLIFY`),
  /** Set by Vite and Astro on `import.meta.env`. On `process.env`, these names are ordinary project variables. */
  inImportMeta: spaced("DEV PROD MODE SSR BASE_URL LEGACY SITE ASSETS_PREFIX"),
};

/** The default globs for the files that may read the environment. */
export const ENV_FILES = ["**/{env,*.env,config,*.config}.*", "**/config/**", "**/env/**"];
