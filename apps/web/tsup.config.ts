import { defineConfig } from "tsup";
import { licenceNotices } from "../../scripts/licence-notices.js";
import { assemblePage, PARTS } from "./assemble-page.js";

export default defineConfig({
  entry: { page: "src/main.tsx", worker: "src/worker/main.ts" },
  outDir: PARTS,
  format: "iife",
  platform: "browser",
  target: ["chrome111", "firefox115", "safari16.4"],
  minify: true,
  clean: true,
  esbuildPlugins: [licenceNotices(`${PARTS}/licences.txt`, ["../../packages/exact/node_modules/highs"])],
  onSuccess: async () => assemblePage("dist/index.html"),
});
