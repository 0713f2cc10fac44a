// The built-in lists of globals, packages and exports that do I/O or read the environment.
import { fromFrameworks } from "../frameworks/frameworks.js";
import { wordList } from "../text/words.js";

export interface CapabilityList {
  /** Dotted paths from a global. */
  globals?: readonly string[];
  /** Importing any value from one of these packages counts as using the capability. */
  packages?: readonly string[];
  /** Dotted paths inside packages that are otherwise harmless. */
  exports?: Readonly<Record<string, readonly string[]>>;
  /** Method names, on any object. */
  members?: readonly string[];
  /** Property names, read or written on any object. */
  properties?: readonly string[];
}

const membersOf = (owner: string, text: string): string[] => wordList(text).map((name) => `${owner}.${name}`);
const withSyncVariants = (text: string): string => text.replaceAll(/\w+/g, "$& $&Sync");

/** Adds Bun's APIs to `list` twice, because each is both a member of the `Bun` global and an export of "bun". */
function withBun<List extends CapabilityList>(
  names: string,
  list: List,
): List & Required<Pick<CapabilityList, "globals" | "exports">> {
  return {
    ...list,
    globals: [...(list.globals ?? []), ...membersOf("Bun", names)],
    exports: { ...list.exports, bun: wordList(names) },
  };
}

const NETWORK = withBun("serve connect listen udpSocket fetch FetchSession dns", {
  globals: [
    ...wordList("fetch XMLHttpRequest WebSocket WebSocketStream WebTransport EventSource RTCPeerConnection"),
    "navigator.sendBeacon",
    ...membersOf("Deno", "serve connect connectTls listen listenTls resolveDns"),
  ],
  packages: [
    ...fromFrameworks(({ networkModules }) => networkModules),
    ...wordList(`
    http https http2 net tls dgram dns
    axios got ky ky-universal node-fetch cross-fetch isomorphic-fetch isomorphic-unfetch unfetch undici superagent
    request request-promise needle ofetch wretch xior redaxios make-fetch-happen openapi-fetch graphql-request
    ws socket.io socket.io-client eventsource @grpc/grpc-js rxjs/ajax rxjs/fetch rxjs/webSocket
    @nestjs/axios cloudflare:sockets @std/http/{server,file-server,file_server} ssh2 basic-ftp`),
  ],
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
  packages: wordList(`
    fs fs-extra graceful-fs fs-jetpack glob fast-glob globby tinyglobby rimraf mkdirp make-dir del cpy find-up tmp
    write-file-atomic chokidar @std/fs`),
});

const SUBPROCESS = withBun("spawn spawnSync $ Terminal openInEditor", {
  globals: membersOf("Deno", "Command run"),
  packages: wordList("child_process cluster execa cross-spawn nano-spawn tinyexec shelljs zx node-pty simple-git"),
});

const RAW_SQL = withBun("sql SQL postgres", {
  packages: wordList(`
    pg pg-promise postgres mysql mysql2 mariadb mssql tedious oracledb sqlite sqlite3 better-sqlite3 node:sqlite bun:sqlite
    pg-{pool,native,cursor,query-stream} @db/{postgres,sqlite} postgresjs duckdb @duckdb/node-api slonik libsql @libsql/client @netlify/neon
    @neondatabase/serverless @planetscale/database @vercel/postgres
    @electric-sql/pglite expo-sqlite @op-engineering/op-sqlite @tidbcloud/serverless @sqlitecloud/drivers
    @tursodatabase/{database,serverless,sync}`),
  exports: { "drizzle-orm": ["sql"], kysely: ["sql"], knex: ["().raw", "knex.().raw"] },
  members: wordList(`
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
const DRIZZLE_DRIVERS = wordList(`
  aws-data-api better-sqlite3 bun-sql bun-sqlite cache/upstash cockroach d1 durable-sqlite expo-sqlite gel libsql migrator
  effect-{d1,libsql,mysql2,pglite,postgres,sqlite-*} mysql2 neon-{http,serverless} netlify-db node-{mssql,postgres,sqlite}
  op-sqlite pglite planetscale-serverless postgres postgres-js prisma singlestore sql-js sqlite-cloud tidb-serverless
  tursodatabase tursodatabase-* vercel-postgres xata-http *-proxy`).map((driver) => `drizzle-orm/${driver}`);
const DATABASES = wordList(`
  typeorm sequelize @sequelize/* knex mongodb mongoose gel couchbase cassandra-driver neo4j-driver
  redis upstash_redis ioredis iovalkey @redis/client @valkey/valkey-glide memcached @clickhouse/{client,client-web}
  @mikro-orm/{postgresql,mysql,mariadb,mssql,oracledb,sqlite,better-sqlite,libsql,mongodb}
  @elastic/elasticsearch @opensearch-project/opensearch meilisearch typesense algoliasearch
  @pinecone-database/pinecone @qdrant/js-client-* chromadb weaviate-client
  @upstash/{redis,qstash,kafka,vector,search,ratelimit,workflow} @vercel/{kv,blob,edge-config,queue,sandbox} @netlify/blobs`);
const QUEUES = wordList(`
  amqplib amqp-connection-manager kafkajs @confluentinc/kafka-javascript bull bullmq bee-queue nats @nats-io/transport-*
  mqtt pg-boss graphile-worker agenda @temporalio/{client,worker}`);
const CLOUDS = wordList(`
  aws-sdk @aws-sdk/{client-*,lib-*,credential-provider*} minio @google-cloud/* googleapis @googleapis/* google-auth-library
  @azure/* firebase firebase-admin firebase-functions @react-native-firebase/*
  @supabase/{supabase-js,ssr,postgrest-js,storage-js,realtime-js,auth-js,functions-js,auth-helpers-*}
  stripe twilio nodemailer resend postmark mailgun.js @sendgrid/{mail,client} @slack/{web-api,webhook,oauth,bolt,socket-mode}
  octokit @octokit/{rest,core,graphql,request,app} puppeteer puppeteer-core playwright playwright-core`);
const AI_CLIENTS = wordList(`
  openai @openai/{openai,agents,agents-*,codex-sdk} @anthropic-ai/{sdk,*-sdk,claude-code}
  @google/{genai,generative-ai,adk} @google-ai/generativelanguage @mistralai/mistralai* @huggingface/{inference,hub}
  ai @ai-sdk/* !@ai-sdk/{provider,provider-utils} @openrouter/{sdk,ai-sdk-provider}
  langchain @langchain/* !@langchain/core langsmith deepagents llamaindex @strands-agents/sdk @github/copilot-sdk
  cohere-ai groq-sdk together-ai @cerebras/cerebras_cloud_sdk ollama replicate @fal-ai/client
  @elevenlabs/elevenlabs-js @deepgram/sdk`);

const OTHER_IO = withBun("redis RedisClient s3 S3Client secrets stdin stdout stderr WebView", {
  globals: wordList("localStorage sessionStorage indexedDB caches cookieStore document.cookie Deno.openKv"),
  packages: [
    ...wordList("worker_threads readline repl tty inspector"),
    ...[DATABASES, DRIZZLE_DRIVERS, QUEUES, CLOUDS, AI_CLIENTS].flat(),
    ...fromFrameworks(({ ioModules }) => ioModules),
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
  globals: wordList("process.env import.meta.env Bun.env Deno.env"),
  packages: fromFrameworks(({ env }) => env?.modules),
  exports: {
    bun: ["env"],
    "cloudflare:workers": ["env"],
    ...Object.fromEntries(fromFrameworks(({ env }) => Object.entries(env?.objects ?? {}))),
  },
} satisfies CapabilityList;

/** Variables set by the system, the runtime, a package manager, a framework or CI. No dotenv file has to list them. */
export const RUNTIME_VARIABLES = {
  everywhere: [
    ...fromFrameworks(({ env }) => env?.variables),
    ...wordList(`NODE_ENV NODE_OPTIONS NODE_PATH NODE_DEBUG NODE_EXTRA_CA_CERTS NODE_TLS_REJECT_UNAUTHORIZED NODE_NO_WARNINGS
    NODE_UNIQUE_ID NODE_V8_COVERAGE UV_THREADPOOL_SIZE npm_* INIT_CWD BABEL_ENV
    HOME PATH Path PWD OLDPWD USER LOGNAME SHELL TERM TERM_PROGRAM COLORTERM LANG LC_* TZ TMPDIR TMP TEMP HOSTNAME EDITOR XDG_*
    NO_COLOR FORCE_COLOR USERPROFILE APPDATA LOCALAPPDATA PATHEXT COMSPEC ComSpec SystemRoot
    CI GITHUB_ACTIONS GITLAB_CI VERCEL VERCEL_ENV VERCEL_URL NETLIFY`),
  ],
  /** On `process.env`, these names are the project's own. */
  inImportMeta: fromFrameworks(({ env }) => env?.importMetaVariables),
};

/** The default globs for the files that may read the environment. */
export const ENV_FILES = ["**/{env,*.env,config,*.config}.*", "**/config/**", "**/env/**"];
