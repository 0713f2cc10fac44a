import { test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("unit-test-no-mocks");
const inTest = (...code) => ({ "a.unit.test.ts": lines(...code) });

test("vitest and jest, however imported", () =>
  check(
    inTest(
      `import * as kit from "vitest";`,
      `import { jest as j } from "@jest/globals";`,
      `kit.vi.stubGlobal("a", 1); // ✗ vi.stubGlobal | .orchestration`,
      `j.unstable_mockModule("a", f); // ✗`,
      `(await import("vitest")).vi.fn(); // ✗`,
      `globalThis.jest.useFakeTimers(); // ✗ fake time`,
      `kit.vi.useRealTimers(); j.clearAllMocks(); kit.expect(1);`,
      `let a: ReturnType<typeof j.fn>;`,
    ),
  ));

test.each([
  ["vite-plus/test", "vi", "vi.mock('a')"],
  ["vite-plus/test/plugins/spy", "fn", "fn()"],
  ["@effect/vitest", "vi", "vi.setTimerTickMode('manual')"],
  ["@rstest/core", "rs", "rs.mockRequire('a')"],
  ["storybook/test", "spyOn", "spyOn(a, 'b')"],
])("%s", (module, name, mock) =>
  check(inTest(`import { expect, ${name} } from "${module}";`, `${mock}; // ✗`, "expect(1);")),
);

test("node:test, at any depth", () =>
  check(
    inTest(
      `import { describe, it, mock } from "node:test";`,
      `describe("a", () => it.only("b", async (t) => {`,
      `  await t.test("c", ({ mock: inner }) => inner.fn()); // ✗`,
      `  t.mock.timers.enable(); // ✗ fake time`,
      `  t.mock.reset(); mock.restoreAll();`,
      `}));`,
      `list.forEach((t) => t.mock.fn());`,
    ),
  ));

test("sinon, testdouble, bun and Deno", () =>
  check(
    inTest(
      `import sinon from "sinon";`,
      `import * as td from "testdouble";`,
      `import { mock, spyOn } from "bun:test";`,
      `import { stub, assertSpyCalls } from "jsr:@std/testing@1/mock";`,
      `import { spy } from "https://deno.land/std@0.224.0/testing/mock.ts";`,
      `let box; beforeEach(() => { box = sinon.createSandbox(); });`,
      `box.stub(a, "b"); // ✗ createSandbox().stub`,
      `td.replace("./a"); // ✗`,
      `mock.module("a", f); // ✗`,
      `spyOn(a, "b"); // ✗`,
      `stub(a, "b"); // ✗`,
      `spy(); // ✗`,
      `box.restore(); td.reset(); mock.restore(); assertSpyCalls(a, 1); sinon.match.any;`,
    ),
  ));

test("through helpers that re-export", () =>
  check({
    "kit.ts": `export { vi as tools } from "vitest";\nexport * as all from "vitest";\nexport { http } from "msw";\nexport const vi = {};`,
    ...inTest(
      `import { tools, vi } from "./kit";`,
      `import * as kit from "./kit";`,
      `import { http } from "./kit"; // ✗ msw`,
      `tools.fn(); // ✗`,
      `kit.all.vi.spyOn(a, "b"); // ✗`,
      `vi.fn();`,
    ),
  }));

test("package options", () =>
  check(
    inTest(
      `import "fakes"; // ✗`,
      `import "jest-mock-extended"; // ✗`,
      `import type { Scope } from "nock";`,
      `import "msw"; import "mockdate"; import sinon from "sinon"; sinon.stub();`,
    ),
    { options: { mockPackages: "fakes", allowPackages: ["msw", "sinon"], allowTimers: true } },
  ));

test.each([
  [`a();\n  vi.spyOn(a, "b").mockReturnValue(1); // ✗\nb();`, ["a();\nb();"]],
  [`if (a) vi.mock("a"); // ✗`, ["if (a) {}"]],
  [`a = b\nvi.mock("a"); // ✗\n[c].map(d)`, ["a = b\n;\n[c].map(d)"]],
  [`const a = vi.fn(); // ✗`, []],
  [`run(vi.fn()); // ✗`, []],
])("removal from %j", (text, results) => check(inTest(text), { suggested: { "a.unit.test.ts": results } }));

test("the spies in a mock's factory go with it", () =>
  check(inTest(`vi.mock("./a", () => ({ // ✗`, "  b: vi.fn(),", "}));", "vi.fn(); // ✗")));

test("programming an imported value is mocking, unless the mock is reported where it is made", () =>
  check(
    inTest(
      `import { rate, api } from "./rate";`,
      `import { tax } from "./tax";`,
      `vi.mock("./tax"); // ✗`,
      `vi.mocked(tax).mockReturnValue(1);`,
      `vi.mocked(rate).mockReturnValueOnce(1).mockReturnValue(2); // ✗`,
      `const typed = vi.mocked(api);`,
      `typed.get.mockResolvedValue(1); // ✗`,
      `(rate as Mock).mockImplementation(() => 1); // ✗`,
      `vi.when(rate).calledWith(1); // ✗`,
      `expect(vi.mocked(rate).length).toBe(1);`,
    ),
  ));
