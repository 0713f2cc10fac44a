// The built-in list of code that cannot run in a browser. Packages that have a browser build are not listed.
import { spaced } from "../text/words.js";

const FRAMEWORKS = `
  server-only next/headers next/root-params $app/server $app/env/private $env/{static,dynamic}/private astro:env/server
  @react-router/{node,express} @remix-run/{node,express} @sveltejs/kit/node express fastify koa @nestjs/core`;

/** Runtime built-ins. Modules that bundlers commonly polyfill, such as `path`, `crypto` and `stream`, are left out. */
const RUNTIMES = `
  fs child_process cluster net tls dgram dns http https http2 worker_threads readline repl inspector async_hooks v8
  node:sqlite bun bun:* cloudflare:{workers,sockets}`;

const DRIVERS = `
  pg pg-promise postgres slonik mysql mysql2 mariadb mssql tedious oracledb sqlite3 better-sqlite3 sequelize
  mongodb redis ioredis @redis/client memcached cassandra-driver @mikro-orm/{postgresql,mysql,sqlite,mongodb}
  drizzle-orm/{node-postgres,postgres-js,mysql2,better-sqlite3,bun-sql,bun-sqlite}
  @prisma/adapter-{pg,mariadb,mssql,better-sqlite3} @prisma/client/runtime/{client,library}
  amqplib kafkajs bull bullmq bee-queue pg-boss @grpc/grpc-js nodemailer @sendgrid/mail
  firebase-admin @google-cloud/{storage,firestore,pubsub,bigquery} googleapis
  fs-extra graceful-fs chokidar execa cross-spawn shelljs sharp bcrypt argon2`;

export const SERVER = {
  packages: [FRAMEWORKS, RUNTIMES, DRIVERS].flatMap(spaced),
  polyfilledByNext: ["http", "https"],
  /** Server-only exports of packages whose other exports, such as Prisma's enums, work in a browser. */
  exports: new Map([
    ["@prisma/client", ["PrismaClient"]],
    ["next/server", ["after"]],
    ["next/cache", ["revalidatePath", "revalidateTag", "updateTag"]],
  ]),
  files: ["**/*.server.*", "**/.server/**", "**/+server.*"],
};
