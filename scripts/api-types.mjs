// Writes the API's types as CommonJS too, because TypeScript refuses to `require` types that are an ES module.
import { readFileSync, writeFileSync } from "node:fs";

const values = readFileSync("dist/src/api.d.ts", "utf8").match(/^export declare .*/gm);
writeFileSync("dist/src/api.d.cts", `${readFileSync("dist/src/api/types.d.ts", "utf8")}${values.join("\n")}\n`);
