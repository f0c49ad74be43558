import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "properties/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Loading the library anew for each file would take longer than the tests.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000 * Number(process.env.EFFORT ?? 1),
  },
});
