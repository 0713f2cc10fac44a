import path from "node:path";
import { test } from "vitest";
import keel from "../../src/index.js";
import { checkerOf } from "../support/lint.js";

/** Each import is `from > to`, of folders under `app/src` or of a package in quotes. */
function holds(preset, allowed, denied) {
  const files = {};
  for (const pair of [...allowed, ...denied]) {
    const [from, to] = pair.split(" > ");
    const specifier = to.startsWith('"') ? to : `"./${path.posix.relative(from, to)}"`;
    files[`app/src/${from}/index.ts`] =
      `${files[`app/src/${from}/index.ts`] ?? ""}import ${specifier};${denied.includes(pair) ? " // ✗" : ""}\n`;
  }
  const settings = { layers: keel.presets[preset]("./app/src/") };
  return checkerOf("no-cross-layer-import")(files, { settings, config: { rules: { "keel/no-private-import": 2 } } });
}

test("layered", () =>
  holds(
    "layered",
    ["controllers > services/a", "services > repositories/a", "repositories > models/a", "controllers > utils/a"],
    ["controllers > repositories/a", "repositories > services/a", "models > db/a", "utils > models/a"],
  ));

test("hexagonal", () =>
  holds(
    "hexagonal",
    [
      "adapters/http > application/a",
      "application > ports/a",
      "ports > domain/a",
      'adapters/out/db > "pg"',
      'domain > "zod"',
    ],
    [
      "domain > application/a",
      "application > adapters/db/a",
      "application > infrastructure/a",
      "adapters/http > adapters/db/a",
      "adapters/out/db > adapters/out/mail/a",
      "adapters/in/http > adapters/out/http/a",
      'domain > "node:fs"',
    ],
  ));

test("features", () =>
  holds(
    "features",
    ["app > features/cart", "features/cart > components/a"],
    ["app > features/cart/inner.ts", "features/cart > features/pay", "lib > features/cart", "features/cart > app/a"],
  ));

test("featureSliced", () =>
  holds(
    "featureSliced",
    [
      "app > pages/home",
      "pages/home > features/pay",
      "features/pay > entities/user",
      "entities/order > entities/user/@x/order",
      "widgets/nav > shared/ui/a",
    ],
    [
      "features/pay > features/cart",
      "entities/order > entities/user",
      "entities/user > features/pay",
      "pages/home > entities/user/model.ts",
      "shared > app/a",
    ],
  ));
