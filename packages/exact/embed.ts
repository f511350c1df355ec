// A bundler copies no worker file and no WebAssembly unless it is told to. So the package carries both as the text of
// a module, which every bundler follows. This makes that text, for the build and for tests that read the sources.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type Plugin } from "esbuild";

const highs = createRequire(import.meta.url).resolve("highs");

const embedWasm: Plugin = {
  name: "embed-wasm",
  setup(bundler) {
    // The ES module of HiGHS reads `import.meta`, which a plain script lacks.
    bundler.onResolve({ filter: /^highs$/ }, () => ({ path: highs }));
    bundler.onResolve({ filter: /\/wasm\.embedded\.js$/ }, () => ({ path: "highs.wasm", namespace: "embedded" }));
    bundler.onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => {
      const packed = gzipSync(readFileSync(join(dirname(highs), path)));
      return { contents: `export const gzippedBase64 = "${packed.toString("base64")}";` };
    });
  },
};

/** `src/highs/worker.ts` as one script that needs no other file. */
export async function workerScript(): Promise<string> {
  const licence = readFileSync(join(dirname(highs), "../LICENSE"), "utf8");
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("src/highs/worker.ts", import.meta.url))],
    bundle: true,
    minify: true,
    // This leaves `require` as it is: there in Node, and never reached in a page.
    platform: "node",
    format: "cjs",
    target: "es2022",
    banner: { js: `/*! Contains HiGHS (https://highs.dev), as built by the package "highs".\n\n${licence}*/` },
    plugins: [embedWasm],
    write: false,
  });
  return outputFiles[0].text;
}

/** The module that `src/highs/worker.embedded.d.ts` declares. */
export function workerModule(script: string): string {
  return `export const script = ${JSON.stringify(script)};\n`;
}

/** Gives vitest that module. */
export const embedWorker = {
  name: "embed-worker",
  enforce: "pre" as const,
  resolveId: (path: string) => (path.endsWith("/worker.embedded.js") ? "\0highs-worker" : undefined),
  load: async (id: string) =>
    id === "\0highs-worker" ? { code: workerModule(await workerScript()), map: { mappings: "" } } : undefined,
};
