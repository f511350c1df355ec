// An import of `file?embedded` gives that file, bundled for the report's page, with the hash that the page's policy
// allows it by. Hashing here spares the library a cryptographic API, which Node and browsers do not share everywhere.
import { createHash } from "node:crypto";
import { dirname, resolve } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";

const SUFFIX = /\?embedded$/;
const BROWSERS = ["chrome111", "firefox113", "safari16.4"];

async function moduleOf(file: string, options: BuildOptions = {}): Promise<string> {
  const settings = { ...options, entryPoints: [file], target: BROWSERS, bundle: true, minify: true };
  const [{ text }] = (await build({ ...settings, write: false })).outputFiles;
  return `export default ${JSON.stringify({ text, sha256: createHash("sha256").update(text).digest("base64") })};`;
}

export const embedForEsbuild: Plugin = {
  name: "embed",
  setup(bundler) {
    bundler.onResolve({ filter: SUFFIX }, ({ path, resolveDir }) => ({
      namespace: "embedded",
      path,
      pluginData: resolve(resolveDir, path.replace(SUFFIX, "")),
    }));
    bundler.onLoad({ namespace: "embedded", filter: /./ }, async ({ pluginData: file }) => ({
      contents: await moduleOf(file),
    }));
  },
};

/** For tests, which read the sources through `tsconfig`. The id ends in .js, or Vite would take it for a style sheet. */
export function embedForVite(tsconfig: string) {
  const [before, after] = ["\0embedded:", ".js"];
  return {
    name: "embed",
    enforce: "pre" as const,
    resolveId: (path: string, importer = "") =>
      SUFFIX.test(path) ? before + resolve(dirname(importer), path.replace(SUFFIX, "")) + after : undefined,
    load: (id: string) =>
      id.startsWith(before) ? moduleOf(id.slice(before.length, -after.length), { tsconfig }) : undefined,
  };
}
