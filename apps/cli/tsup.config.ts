import { copyFile } from "node:fs/promises";
import { defineConfig } from "tsup";
import { licenceNotices } from "../../scripts/licence-notices.js";

export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  onSuccess: () => copyFile("../web/dist/index.html", "dist/app.html"),
  esbuildPlugins: [licenceNotices("dist/THIRD-PARTY-NOTICES.txt", ["../../packages/exact/node_modules/highs"])],
  // Bundled CommonJS libraries call `require` for Node's built-ins.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
