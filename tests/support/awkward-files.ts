// Files for which keel's quick path could give different results from ESLint's parser.
const READ = "export const port = process.env.PORT;";
const RULE = "keel/env-access-allowlist";

export const SAVED_FORMS = {
  "bom.js": `\uFEFFconst order_id = 1, orderId = 2; ${READ}`,
  "bom-first.js": `\uFEFFprocess.env.A; // eslint-disable-line keel/no-cycle`,
  "crlf.js": `// eslint-disable-next-line ${RULE}\r\nprocess.env.A;\r\n\r\n${READ}\r\n`,
  "cr.js": `1;\r// eslint-disable-next-line ${RULE}\rprocess.env.A;\r${READ}`,
  "separators.js": `"\u2028";\u2029/* eslint-disable-line ${RULE} */ process.env.A;\n${READ}`,
  "astral.js": `/* 😀é */ import { z } from "zod"; "𝒳"; export const A = z.object({}); ${READ} // eslint-disable-line keel/no-cycle`,
  "latin1.js": Buffer.from(`"é£"; ${READ}`, "latin1"),
  "utf16.js": Buffer.from(`\uFEFF${READ}`, "utf16le"),
  "shebang.js": `#!/usr/bin/env node\n// eslint-disable-next-line ${RULE}\nprocess.env.A;\n${READ}`,
  "binary.js": Buffer.from([0x47, 0, 0xff, 0xfe, 0x11]),
  "empty.js": "",
  "with space [id] é.js": READ,
  "common.cjs": "const { env } = process;\nif (env.A) return;\nmodule.exports = (order_id, orderId) => order_id;",
  "shadowed.cjs": "var process = { env: {} };\nprocess.env.A;",
};

export const COMMENTS = {
  "block.js": `/* eslint-disable ${RULE} -- why */\nprocess.env.A;\n/* eslint-enable ${RULE} */\n${READ}`,
  "blanket.js": `/* eslint-disable */\n${READ}`,
  "blanket-line.js": `${READ} // eslint-disable-line`,
  "quoted.js": `${READ} // eslint-disable-line "${RULE}"`,
  "needless.js": `// eslint-disable-next-line ${RULE}\nexport {};\n/* eslint-enable ${RULE} */`,
  "half-needless.js": `// eslint-disable-next-line keel/no-cycle, ${RULE}\n${READ}`,
  "misspelt.js": `// eslint-disable-next-line keel/env-acess\n${READ}`,
  "in-a-string.js": `"// eslint-disable-next-line ${RULE}";\n${READ}`,
  "inline-off.js": `/* eslint ${RULE}: off */\n${READ}`,
  "inline-warn.js": `/*eslint\n"${RULE}": ["warn", { "because": "so" }] */\n${READ}`,
  "inline-on.js": `/* eslint keel/require-sibling-test: 2 */\nexport function a() {}`,
  "inline-wrong.js": `/* eslint ${RULE}: [2, { alow: 1 }] */\n${READ}`,
  "global.js": `/* global process */\n${READ}`,
};

const withRead = (extension, texts) =>
  Object.fromEntries(texts.map((text, index) => [`${index}.${extension}`, `${READ}\n${text}`]));

/** Code that ESLint's default parser rejects, although TypeScript's parser may accept it. */
export const BAD_JAVASCRIPT = withRead("js", [
  "const = 1;",
  "<p />;",
  "let a: string;",
  "let a; let a;",
  "export { nothing };",
  "export { port };",
  "return;",
  "with (a) {}",
  "class A { b() { this.#c; } }",
]);

export const BAD_TYPESCRIPT = withRead("ts", [
  "const = 1;",
  "<p>a</p>;",
  "class A extends B, C {}",
  "class A { abstract b() {} }",
  "interface A { private b: 1 }",
  "f<>();",
  "1++;",
  "let a; let a;",
  "<<<<<<< HEAD",
]);

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
