import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a small CI machine is half of them.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/hosts/**", "**/*.slow.test.ts"],
          // Each test has a folder of its own, so the files can share one loaded ESLint and parser.
          isolate: false,
          testTimeout: 60_000,
        },
      },
      { test: { name: "slow", include: ["tests/**/*.slow.test.ts"], isolate: false, testTimeout: 120_000 } },
      {
        test: {
          name: "hosts",
          include: ["tests/hosts/*.test.ts"],
          globalSetup: "tests/hosts/support/install.ts",
          testTimeout: 900_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
