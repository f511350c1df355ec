import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { defineConfig } from "tsup";
import { licenceNotices } from "./licence-notices.js";

/** Turns an import of `file?inline` into that file, bundled for the browser, as a string. */
const inline: Plugin = {
  name: "inline",
  setup(bundler) {
    bundler.onResolve({ filter: /\?inline$/ }, ({ path, resolveDir }) => ({
      namespace: "inline",
      path,
      pluginData: resolve(resolveDir, path.replace("?inline", "")),
    }));
    bundler.onLoad({ namespace: "inline", filter: /./ }, async ({ pluginData: file }) => {
      const target = ["chrome111", "firefox113", "safari16.4"];
      const { outputFiles } = await build({ entryPoints: [file], target, bundle: true, minify: true, write: false });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

/** Commander loads `child_process`, and half of Node's networking with it, for a kind of subcommand that crsm has none of. */
const noChildProcess: Plugin = {
  name: "no-child-process",
  setup(bundler) {
    bundler.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace("require('node:child_process')", "undefined"),
    }));
  },
};

export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  esbuildPlugins: [inline, noChildProcess, licenceNotices("dist/THIRD-PARTY-NOTICES.txt")],
  // Bundled CommonJS libraries call `require` for Node's built-ins.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
