// The packages that cannot run in a browser. A package that has a browser build is not listed. The modules of
// frameworks are in `lib/frameworks`.
import { wordList } from "../text/words.js";

/** Modules that bundlers commonly polyfill, such as `path`, `crypto` and `stream`, are left out. */
const RUNTIMES = `
  fs child_process cluster net tls dgram dns http https http2 worker_threads readline repl inspector async_hooks v8
  node:{module,diagnostics_channel,trace_events,wasi,sea,sqlite,test} bun bun:* cloudflare:{workers,sockets,email,workflows}`;

const SERVERS = `
  express fastify koa @hapi/hapi @hono/node-server @apollo/server @nestjs/{core,platform-express,platform-fastify}
  socket.io multer @grpc/grpc-js`;

const DATABASES = `
  pg pg-{promise,pool,native,cursor,query-stream} postgres slonik mysql mysql2 mariadb mssql tedious oracledb
  sqlite3 better-sqlite3 libsql duckdb @duckdb/node-api sequelize @sequelize/{core,postgres,mysql,mariadb,mssql,sqlite3}
  mongodb redis ioredis iovalkey @redis/client @valkey/valkey-glide memcached cassandra-driver couchbase @clickhouse/client
  @mikro-orm/{postgresql,mysql,mariadb,mssql,oracledb,sqlite,better-sqlite,libsql,mongodb}
  drizzle-orm/{node-postgres,node-mssql,node-sqlite,postgres-js,mysql2,better-sqlite3,bun-sql,bun-sqlite,cockroach,singlestore}`;

const SERVICES = `
  amqplib amqp-connection-manager kafkajs @confluentinc/kafka-javascript bull bullmq bee-queue pg-boss graphile-worker agenda
  @temporalio/{client,worker} @nats-io/transport-node nodemailer @sendgrid/{mail,client} twilio @slack/{bolt,socket-mode}
  firebase-admin firebase-functions @google-cloud/* googleapis @googleapis/* google-auth-library minio ssh2 basic-ftp
  @aws-sdk/credential-provider-node @anthropic-ai/claude-code @openai/codex-sdk`;

const TOOLS = `
  fs-extra graceful-fs fs-jetpack chokidar glob fast-glob globby tinyglobby rimraf mkdirp make-dir del cpy find-up tmp
  write-file-atomic execa cross-spawn nano-spawn tinyexec shelljs zx node-pty simple-git puppeteer playwright playwright-core
  sharp bcrypt argon2 @anthropic-ai/claude-agent-sdk !@anthropic-ai/claude-agent-sdk/browser`;

export const DATABASE_PACKAGES = wordList(DATABASES);

export const SERVER_PACKAGES = [RUNTIMES, SERVERS, DATABASES, SERVICES, TOOLS].flatMap(wordList);
