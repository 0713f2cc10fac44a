import { expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = (capability, files) =>
  checkerOf("capability-allowlist")(files, { options: { capabilities: [capability] } });

test.each([
  ["network", `import { get } from "node:https";`, `import type { Agent } from "node:https";`],
  ["filesystem", `const { readFile } = require("fs/promises");`, `require("node:path");`],
  ["subprocess", `import { $ } from "bun"; $\`ls\`;`, `import { file } from "bun"; file("a");`],
  ["network", `import { serve } from "bun"; serve({});`, `import { write } from "bun"; write("a", "b");`],
  ["network", `import * as bun from "bun"; bun.dns.lookup("a");`, `Bun.hash("a");`],
  ["filesystem", `import { write } from "bun"; write("a", "b");`, `import { serve } from "bun"; serve({});`],
  ["filesystem", `new Bun.Glob("*").scan();`, `new Bun.Glob("*").match("a");`],
  [
    "filesystem",
    `import { Glob } from "bun"; const all = new Glob("*"); all.scanSync();`,
    `new Bun.Archive({}).bytes();`,
  ],
  ["console", `const { warn } = window.console; warn(1);`, `((console) => console.log(1))(logger);`],
  ["raw-sql", "prisma.$queryRaw`select 1`;", "String.raw`a`; prisma.user.findMany();"],
  ["raw-sql", `import { sql } from "drizzle-orm"; sql\`1\`;`, `import { eq } from "drizzle-orm"; eq(a, b);`],
])("%s: %s", (name, wrong, right) =>
  check({ name, allow: "ok.ts" }, { "a.ts": `${wrong} // ✗ "${name}" | ok.ts`, "b.ts": right, "ok.ts": wrong }),
);

test("lists of one's own add to a built-in one, and the sanctioned module is allowed", () =>
  check(
    { name: "network", packages: "@acme/rpc", globals: "google.maps", use: "http.ts" },
    {
      "a.ts": `import "@acme/rpc"; // ✗ Use http.ts\ngoogle.maps.load(); // ✗\nfetch("/"); // ✗\ngoogle.ads;`,
      "http.ts": `fetch("/");`,
    },
  ));

test("members, on any object", () =>
  check(
    { name: "purge", members: ["purge"] },
    { "a.ts": `a.b?.purge(); // ✗\na["purge"](); // ✗\nconst { purge } = a; // ✗\nb = { purge() {} }; a.purged;` },
  ));

test("notInside: callbacks, modifiers, decorators and imported names", () =>
  check(
    { name: "seeding", members: "seed", packages: "faker", notInside: ["test", "Transactional"] },
    {
      "a.ts": lines(
        `import faker from "faker";`,
        `test.each([db.seed()])("a", () => list.map(() => db.seed())); // ✗ inside test()`,
        `test.only("b", function () { faker.name(); }); // ✗`,
        `test.beforeEach(() => db.seed(faker.name()));`,
        `class A { @Transactional() b() { db.seed(); } // ✗ @Transactional`,
        `  c() { db.seed(); } }`,
      ),
    },
  ));

test("a capability that lists nothing is refused", () =>
  expect(check({ name: "netwrok" }, { "a.ts": "" })).rejects.toThrow('Did you mean "network"?'));

test("globals and members, as people write them", () =>
  check(
    {
      name: "own",
      globals: ["window.open", "process.exit", "Date.*"],
      members: ["create*", "query"],
      notInside: "@Job",
    },
    {
      "a.ts": lines(
        `import { exit } from "node:process";`,
        "class A { @Job() b() {",
        "  open(); // ✗",
        "  exit(1); // ✗",
        "  Date.now(); // ✗",
        "  db.createUser(); // ✗",
        "  db.query.bind(db); // ✗",
        "  request.query.id; request.query = {};",
        "} }",
      ),
    },
  ));

test("the sanctioned module may be named by its alias, and types get their own advice", () =>
  check(
    { name: "network", use: "@/http" },
    {
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
      "http.ts": `fetch("/");`,
      "a.ts": `import { Agent } from "http"; // ✗ import type\nlet a: Agent;`,
    },
  ));

test("constructs: a global, however it is reached", () =>
  check(
    { name: "bare errors", constructs: ["Error", "Date"] },
    {
      "own.ts": "export class Error {}\nnew Error();",
      "a.ts": lines(
        `import { Error as Own } from "./own";`,
        "new Error(); // ✗ new Error() | a class that extends it",
        "Error(); // ✗",
        "const { Error: Alias } = globalThis;",
        "new Alias(); // ✗",
        "Reflect.construct(Error, []); // ✗",
        "class Late extends Error {}",
        "Reflect.construct(Error, [], Late); Error.captureStackTrace(a); a instanceof Error; Date(); new Own();",
        "(Error) => new Error();",
        "(Reflect) => Reflect.construct(Error, []);",
      ),
    },
  ));

test.each([
  [["pg#Pool", "src/index.ts#Client", "src/queue#Queue", "ioredis#default"], ""],
  [["Pool", "Client", "Queue", "ioredis#default"], " // ✗"],
])("constructs: imported classes, as %j", (constructs, namesake) =>
  check(
    { name: "clients", constructs },
    {
      "src/client.ts": "export class Client { static open = () => new Client(); }",
      "src/queue.ts": "export default class Queue {}",
      "src/index.ts": `export * from "./client";\nexport { Pool as Db } from "pg";\nexport { default as Jobs } from "./queue";`,
      "a.ts": lines(
        `import pg from "pg"; import Redis from "ioredis"; import { Pool } from "undici"; import Q from "./src/queue";`,
        `import { Client as Direct } from "./src/client"; import * as all from "./src";`,
        "new pg.Pool(); // ✗ new Pool()",
        "new Redis(); // ✗ new ioredis()",
        "new Direct(); // ✗ new Client()",
        "new Q(); // ✗ new Queue()",
        "new all.Db(); // ✗",
        "new all.Jobs(); // ✗",
        `new Pool();${namesake}`,
        "class Mine extends Direct {}; new Mine(); new pg.Query(); Direct.open();",
      ),
    },
  ),
);

test.each([
  ["*Error", "is neither"],
  ["src/gone.ts#A", "not a file"],
])("constructs: %s is bad config", (constructs, cause) =>
  expect(check({ name: "a", constructs }, { "src/a.ts": "new A();" })).rejects.toThrow(cause),
);

test("a property counts however it is read or written", () =>
  checkerOf("capability-allowlist")(
    {
      "a.ts": [
        "box.innerHTML += text; // ✗ .innerHTML",
        `box?.["outerHTML"].length; // ✗`,
        "const { innerHTML } = box; // ✗",
        "box.textContent = innerHTML;",
      ].join("\n"),
    },
    { options: { capabilities: [{ name: "markup", properties: "{inner,outer}HTML" }] } },
  ));

test("a JSX attribute is a property", () =>
  checkerOf("capability-allowlist")(
    { "a.tsx": "<p dangerouslySetInnerHTML={html} />; // ✗\n<p title={dangerously} />;" },
    { options: { capabilities: [{ name: "markup", properties: "dangerously*" }] } },
  ));
