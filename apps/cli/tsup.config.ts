import { defineConfig } from "tsup";
import { licenceNotices } from "./licence-notices.js";

export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  esbuildPlugins: [licenceNotices("dist/THIRD-PARTY-NOTICES.txt", ["../../packages/exact/node_modules/highs"])],
  // Bundled CommonJS libraries call `require` for Node's built-ins.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
