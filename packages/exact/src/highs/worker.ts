// The worker's file. It is built, with HiGHS and its WebAssembly inside, into one script that runs in Node and in a page.
// eslint-disable-next-line crsm/layers -- It is built into the worker, so users need not install it.
import loadHighs from "highs";
import type { Report, Task } from "./messages.js";
import { TaskRun } from "./run.js";
import { gzippedBase64 } from "./wasm.embedded.js";

interface Port {
  addEventListener(type: "message", listener: (event: { data: Task }) => void): void;
  postMessage(report: Report): void;
}

declare const self: Port | undefined;
declare const require: ((name: string) => { parentPort: Port }) | undefined;

const port = typeof require === "function" ? require("node:worker_threads").parentPort : (self as Port);

async function unpackWasm(): Promise<ArrayBuffer> {
  const text = atob(gzippedBase64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function load(): ReturnType<typeof loadHighs> {
  const wasm = await unpackWasm();
  // The loader's hook has no way to fail, so a failure goes around it.
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(wasm, imports)
        .then(({ instance }) => receive(instance))
        .catch(reject);
    };
    loadHighs({ instantiateWasm } as Parameters<typeof loadHighs>[0]).then(resolve, reject);
  });
}

let loading: ReturnType<typeof load> | undefined;
port.addEventListener("message", ({ data: task }) => {
  (loading ??= load())
    .then((highs) => new TaskRun(highs, task, (report) => port.postMessage(report)).solve())
    .catch((error: unknown) => port.postMessage({ failure: error instanceof Error ? error.message : String(error) }));
});
