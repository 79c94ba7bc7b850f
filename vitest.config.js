import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**"],
    globalSetup: "test/support/build.ts",
    // The core keeps no state between calls, so test files can share the modules that are already loaded.
    isolate: false,
    // By default one core stays idle, which on two cores doubles the time.
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
