// `pkg#name`, and packages that an alias maps to a file, in every list of packages.
import { describe, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const layerWith = (keys) =>
  checkerOf("no-cross-layer-import", { settings: { layers: [{ name: "app", files: "src", ...keys }] } });

/** Each way to take `capture`, and the same ways to take `start`. */
const usersOf = (ending) =>
  Object.fromEntries(
    ["capture", "start"].flatMap((name) =>
      [
        `import { ${name} as a } from "tracker";`,
        `import * as all from "tracker"; const a = all.${name};`,
        `import all from "tracker"; const a = all.${name};`,
        `const { ${name}: a } = await import("tracker");`,
        `import { ${name} as a } from "../star";`,
        `import { all } from "../whole"; const a = all.${name};`,
        `import { main } from "../whole"; const a = main.${name};`,
      ].map((code, index) => [
        `src/${name}-${index}${ending}`,
        `${code} a();${name === "capture" ? " // ✗ tracker" : ""}`,
      ]),
    ),
  );
const STAR = {
  "star.ts": `export * from "tracker";`,
  "whole.ts": `export * as all from "tracker"; export { default as main } from "tracker";`,
};
const LIST = "tracker#{capture,identify}";

describe("one export of a package", () => {
  test.each([
    { packages: { deny: LIST } },
    { packages: { allow: "tracker#start" } },
    { packages: { deny: ["tracker", "!tracker#start"] } },
    { mayNotReach: { packages: LIST } },
  ])("in %j", (keys) => layerWith(keys)({ ...STAR, ...usersOf(".ts") }));

  test.each([
    ["unit-file-no-io-import", ".unit.ts", { ioPackages: LIST }],
    ["unit-test-no-mocks", ".unit.test.ts", { mockPackages: LIST }],
    ["no-server-leak", ".ts", { clientFiles: "src", serverPackages: LIST }],
    ["capability-allowlist", ".ts", { capabilities: [{ name: "tracking", packages: LIST }] }],
  ])("in %s, for %s: %j", (rule, ending, options) => checkerOf(rule, { options })({ ...STAR, ...usersOf(ending) }));

  test("in allowPackages", () =>
    checkerOf("unit-file-no-io-import")(
      {
        "a.unit.ts": lines(
          `import { isIP } from "node:net";`,
          `import { connect } from "node:net"; // ✗`,
          "connect(isIP);",
        ),
      },
      { options: { allowPackages: "net#isIP" } },
    ));

  test("a barrel in the layer is reported if it names the export, and otherwise its users are", () =>
    layerWith({ packages: { deny: LIST } })({
      "src/named.ts": `export { capture } from "tracker"; // ✗ tracker#capture`,
      "src/star.ts": `export * from "tracker";`,
      "src/a.ts": lines(
        `import { capture } from "./named";`,
        `import { identify } from "./star"; // ✗ tracker#identify`,
      ),
    }));

  test("a chain ends at a member that a helper reads", () =>
    layerWith({ mayNotReach: { packages: LIST } })({
      "loud.ts": `import tracker from "tracker"; export const a = tracker.capture();`,
      "quiet.ts": `import tracker from "tracker"; export const a = tracker.start();`,
      "src/a.ts": lines(`import "../loud"; // ✗ tracker#capture`, `import "../quiet";`),
    }));

  test("allowTypes and typesFrom may name one type", async () => {
    await layerWith({ packages: { deny: "pg", allowTypes: "pg#Row" } })({
      "src/a.ts": lines(`import type { Row } from "pg";`, `import type { Pool } from "pg"; // ✗`),
    });
    const conventions = [{ select: { kind: "function" }, forbid: { typesFrom: { packages: "pg#Pool" } } }];
    await checkerOf("declaration-conventions", { options: { conventions } })({
      "a.ts": lines(
        `import type { Pool, Row } from "pg";`,
        "function a(row: Row) {}",
        "function b(pool: Pool) {} // ✗",
      ),
    });
  });
});

describe("a package that paths map to a file", () => {
  const files = {
    "tsconfig.json": {
      compilerOptions: { paths: { pg: ["./stub.ts"], fs: ["./stub.ts"], "@host/*": ["./*"], "http/*": ["./*"] } },
    },
    "stub.ts": "",
  };

  test("is still denied, and needs no permission", async () => {
    await layerWith({ packages: { deny: "@host/*" } })({
      ...files,
      "src/a.ts": `import "@host/stub"; // ✗ @host/stub`,
    });
    await layerWith({ packages: { deny: ["*", "@*/*"] }, mayNotReach: { packages: "!react" } })({
      ...files,
      "src/a.ts": `import "@host/stub";`,
    });
    await layerWith({ packages: { allow: [] } })({ ...files, "src/a.ts": `import "@host/stub";` });
  });

  test("is on a built-in list by its exact name, but may be a polyfill", async () => {
    await checkerOf("unit-file-no-io-import")({ ...files, "a.unit.ts": `import "pg"; // ✗\nimport "http/stub";` });
    await checkerOf("no-server-leak")({ ...files, "a.ts": `"use client"; import "fs";` });
  });
});
