import fs from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { checkerOf, lines, lintFolder } from "../support/lint.js";

const options = { declaredIn: ".env.example" };
const check = checkerOf("env-access-allowlist", { options, files: { ".env.example": "DATABASE_URL=\nMAIL_KEY=" } });
const rules = { "keel/env-access-allowlist": ["error", options] };

test("every read is held against the list, and a near miss is named", () =>
  check({
    "env.ts": lines(
      "process.env.MAIL_KEY; process.env[name]; use(process.env);",
      "process.env.DATABSE_URL; // ✗ DATABSE_URL is not declared in .env.example. Did you mean DATABASE_URL?",
      "const { PORT, MAIL_KEY, MAIL_KYE } = process.env; // ✗ PORT and MAIL_KYE are | MAIL_KEY for MAIL_KYE",
      `Deno.env.get("DATABASE_POOL"); // ✗ Add it there`,
      `"HOST" in process.env; // ✗`,
      "({ HOST } = process.env); // ✗",
      `import { TOKEN } from "$env/static/private"; // ✗ TOKEN`,
    ),
  }));

test("writes and the runtime's own variables are free", () =>
  check({
    "env.ts": lines(
      `process.env.A = "a"; delete process.env.B; Deno.env.set("C", "c");`,
      `process.env.A ??= "a"; // ✗`,
      "const { NODE_ENV, npm_package_version, CI, HOME, PATH, NEXT_RUNTIME } = process.env;",
      "const { DEV, PROD, MODE, SSR } = import.meta.env; import.meta.env.BASE_URL;",
      "process.env.BASE_URL; // ✗",
    ),
  }));

test("an access with two faults gets one report", () =>
  check(
    {
      "a.ts": lines(
        "process.env.PORT; // ✗ may not use",
        "process.env.MAIL_KEY; // ✗ may not use",
        "process.env.PUBLIC_URL; // ✗ PUBLIC_URL is not declared",
      ),
    },
    { options: { ...options, allowVariables: "PUBLIC_*" } },
  ));

test("a frozen read outside the allowlist must still be declared, and that can be frozen too", () =>
  check({
    "keel-baseline.json": {
      version: 1,
      violations: [
        ...["PORT", "HOST", "(undeclared) HOST"].map((subject) => ({
          file: "a.ts",
          rule: "env-access-allowlist",
          subject,
        })),
        "end",
      ],
    },
    "a.ts": lines("process.env.PORT; // ✗ PORT is not declared", "process.env.HOST;"),
  }));

const DOTENV = lines(
  "A=1",
  "a line of prose",
  "export  B = 'two' # note",
  `C="first`,
  "INSIDE=1",
  "# COMMENT_INSIDE=1",
  `last"`,
  "  ## export D=4",
  `# E="first`,
  "# IN_COMMENTED_VALUE=1",
  `# last"`,
  "# Set PROSE=1 if you're sure",
  "# Note: more prose",
  "# timeout = how long to wait",
  "F=",
);
const UNLISTED = ["INSIDE", "COMMENT_INSIDE", "IN_COMMENTED_VALUE", "PROSE", "Note", "timeout"];

test.each(
  Object.entries({
    plain: DOTENV,
    "CRLF and a BOM": `\uFEFF${DOTENV.replaceAll("\n", "\r\n")}`,
    "UTF-16": Buffer.from(`\uFEFF${DOTENV}`, "utf16le"),
  }),
)("a file is read as it was saved: %s", async (_, content) => {
  const root = folderWith({ "env.ts": lines(...[..."ABCDEF", ...UNLISTED].map((name) => `process.env.${name};`)) });
  fs.writeFileSync(`${root}/.env.example`, content);
  const [{ messages }] = await lintFolder(root, { rules });
  expect(messages.map(({ message }) => message.split(" ")[0])).toEqual(UNLISTED);
});

test("no value is offered as a near miss", () =>
  check({
    ".env.example": lines("A=SECRET_ONE", `B="`, "SECRET_TWO=", `"`, "C=unquoted", "SECRETKEY3==", "SecretKey4="),
    "env.ts": lines(
      ...["SECRET_ONES", "SECRET_TWOS", "SECRETKEY"].map((name) => `process.env.${name}; // ✗ Add it there`),
    ),
  }));

test("several files add up, and an editor follows them", () =>
  check(
    { "api/.env": "", "env.ts": "process.env.MAIL_KEY, process.env.PORT; // ✗ .env.example or api/.env" },
    {
      options: { declaredIn: [".env.example", "api/.env"] },
      edits: [
        { "api/.env": "PORT=1", "env.ts": "process.env.MAIL_KEY, process.env.PORT;" },
        { ".env.example": "", "env.ts": "process.env.MAIL_KEY, process.env.PORT; // ✗ MAIL_KEY" },
      ],
    },
  ));

test("a missing file is bad config", () =>
  expect(check({ "a.ts": "" }, { options: { declaredIn: ".env.exmaple" } })).rejects.toThrow(
    /declaredIn is ".env.exmaple".* Did you mean ".env.example"/,
  ));
