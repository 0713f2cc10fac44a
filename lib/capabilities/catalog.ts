// The built-in lists of what reaches outside the program.
import { spaced } from "../text/words.js";

export interface CapabilityList {
  /** Dotted paths from a global. */
  globals?: readonly string[];
  /** Any import of a value from these is a use. */
  packages?: readonly string[];
  /** Dotted paths inside packages that are otherwise harmless. */
  exports?: Readonly<Record<string, readonly string[]>>;
  /** Method names, on any object. */
  members?: readonly string[];
}

const under = (owner: string, text: string): string[] => spaced(text).map((name) => `${owner}.${name}`);
const withSync = (text: string): string => text.replaceAll(/\w+/g, "$& $&Sync");

const NETWORK = {
  globals: [
    ...spaced("fetch XMLHttpRequest WebSocket WebSocketStream WebTransport EventSource RTCPeerConnection"),
    "navigator.sendBeacon",
    ...under("Bun", "serve connect listen udpSocket fetch"),
    ...under("Deno", "serve connect connectTls listen listenTls resolveDns"),
  ],
  packages: spaced(`
    http https http2 net tls dgram dns
    axios got ky ky-universal node-fetch cross-fetch isomorphic-fetch isomorphic-unfetch unfetch undici superagent
    request request-promise needle ofetch wretch redaxios make-fetch-happen openapi-fetch graphql-request
    ws socket.io socket.io-client eventsource @grpc/grpc-js rxjs/ajax rxjs/fetch rxjs/webSocket
    @angular/common/http @nestjs/axios cloudflare:sockets`),
} satisfies CapabilityList;

const FILESYSTEM = {
  globals: [
    ...under("Bun", "file write"),
    ...under("Deno", withSync("open create readFile readTextFile writeFile writeTextFile readDir mkdir remove rename")),
    ...under("Deno", `watchFs ${withSync("copyFile stat lstat makeTempDir makeTempFile")}`),
  ],
  packages: spaced(
    "fs fs-extra graceful-fs fs-jetpack glob fast-glob globby tinyglobby rimraf mkdirp del chokidar @std/fs",
  ),
} satisfies CapabilityList;

const SUBPROCESS = {
  globals: [...under("Bun", "spawn spawnSync $"), ...under("Deno", "Command run")],
  packages: spaced("child_process cluster execa cross-spawn nano-spawn tinyexec shelljs zx node-pty"),
  exports: { bun: spaced("spawn spawnSync $") },
} satisfies CapabilityList;

const RAW_SQL = {
  globals: under("Bun", "sql SQL"),
  packages: spaced(`
    pg pg-promise postgres mysql mysql2 mariadb mssql tedious oracledb sqlite sqlite3 better-sqlite3 node:sqlite bun:sqlite
    slonik @libsql/client @neondatabase/serverless @planetscale/database @vercel/postgres`),
  exports: { "drizzle-orm": ["sql"], kysely: ["sql"], knex: ["().raw", "knex.().raw"], bun: ["sql", "SQL"] },
  members: spaced(`
    $queryRaw $queryRawUnsafe $executeRaw $executeRawUnsafe
    whereRaw andWhereRaw orWhereRaw havingRaw joinRaw fromRaw groupByRaw orderByRaw`),
} satisfies CapabilityList;

export const BUILT_IN_CAPABILITIES: ReadonlyMap<string, CapabilityList> = new Map<string, CapabilityList>([
  ["network", NETWORK],
  ["filesystem", FILESYSTEM],
  ["subprocess", SUBPROCESS],
  ["console", { globals: ["console"], packages: ["console"] }],
  ["raw-sql", RAW_SQL],
]);

const DATABASES = spaced(`
  @prisma/client typeorm sequelize knex mongodb mongoose redis ioredis @redis/client memcached cassandra-driver neo4j-driver
  drizzle-orm/{node-postgres,postgres-js,mysql2,better-sqlite3,libsql,d1,neon-http,neon-serverless,bun-sqlite}
  @mikro-orm/{postgresql,mysql,sqlite,mongodb} @elastic/elasticsearch @clickhouse/client @upstash/{redis,qstash} @vercel/{kv,blob}`);
const QUEUES = spaced("amqplib kafkajs bull bullmq bee-queue nats mqtt pg-boss @temporalio/client");
const CLOUDS = spaced(`
  aws-sdk @aws-sdk/{client-*,lib-*,credential-providers} @google-cloud/* googleapis @azure/* firebase firebase-admin
  @supabase/{supabase-js,ssr} stripe twilio nodemailer resend @sendgrid/mail @slack/web-api octokit @octokit/{rest,core}`);
const AI_CLIENTS = spaced(`
  openai @anthropic-ai/sdk ai @ai-sdk/* !@ai-sdk/{provider,provider-utils} @google/genai @google/generative-ai
  @mistralai/mistralai cohere-ai groq-sdk ollama replicate langchain @langchain/* !@langchain/core @huggingface/inference`);

/** All that a unit file must do without. */
export const IO = {
  globals: [
    ...[NETWORK, FILESYSTEM, SUBPROCESS, RAW_SQL].flatMap(({ globals }) => globals),
    ...spaced("localStorage sessionStorage indexedDB caches cookieStore document.cookie Bun.redis Bun.s3 Deno.openKv"),
  ],
  packages: [
    ...[NETWORK, FILESYSTEM, SUBPROCESS, RAW_SQL].flatMap(({ packages }) => packages),
    ...spaced("worker_threads readline repl tty inspector"),
    ...[DATABASES, QUEUES, CLOUDS, AI_CLIENTS].flat(),
  ],
  exports: { bun: spaced("spawn spawnSync $ sql SQL file write serve connect listen redis s3") },
} satisfies CapabilityList;

/** Objects whose members are environment variables, and modules whose exports are. */
export const ENVIRONMENT = {
  globals: spaced("process.env import.meta.env Bun.env Deno.env"),
  packages: spaced("$env/static/* astro:env/*"),
  exports: { bun: ["env"], "$env/dynamic/*": ["env"], "cloudflare:workers": ["env"] },
} satisfies CapabilityList;

/** Where the environment may be read, unless the user says otherwise. */
export const ENV_FILES = ["**/{env,*.env,config,*.config}.*", "**/config/**"];
