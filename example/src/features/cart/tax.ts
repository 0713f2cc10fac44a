import { readFileSync } from "node:fs";

export const taxRate = () => Number(readFileSync("tax-rate.txt", "utf8"));
