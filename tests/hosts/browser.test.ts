// The report and the Mermaid graph, in a real browser.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bin, configOf, hostPackage, installedProject } from "./support/installed.js";

const HOSTILE = `<img src=x onerror=alert(1)> "&amp;' end`;
let browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((candidate) => fs.existsSync(candidate));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  browser = await chromium.launch({ executablePath });
});
afterAll(() => browser?.close());

function projectWithSlices(count) {
  const slices = Array.from({ length: count }, (_, n) => [
    `src/features/feature-${n}/a.js`,
    `import "../../shared/a.js";`,
  ]);
  const layers = [
    { name: "app", files: "src/app" },
    { name: "features", files: "src/features/<feature>" },
    { name: HOSTILE, files: "src/shared", mayImport: [] },
  ];
  return installedProject({
    ...Object.fromEntries(slices),
    "src/app/a.js": `import "../features/feature-0/a.js";`,
    "src/shared/a.js": "",
    "src/shared/<b>bold.js": `import "../app/a.js";`,
    ...configOf({ settings: { keel: { layers } } }),
  });
}

test.each([
  [1, "light"],
  [60, "dark"],
])("the report with %i slices, in %s", async (count, colorScheme) => {
  const root = projectWithSlices(count);
  bin(root, "keel", "report");
  const page = await browser.newPage({ colorScheme, viewport: { width: 1280, height: 900 } });
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(`${root}/keel-report.html`).href);

  expect(requests).toHaveLength(1);
  expect(await page.locator("svg .name").allTextContents()).toEqual(["app", "features", HOSTILE]);
  expect(await page.locator("#violations code").allTextContents()).toEqual(["src/shared/<b>bold.js:1"]);
  expect(await page.locator("img, b, script").count()).toBe(0);
  expect([await page.locator(".arrow.wrong").count(), await page.locator(".matrix .wrong").count()]).toEqual([1, 1]);

  const seen = await page.evaluate(() => {
    const { document, getComputedStyle, innerWidth } = globalThis;
    const labels = [...document.querySelectorAll("svg text")].map((text) => text.getBoundingClientRect());
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return {
      overlaps: labels.filter((label, index) => labels.slice(0, index).some((other) => overlap(label, other))).length,
      smallestLabel: Math.min(...labels.map(({ height }) => height)),
      tiles: document.querySelectorAll(".tile").length,
      isDark: Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128,
      scrollsSideways: document.documentElement.scrollWidth > innerWidth,
    };
  });
  expect(seen).toMatchObject({ overlaps: 0, tiles: count, isDark: colorScheme === "dark", scrollsSideways: false });
  expect(seen.smallestLabel).toBeGreaterThan(10);
});

test("Mermaid itself draws the graph, with names as text", async () => {
  const graph = bin(projectWithSlices(2), "keel", "graph", "--scope", "slices").stdout;
  const page = await browser.newPage();
  await page.addScriptTag({ path: hostPackage("mermaid/dist/mermaid.min.js") });
  await page.setContent(
    await page.evaluate(async (text) => (await globalThis.mermaid.render("graph", text)).svg, graph),
  );
  expect(await page.locator(".node").allTextContents()).toEqual(
    expect.arrayContaining(["features/feature-1", HOSTILE]),
  );
  expect(await page.locator("img").count()).toBe(0);
});
