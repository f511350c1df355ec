import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import { defineConfig } from "tsup";
import { workerModule, workerScript } from "./embed.js";

/** All builds share one copy of the worker, and load it when a program is first solved. */
const external = ["./worker.embedded.js"];

const forBrowsers: Plugin = {
  name: "for-browsers",
  setup(bundler) {
    bundler.onResolve({ filter: /\/start-thread\.js$/ }, ({ resolveDir }) => ({
      path: resolve(resolveDir, "start-thread.browser.ts"),
    }));
  },
};

export default defineConfig([
  {
    entry: ["src/index.ts"],
    format: ["esm", "cjs"],
    dts: true,
    clean: ["!browser.*"],
    removeNodeProtocol: false,
    external,
    async onSuccess() {
      const script = await workerScript();
      await writeFile("dist/worker.js", script);
      await writeFile("dist/worker.embedded.js", workerModule(script));
    },
  },
  { entry: { browser: "src/index.ts" }, format: ["esm", "cjs"], external, esbuildPlugins: [forBrowsers] },
]);
