import { defineConfig } from "vitest/config";

// The checks that pack and install. They take minutes and need the npm registry, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ["test/packaging/*.check.ts"],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
