import fc from "fast-check";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { deadLayersOf } from "../../lib/architecture/dead-layers.js";
import { Project } from "../../lib/architecture/project.js";
import { validateSettings } from "../../lib/architecture/validation.js";
import { isSource } from "../../lib/disk/file-types.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { allLayersOf, proposeLayers } from "../../lib/proposal/proposal.js";
import { projectWith } from "../support/resolving.js";

const oneOf = (names) => fc.constantFrom(...names.split(" "));
const home = fc
  .tuple(
    oneOf("apps packages packages/base packages/ui tooling examples libs"),
    oneOf("ui db shared app features tests packages a b c [x]"),
  )
  .map((names) => names.join("/"));
const inside = oneOf(
  "index.ts a.test.ts tests/a.ts src/app/page.tsx src/features/cart/a.ts src/features/pay/a.ts src/lib/a.ts src/x/domain/a.ts src/x/services/a.ts src/y/domain/a.ts src/y/services/a.ts src/x/a.controller.ts src/y/a.controller.ts",
);
const project = fc.record({
  isWorkspace: fc.boolean(),
  homes: fc.array(
    fc.tuple(fc.oneof(home, home, home, fc.constant(".")), fc.array(inside, { minLength: 1, maxLength: 8 })),
    {
      minLength: 1,
      maxLength: 24,
      size: "max",
    },
  ),
  imports: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 12 }),
});

test("any proposal is valid settings, in which every layer has a file", () => {
  fc.assert(
    fc.property(project, ({ isWorkspace, homes, imports }) => {
      const paths = [...new Set(homes.flatMap(([folder, names]) => names.map((name) => posix.join(folder, name))))];
      const files = Object.fromEntries(paths.map((path) => [path, ""]));
      for (const pair of imports) {
        const [from, to] = pair.map((index) => paths[index % paths.length]);
        files[from] += `import "./${posix.relative(posix.dirname(from), to)}";`;
      }
      const root = projectWith({
        ...files,
        ...Object.fromEntries(homes.map(([folder], index) => [`${folder}/package.json`, { name: `p${index}` }])),
        "./package.json": isWorkspace ? { workspaces: ["*/*", "packages/*/*"] } : {},
      });
      const layers = allLayersOf(proposeLayers(root, filesUnder(root).filter(isSource), undefined));
      const dead = deadLayersOf(new Project(root, validateSettings({ layers })));
      const isFine = ({ name, shadowedBy }) =>
        shadowedBy.length === 0 && layers.find((one) => one.name === name).optional;
      expect(dead.filter((layer) => !isFine(layer))).toEqual([]);
    }),
    { seed: 13, numRuns: 60 },
  );
});
