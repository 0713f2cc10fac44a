// The rules that a team has written for another tool.
import { expect, test } from "vitest";
import { globsForRegExp } from "../../lib/proposal/declared/regexp-globs.js";
import { proposalFor } from "../support/proposals.js";
import { empty } from "../support/resolving.js";

const NEVER_RUN = `throw new Error("run");\n`;

test("Nx's constraints are taken whatever the tags are called", () => {
  const project = (name, tag) => ({ [`libs/${name}/project.json`]: { tags: [tag] }, [`libs/${name}/index.ts`]: "" });
  const { rejects, left } = proposalFor({
    "nx.json": {},
    "eslint.config.js": `${NEVER_RUN}const depConstraints = [
      { sourceTag: "kind:host", onlyDependOnLibsWithTags: ["*"] },
      { sourceTag: "kind:addon", onlyDependOnLibsWithTags: [] },
    ];
    export default [{ rules: { "@nx/enforce-module-boundaries": ["error", { allow: ["x"], depConstraints }] } }];`,
    ...{ ...project("a", "kind:addon"), ...project("b", "kind:addon"), ...project("host", "kind:host") },
  });
  expect(left).toEqual(["`allow`"]);
  expect(rejects("libs/a/x.ts", `import "../b";`)).toBe(true);
  expect(rejects("libs/host/x.ts", `import "../b";`)).toBe(false);
});

const SHOP = empty(...["features/cart/a", "features/user/a", "ui/a", "store/a"].map((one) => `src/${one}.ts`));

test.each([
  [
    "boundaries/element-types",
    `rules: [
      { from: "features", allow: ["ui", ["features", { name: "\${from.name}" }]] },
      { from: ["ui"], allow: ["store"], importKind: "type" },
      { from: "store", allow: "features" },
    ]`,
  ],
  [
    "boundaries/dependencies",
    `policies: [
      { from: { element: { type: "features" } }, allow: { to: { element: { types: ["ui"] } } } },
      { from: { type: "ui" }, allow: { to: { type: "store" }, dependency: { kind: "type" } } },
      { from: { type: "store" }, allow: [{ to: { type: "features" } }] },
    ]`,
  ],
])("%s decides, also against the usual order", (rule, policies) => {
  const { rejects } = proposalFor({
    ...SHOP,
    ".eslintrc.cjs": `${NEVER_RUN}const plain = ["ui", "store"].map((type) => ({ type, pattern: \`src/\${type}\` }));
    module.exports = {
      settings: { "boundaries/elements": [{ type: "features", pattern: "features/*", capture: ["name"] }, ...plain] },
      rules: { "${rule}": [2, { default: "disallow", ${policies} }] },
    };`,
  });
  expect(rejects("src/features/cart/b.ts", `import "../user/a";`)).toBe(true);
  expect(rejects("src/features/cart/b.ts", `import "../../store/a";`)).toBe(true);
  expect(rejects("src/features/cart/b.ts", `import "../../ui/a"; import "./a";`)).toBe(false);
  expect(rejects("src/store/b.ts", `import "../features/cart/a";`)).toBe(false);
  expect(rejects("src/ui/b.ts", `import "../store/a";`)).toBe(true);
  expect(rejects("src/ui/b.ts", `import type { A } from "../store/a";`)).toBe(false);
});

test("Sheriff's tags become layers, and sameTag slices", () => {
  const modules = ["cart/feature", "cart/data", "user/feature", "user/data", "shared/data"];
  const { rejects } = proposalFor({
    ...empty(...modules.map((one) => `src/${one}/index.ts`)),
    "sheriff.config.ts": `import { noDependencies, sameTag } from "@softarc/sheriff-core";
    export const config = {
      modules: { src: { "<domain>/<type>": ["domain:<domain>", "type:<type>"] } },
      depRules: { "domain:*": [sameTag, "domain:shared"], "type:feature": "type:data", "type:data": noDependencies },
    };`,
  });
  expect(rejects("src/cart/feature/a.ts", `import "../data"; import "../../shared/data";`)).toBe(false);
  expect(rejects("src/cart/feature/a.ts", `import "../../user/data";`)).toBe(true);
  expect(rejects("src/cart/data/a.ts", `import "../feature";`)).toBe(true);
});

test("Steiger's recommended config is Feature-Sliced Design, however often the code breaks it", () => {
  const { violations } = proposalFor({
    "steiger.config.js": "export default [...fsd.configs.recommended];",
    "src/features/pay/index.ts": "",
    ...Object.fromEntries(["a", "b", "c", "d"].map((one) => [`src/shared/${one}.ts`, `import "../features/pay";`])),
  });
  expect(violations).toBe(4);
});

test.each([
  [
    ".dependency-cruiser.cjs",
    String.raw`module.exports = { forbidden: [
      { name: "no-store", from: { path: "^src/(features|ui)/" }, to: { path: "^src/store", pathNot: "open\\.ts$" } },
      { name: "no-circular", from: {}, to: { circular: true } },
      { name: "no-orphans", from: { orphan: true }, to: {} },
    ] };`,
    ["no-orphans"],
  ],
  [
    "eslint.config.mjs",
    `export default [{ rules: { "import/no-restricted-paths": ["error", { zones: [
      { target: ["./src/features", "./src/ui"], from: "./src/store", except: ["./open.ts"] },
      { target: find(), from: "./src" },
    ] }] } }];`,
    ["the zones that the config computes"],
  ],
])("the bans in %s are added to what is inferred", (name, text, untranslated) => {
  const { rejects, left } = proposalFor({ ...SHOP, "src/store/open.ts": "", [name]: NEVER_RUN + text });
  expect(left).toEqual(untranslated);
  expect(rejects("src/features/cart/b.ts", `import "../../store/a";`)).toBe(true);
  expect(rejects("src/features/cart/b.ts", `import "../../store/open";`)).toBe(false);
  expect(rejects("src/store/b.ts", `import "../features/cart/a";`)).toBe(true);
});

test.each([
  ["^src/(a|b)/", ["src/a", "src/b"]],
  [String.raw`\.service\.tsx?$`, ["**/*.service.tsx", "**/*.service.ts"]],
  ["^packages/[^/]+/src/.+", ["packages/*/src"]],
  ["(^|/)db/", ["**/db"]],
  ["^src/(?!a)", undefined],
])("the expression %s is the globs %j", (source, globs) => {
  expect(globsForRegExp(source, false)).toEqual(globs);
});

test("a YAML config is translated, and tests that break its ban today are exempt", () => {
  const { left, violations, rejects } = proposalFor({
    ".eslintrc.yml": `rules:
  import/no-restricted-paths:
    - error
    - zones: [{ target: ./src, from: ./src/samples, message: For tests only }]`,
    ...empty("src/a.ts", "src/samples/a.ts"),
    "src/samples/b.ts": `import "./a";`,
    "src/a.test.ts": `import "./samples/b";`,
  });
  expect({ left, violations }).toEqual({ left: [], violations: 0 });
  expect(rejects("src/b.ts", `import "./samples/a";`)).toBe(true);
});
