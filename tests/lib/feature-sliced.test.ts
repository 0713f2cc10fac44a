import { describe, expect, test } from "vitest";
import { Architecture } from "../../lib/architecture/architecture.js";
import { validateSettings } from "../../lib/architecture/validation.js";
import { liveStore } from "../../lib/disk/cells.js";
import keel from "../../src/index.js";
import { folderWith } from "../support/folder.js";
import { checkerOf, lines } from "../support/lint.js";

const layers = keel.presets.featureSliced();
const check = checkerOf("no-cross-layer-import", {
  settings: { layers },
  config: { rules: { "keel/no-private-import": 2 } },
});

describe("slice groups", () => {
  test.each([
    ["a/b", "a/b/index.ts"],
    ["a/b", "a/b/index.server.ts a/README.md a/index.test.ts a/__mocks__/x.ts"],
    ["a/b", "a/b/model.ts"],
    ["a/b", "a/b/b.ui.tsx"],
    ["a/b", "a/b/x.ts a/c/ui/x.ts"],
    ["a/b", "a/b/ui/x.ts a/stray.ts"],
    ["a/b/c", "a/b/c/ui/button/index.ts"],
    ["a/store", "a/store/ui/x.ts a/b/ui/x.ts"],
    ["a", "a/stray.ts a/b/ui/x.ts"],
    ["a", "a/b/index.ts a/index.ts"],
    ["a", "a/b/index.ts a/lib/x.ts"],
    ["a", "a/ui/index.ts"],
    ["a", "a/components/button/index.ts a/hooks/index.ts"],
    ["a", "a/sections/hero/index.ts a/page.tsx"],
    ["a", "a/b/x.ts a/c/x.ts"],
  ])("%s is the slice of the first of %s", (slice, names) => {
    const paths = names.split(" ").map((name) => `src/features/${name}`);
    const root = folderWith(Object.fromEntries(paths.map((path) => [path, ""])));
    liveStore.nextEpoch();
    expect(new Architecture(root, layers).main.placeOf(`${root}/${paths[0]}`)).toMatchObject({
      slice,
      key: `features/${slice}`,
      folder: `${root}/src/features/${slice}`,
    });
  });

  test("each slice has its entry and stands alone, until the group becomes a slice", () =>
    check(
      {
        "src/features/account/in/index.ts": `import "../out"; // ✗ "account/in" | "account/out"`,
        "src/features/account/out/index.ts": "",
        "src/features/account/out/model.ts": "",
        "src/pages/home/index.ts": lines(
          `import "../../features/account/in";`,
          `import "../../features/account/generated";`,
          `import "../../features/account/out/model"; // ✗ account/out/index.ts`,
        ),
      },
      {
        edits: [
          {
            "src/features/account/index.ts": "",
            "src/features/account/in/index.ts": `import "../out";`,
            "src/pages/home/index.ts": `import "../../features/account/in"; // ✗ private`,
          },
          {
            "src/features/account/index.ts": null,
            "src/features/account/in/index.ts": `import "../out"; // ✗`,
            "src/pages/home/index.ts": `import "../../features/account/in";`,
          },
        ],
      },
    ));

  test("a cycle between the slices of one group", () =>
    checkerOf("no-cycle", { settings: { layers }, options: { scope: "slices" } })({
      "src/features/g/a/index.ts": `import "../b/model"; // ✗ features/g/b`,
      "src/features/g/b/index.ts": `import "../a/model"; // ✗ features/g/a`,
      "src/features/g/a/model.ts": "",
      "src/features/g/b/model.ts": "",
    }));

  test("a word that does not close the glob has no groups", () => {
    const root = folderWith({ "src/a/domain/b/index.ts": "" });
    const architecture = new Architecture(root, [{ name: "domain", files: "src/<m>/domain", sliceGroups: true }]);
    liveStore.nextEpoch();
    expect(architecture.main.placeOf(`${root}/src/a/domain/b/index.ts`).slice).toBe("a");
  });
});

describe("@x", () => {
  const song = Object.fromEntries(
    ["index", "@x/artist", "@x/label/index", "@x/invoice", "@x/billing/receipt"].map((name) => [
      `src/entities/music/song/${name}.ts`,
      "",
    ]),
  );

  test("a file serves only the entity that it names", () =>
    check({
      ...song,
      "src/entities/music/song/model.ts": `import "./@x/artist";`,
      "src/entities/artist/model.ts": `import "../music/song/@x/artist";`,
      "src/entities/label/model.ts": `import "../music/song/@x/label";`,
      "src/entities/billing/invoice/model.ts": `import "../../music/song/@x/invoice";`,
      "src/entities/billing/receipt/model.ts": lines(
        `import "../../music/song/@x/billing/receipt";`,
        `import type {} from "../../music/song/@x/invoice"; // ✗ only by the slice that it is named after, here "invoice"`,
      ),
      "src/entities/art/model.ts": lines(
        `import "../music/song/@x/artist"; // ✗ from src/entities/music/song/@x/art,`,
        `import "../music/song"; // ✗ from src/entities/music/song/@x/art,`,
      ),
      "src/features/artist/model.ts": `import "../../entities/music/song/@x/artist"; // ✗ Import from src/entities/music/song instead`,
    }));

  test("tests are free, and a preset that was mapped over keeps its meaning", () =>
    check(
      {
        ...song,
        "src/entities/artist/model.test.ts": `import "../music/song/@x/artist";`,
        "src/entities/artist/model.ts": `import "../music/song/@x/artist"; // ✗ or connect the two`,
      },
      {
        settings: {
          layers: [{ name: "tests", files: "**/*.test.*" }, ...layers.map((one) => ({ ...one, except: undefined }))],
        },
      },
    ));
});

test("index.server and index.client are entries", () =>
  check({
    "src/entities/g/song/index.server.ts": "",
    "src/entities/g/song/index.client.ts": "",
    "src/pages/home/index.ts": `import "../../entities/g/song/index.server";\nimport "../../entities/g/song/index.client";`,
  }));

test.each([
  [{ sliceGroups: "yes" }, "sliceGroups must be true or false"],
  [{ dedicated: "*/@x" }, "dedicated must be the name of one folder"],
])("%j is refused", (keys, message) =>
  expect(() => validateSettings({ layers: [{ name: "a", files: "<a>", ...keys }] })).toThrow(message),
);
