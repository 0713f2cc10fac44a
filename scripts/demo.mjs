// Lints the example project, and shows what --fix would change. Nothing is written.
import { readFileSync } from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";

const cwd = path.resolve(import.meta.dirname, "../example");

const eslint = new ESLint({ cwd });
const formatter = await eslint.loadFormatter("stylish");
const results = await eslint.lintFiles(".");
console.log(
  await formatter.format(
    results.map((result) => ({ ...result, filePath: path.relative(process.cwd(), result.filePath) })),
  ),
);

console.log("What --fix would change:");
for (const { filePath, output } of await new ESLint({ cwd, fix: true }).lintFiles(".")) {
  if (output === undefined) continue;
  console.log(`\n${path.relative(process.cwd(), filePath)}`);
  // No fix in the example adds or removes a line, so the texts can be compared line by line.
  const after = output.split("\n");
  for (const [index, line] of readFileSync(filePath, "utf8").split("\n").entries()) {
    if (line !== after[index]) console.log(`  - ${line}\n  + ${after[index]}`);
  }
}
