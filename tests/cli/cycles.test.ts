import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";

test("the cuts of each scope, which honour no-cycle's exceptions", () => {
  const root = projectWith({
    ...configWith({}, { "keel/no-cycle": [2, { except: [{ from: "x.js", to: "y.js" }] }] }),
    "x.js": `import "./y.js";`,
    "y.js": `import "./x.js";`,
    "src/a/index.js": `export * from "./one.js";\nexport * from "./two.js";`,
    "src/a/one.js": `import "../b/log.js";\nimport { two } from "./index.js";\nexport const one = two;`,
    "src/a/two.js": "export const two = 2;",
    "src/b/log.js": "",
    "src/b/first.js": `import "../a/two.js";`,
    "src/b/second.js": `import "../a/two.js";`,
  });
  expect(keel(root, "cycles").stdout).toMatch(
    /src\/a\/one.js:2 → src\/a\/index.js\n +Import `two` from src\/a\/two.js.*\n\n1 group of .* Removing 1 import/,
  );
  expect(JSON.parse(keel(root, "cycles", "--scope", "folders", "--json").stdout).tangles).toMatchObject([
    { members: ["src/a", "src/b"], imports: 3, cuts: [{ from: "src/a/one.js", to: "src/b/log.js", line: 1 }] },
    { members: ["src/a/index.js", "src/a/one.js"] },
  ]);
});

test("the report's cycles are its tangles, under the same exceptions", () => {
  const root = projectWith({
    ...configWith({}, { "keel/no-cycle": [2, { except: [{ from: "x.js", to: "y.js" }] }] }),
    "x.js": `import "./y.js";`,
    "y.js": `import "./x.js";`,
    "a.js": `import "./b.js";`,
    "b.js": `import "./a.js";`,
  });
  const { cycles, tangles } = JSON.parse(keel(root, "report", "--json").stdout);
  expect(cycles.files).toEqual([{ members: ["a.js", "b.js"], loop: ["a.js", "b.js", "a.js"] }]);
  expect(tangles.files).toMatchObject(cycles.files);
});

test("slices and folders of the same name, in packages with their own configs, are kept apart", () => {
  const packageWith = (name, slice) =>
    Object.entries({
      ...configWith({ layers: [{ name: "f", files: "src/<f>", acrossSlices: ["f"] }] }),
      "package.json": { name, type: "module" },
      [`src/${slice}/x.js`]: `import "../user/y.js";`,
      "src/user/y.js": `import "../${slice}/x.js";`,
    }).map(([path, text]) => [`${name}/${path}`, text]);
  const root = projectWith(Object.fromEntries([...packageWith("api", "billing"), ...packageWith("web", "cart")]));
  const membersIn = (scope) =>
    JSON.parse(keel(root, "cycles", "--scope", scope, "--json").stdout).tangles.map(({ members }) => members);
  expect(membersIn("slices")).toEqual([
    ["api:f/billing", "api:f/user"],
    ["web:f/cart", "web:f/user"],
  ]);
  expect(membersIn("folders")).toEqual([
    ["api/src/billing", "api/src/user"],
    ["web/src/cart", "web/src/user"],
  ]);
});
