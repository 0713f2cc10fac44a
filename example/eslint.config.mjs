import parser from "@typescript-eslint/parser";
import { defineConfig } from "eslint/config";
import keel from "eslint-plugin-keel";

export default defineConfig(keel.configs.recommended, {
  files: ["**/*.{ts,mjs}"],
  languageOptions: { parser },
  settings: {
    keel: {
      layers: [
        { name: "app", files: "src/app", mayImport: ["features", "shared"] },
        { name: "features", files: "src/features/<feature>", mayImport: ["shared"], entry: "index.ts" },
        { name: "shared", files: "src/shared", mayImport: [], because: "shared code knows no feature" },
      ],
    },
  },
  rules: {
    "keel/naming-variants": ["error", { concepts: [{ name: "userId", variants: ["uid"] }] }],
    "keel/zod-explicit-strictness": ["error", { fix: "strict" }],
  },
});
