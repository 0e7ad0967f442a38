import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // No test is timed; these only end one that hangs, so they allow for a slow, busy machine.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
