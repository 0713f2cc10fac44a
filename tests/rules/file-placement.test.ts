import { test } from "vitest";
import { checkerOf } from "../support/lint.js";

const repos = {
  name: "repos",
  files: "src/repos",
  fileNames: ["*.repo.ts", "!base.*"],
  entry: "index.ts",
  because: "one per table",
};
const check = checkerOf("file-placement", { settings: { layers: [repos] } });

test("strays and names", () =>
  check({
    "src/a.ts": `// ✗ no layer | "repos" (src/repos)`,
    "src/env.d.ts": "",
    "src/repos/base.repo.ts": "// ✗ *.repo.ts | Why: one per table.",
    "src/repos/deep/user.repo.ts": "",
    "src/repos/user.repo.test.ts": "",
    "src/repos/index.ts": "",
  }));

test("within", () =>
  check({ "src/a.ts": "", "lib/a.ts": "// ✗", "lib/main.ts": "" }, { options: { within: ["lib", "!lib/main.ts"] } }));

test("with no layers, only bans count", () =>
  check(
    { "src/a.ts": "", "src/utils/a.ts": "// ✗ **/utils" },
    { settings: undefined, options: { forbid: [{ files: "**/utils" }] } },
  ));

test("fileNames applies to tests in a layer of tests", () =>
  checkerOf("file-placement")(
    { "tests/a.test.ts": "", "tests/b.spec.ts": "// ✗", "src/a.view.ts": "", "src/a.test.ts": "" },
    {
      settings: {
        layers: [
          { name: "tests", files: "tests", fileNames: "*.test.ts" },
          { name: "ui", files: "src", fileNames: "*.view.ts" },
        ],
      },
    },
  ));
