import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";
import { embedForVite } from "./packages/report/embed.js";
import { embedWorker } from "./packages/exact/embed.js";

const packages = fileURLToPath(new URL("packages", import.meta.url));

/** These drive a browser, or start a process for each example. Only `npm run test:wide` runs them. */
const WALKS = ["**/*browser.test.ts", "test/{docs,examples}.test.ts", "packages/exact/test/builds.test.ts"];

export default defineConfig(({ mode }) => ({
  plugins: [embedForVite(fileURLToPath(new URL("tsconfig.json", import.meta.url))), embedWorker],
  // Tests read the packages' sources, so only those that run the command need a build.
  resolve: {
    alias: [
      { find: "@crsm/verify/conformance", replacement: `${packages}/verify/src/conformance/index.ts` },
      { find: /^@crsm\/([a-z]+)\/([a-z-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@crsm\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{apps,packages}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    exclude: [...configDefaults.exclude, ...(mode === "wide" ? [] : WALKS)],
    // By default, one core would be left idle.
    maxWorkers: "100%",
    // A guard against hanging, not a measure of speed.
    testTimeout: mode === "wide" ? 400_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
