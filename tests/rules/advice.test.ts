// No edit, and no advice, may lead to a new report.
import { describe, expect, test } from "vitest";
import { checkerOf } from "../support/lint.js";

describe("the suggestion of env-access-allowlist", () => {
  const check = checkerOf("env-access-allowlist", { options: { suggest: { from: "app/env.ts", name: "env" } } });
  const config = (start = "") => ({ "app/env.ts": `${start}\nexport const env = { A: process.env.A };` });
  const READ = "export const a = process.env.A; // ✗";
  const withheld = (why, files, settings) =>
    check({ "log/a.ts": `${READ} ${why}`, ...files }, { settings, suggested: { "log/a.ts": [] } });
  const offered = (files, settings) =>
    check(
      { "log/a.ts": `${READ} import \`env\``, ...files },
      { settings, suggested: { "log/a.ts": [`import { env } from "../app/env";\nexport const a = env.A;`] } },
    );
  const layers = (log, app) => ({
    layers: [
      { name: "app", files: "app", ...app },
      { name: "log", files: "log", ...log },
    ],
  });
  const USER = `import { a } from "./log/a";\nexport default a;`;

  test("keeps to the layers", () => withheld("break the layer rules", config(), layers({ mayImport: [] })));
  test("keeps to entries", () => withheld("bypass an entry", config(), layers({}, { entry: "index.ts" })));
  test("closes no cycle", () => withheld("circular", config(`import "../log/a";`)));

  test("keeps to the mayNotReach of a layer above the file", () =>
    withheld(
      "break the layer rules",
      { ...config(`import "pg";`), "top.ts": USER },
      { layers: [{ name: "top", files: "top.ts", mayNotReach: { packages: "pg" } }] },
    ));

  test("brings no I/O to a unit file above", () =>
    withheld("I/O", { ...config(`import "node:fs";`), "sum.unit.ts": USER }));

  test("brings no server code to a client file, however far above", () =>
    withheld("server code", {
      ...config(`import "server-only";`),
      "mid.ts": USER,
      "view.ts": `"use client";\nimport "./mid";`,
    }));

  test.each([
    ["only the server loads the file", { "page.ts": USER, "view.ts": `"use client";` }],
    [
      "a client takes only its type",
      { "view.ts": `"use client";\nimport { a } from "./log/a";\nexport type A = typeof a;` },
    ],
    [
      "a server action lies between",
      { "act.ts": `"use server";\n${USER}`, "view.ts": `"use client";\nimport "./act";` },
    ],
  ])("is offered if %s", (_, files) => offered({ ...config(`import "server-only";`), ...files }));

  test("does not point plain JavaScript at TypeScript", () =>
    check({ ...config(), "a.js": READ }, { suggested: { "a.js": [] } }));
});

describe("the advice of no-cross-layer-import", () => {
  const check = checkerOf("no-cross-layer-import", { files: { "db/pool.ts": "", "services/a.ts": "" } });
  const stack = (ui = {}, services = {}, db = {}) => [
    { name: "ui", files: "ui", mayImport: ["services"], ...ui },
    { name: "services", files: "services", ...services },
    { name: "db", files: "db", ...db },
  ];
  async function messageFor(layers, specifier = "../db/pool", files = {}) {
    const results = await check({ "ui/a.ts": `import "${specifier}"; // ✗`, ...files }, { settings: { layers } });
    return results.find(({ name }) => name === "ui/a.ts").messages[0].message;
  }
  const side = (layer) => ({ name: "browser", dimension: "side", ...layer });

  test("names a layer that works, even if it has no files yet", async () => {
    expect(await messageFor(stack())).toContain(`Go through "services"`);
    expect(await messageFor(stack({}, { files: "{api,services-*}" }))).toContain(`Go through "services"`);
    expect(await messageFor(stack({ packages: { deny: "pg" } }), "pg")).toContain(`Wrap it in "services"`);
  });

  test.each([
    [
      "the importer may not import in another dimension",
      [...stack(), side({ files: "ui", mayNotImport: ["services"] })],
    ],
    ["may not import the target in another dimension", [...stack(), side({ files: "services", mayNotImport: ["db"] })]],
    ["may not reach the target", stack({}, { mayNotReach: { layers: ["db"] } })],
    ["would not help, as the importer may not reach the target", stack({ mayNotReach: { layers: ["db"] } })],
    ["has only test code", stack({}, { files: "**/*.spec.ts" })],
    ["is a folder of test helpers", stack({}, { files: "test-utils" })],
  ])("names no layer that %s", async (_, layers) => {
    expect(await messageFor(layers)).not.toContain("Go through");
  });

  test("names no layer that is called testing", async () => {
    const layers = stack({ mayImport: ["sharedTesting"] }, { name: "sharedTesting" });
    expect(await messageFor(layers)).not.toContain("Go through");
  });

  test("wraps a package only where every dimension allows it", async () => {
    const layers = [
      ...stack({ packages: { deny: "pg" } }),
      side({ files: ["ui", "services"], packages: { deny: "pg" } }),
    ];
    expect(await messageFor(layers, "pg")).not.toContain("Wrap it in");
  });

  test("gives the reasons of the layers that forbid the import", async () => {
    const [ui, db] = [{ because: "screens are dumb" }, { because: "rows are plain", mayImport: [] }];
    expect(await messageFor(stack(ui, {}, db))).toMatch(/Why: screens are dumb\.$/);
    expect(await messageFor(stack({}, {}, db))).not.toContain("Why:");
    expect(await messageFor(stack(ui, {}, { ...db, importedBy: ["services"] }))).toMatch(/dumb\. rows are plain\.$/);
    expect(await messageFor(stack({}, {}, { because: "only services query" }))).toMatch(/Why: only services query\.$/);
  });
});

test("capability-allowlist names only a module or folder that the layers leave open", () =>
  checkerOf("capability-allowlist")(
    {
      "http/get.ts": "",
      "app/a.ts": `fetch("/"); // ✗ Use http/get.ts instead\nconsole.log(); // ✗ and call it from here`,
      "core/a.ts": `fetch("/"); // ✗ would break the layer rules\nconsole.log(); // ✗ have the caller pass it in`,
    },
    {
      options: {
        capabilities: [
          { name: "network", use: "http/get.ts" },
          { name: "console", allow: "http/**" },
        ],
      },
      settings: {
        layers: [
          { name: "core", files: "core", mayImport: [] },
          { name: "http", files: "http" },
        ],
      },
    },
  ));

describe("the entry fix", () => {
  const check = checkerOf("no-private-import", { options: { entries: "cart/index.*" } });
  const importing = (from, mark = "") => `import { total } from "./cart/${from}.js";${mark}\ntotal();`;
  const TOTAL = "export const total = () => 3;";
  const VIEW = "export const View = () => <p />;";
  const withView = (jsx, lines = { "cart/lines.ts": TOTAL }) => ({
    "tsconfig.json": { compilerOptions: { module: "nodenext", jsx } },
    "cart/view.tsx": VIEW,
    "cart/index.ts": `export * from "./lines.js";\nexport * from "./view.js";`,
    "main.ts": importing("lines", " // ✗"),
    ...lines,
  });
  const [fixed, suggested] = [{ "main.ts": importing("index") }, { "main.ts": [importing("index")] }];

  test.each(["react-jsx", "preserve"])("is a suggestion if it newly loads the JSX runtime of %s", (jsx) =>
    check(withView(jsx), { suggested }),
  );
  test("is a fix with classic JSX, which adds no import", () => check(withView("react"), { fixed }));
  test("is a fix if the runtime is loaded already", () =>
    check(withView("react-jsx", { "cart/lines.tsx": `${TOTAL}\nexport const Line = () => <li />;` }), { fixed }));

  const plain = (more) => ({ "cart/lines.js": TOTAL, "main.js": importing("lines", " // ✗"), ...more });
  const TYPED_ENTRY = { "cart/index.ts": `export * from "./lines.js";` };

  test("does not point plain JavaScript at TypeScript, even when told to fix always", () =>
    check(plain(TYPED_ENTRY), { options: { entries: "cart/index.*", fix: "always" }, suggested: { "main.js": [] } }));

  test.each([
    ["a tsconfig compiles the file", { ...TYPED_ENTRY, "tsconfig.json": { compilerOptions: { allowJs: true } } }],
    [
      "TypeScript lies behind the entry",
      {
        "cart/index.js": `export * from "./lines.js";\nexport * from "./tax.js";`,
        "cart/tax.ts": "export const tax = 1;",
      },
    ],
  ])("is a suggestion for JavaScript if %s", (_, files) =>
    check(plain(files), { suggested: { "main.js": [importing("index")] } }),
  );

  test("is not offered, nor advised, if the entry would leak server code", () =>
    check(
      {
        "cart/lines.ts": TOTAL,
        "cart/index.ts": `export * from "./lines.js";\nimport "server-only";`,
        "main.ts": importing("lines", " // ✗ would bring server code into the browser"),
        "view.ts": `"use client";\nimport "./main.js";`,
      },
      { suggested: { "main.ts": [] } },
    ));
});

test("no wrapper is advised in a layer that would close a cycle between layers", async () => {
  const layers = [
    { name: "ui", files: "ui", mayImport: ["svc"] },
    { name: "svc", files: "svc" },
    { name: "db", files: "db" },
  ];
  const adviceWith = async (pool) => {
    const files = { "ui/a.ts": `import "../db/pool"; // ✗`, "svc/log.ts": "", "db/pool.ts": pool };
    const config = { rules: { "keel/no-cycle": ["error", { scope: "slices" }] } };
    const results = await checkerOf("no-cross-layer-import")(files, { settings: { layers }, config });
    return results.flatMap(({ messages }) => messages)[0].message;
  };
  expect(await adviceWith("")).toContain('Go through "svc"');
  expect(await adviceWith(`import "../svc/log";`)).not.toContain("Go through");
});

test("a stale import is not pointed at a forbidden file", () =>
  checkerOf("no-stale-test-import")(
    { "a/x.test.ts": `import "./prices.repo"; // ✗`, "a/price.repo.ts": "" },
    {
      settings: { layers: [{ name: "repo", files: "**/price.repo.ts", importedBy: [] }] },
      suggested: { "a/x.test.ts": [] },
    },
  ));

test("a duplicate that may not be imported has to move", () =>
  checkerOf("no-duplicate-export")(
    {
      "src/a/x.ts": "export function total() {} // ✗ in a place that all its users may import",
      "src/b/x.ts": "export function total() {} // ✗ Keep one and import it",
    },
    {
      settings: {
        layers: [
          { name: "a", files: "src/a", mayImport: [] },
          { name: "b", files: "src/b" },
        ],
      },
    },
  ));

test.each([`export { b } from "./b";`, `export { default as data } from "./data.json";`])(
  "the entry fix does not make a file that runs under Node load %s",
  (line) =>
    checkerOf("no-private-import")(
      {
        "main.js": `import { a } from "./shop/a.js"; // ✗\nconsole.log(a);`,
        "shop/index.js": `export { a } from "./a.js";\n${line}`,
        "shop/a.js": "export const a = 1;",
        "shop/b.js": "export const b = 1;",
        "shop/data.json": {},
      },
      {
        settings: { layers: [{ name: "shop", files: "shop", entry: "index.js" }] },
        suggested: { "main.js": [`import { a } from "./shop/index.js";\nconsole.log(a);`] },
      },
    ),
);

test("the options of a rule for other files count", () =>
  checkerOf("env-access-allowlist", { options: { suggest: { from: "env.ts", name: "env" } } })(
    {
      "eslint.config.mjs": `export default [{ files: ["*.tsx"], rules: { "keel/no-server-leak": [2, { serverPackages: "stripe" }] } }];`,
      "env.ts": `import "stripe";\nexport const env = { A: process.env.A };`,
      "a.ts": "export const a = process.env.A; // ✗ server code",
      "view.tsx": `"use client";\nimport "./a";`,
    },
    { suggested: { "a.ts": [] } },
  ));
