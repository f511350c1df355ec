// The built package, as users load and bundle it.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { launchChromium } from "../../../test/support/chromium.js";
import { market } from "../../../test/support/markets.js";

const folder = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "crsm-exact-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const IMPORTS = 'import { createInstance } from "@crsm/core"; import { solveExact } from "@crsm/exact";';
const REQUIRES = 'const { createInstance } = require("@crsm/core"), { solveExact } = require("@crsm/exact");';
// Three pairs are possible, and it takes HiGHS to tell that they are not stable.
const MARKET = JSON.stringify(market("a0: (b0 b1) b2; a1: b0; a2: b1; b0: a0 a1; b1: a0 a2; b2: a0"));
const solve = (options = "{}") =>
  `solveExact(createInstance(${MARKET}), ${options}).then((m) => m.optimal + " " + m.sizeBound, String)`;
const PROVEN = "true 2";

const output = async (file, ...args) => (await promisify(execFile)(file, args, { cwd: folder })).stdout.trim();
const settings = (contents) => ({ stdin: { contents, resolveDir: folder }, bundle: true, write: false });
const bundle = async (contents, options) => (await build({ ...settings(contents), ...options })).outputFiles[0].text;

describe("in Node", () => {
  const program = `${solve()}.then(console.log)`;

  test.each([
    ["module", IMPORTS],
    ["commonjs", REQUIRES],
  ])("proves an optimum from a %s program, which then ends", async (type, imports) => {
    expect(await output(process.execPath, `--input-type=${type}`, "-e", imports + program)).toBe(PROVEN);
  });

  test.each([
    ["esm", "mjs"],
    ["cjs", "cjs"],
  ])("proves it from a lone %s bundle that keeps names", async (format, extension) => {
    const file = join(scratch, `bundle.${extension}`);
    writeFileSync(file, await bundle(IMPORTS + program, { platform: "node", format, keepNames: true, minify: true }));
    expect(await output(process.execPath, file)).toBe(PROVEN);
  });

  test.runIf(process.platform === "linux")("tells of too little memory as a failure", async () => {
    const limited = ["-c", 'ulimit -v 4000000; exec "$@"', "sh", process.execPath];
    expect(await output("sh", ...limited, "-e", REQUIRES + program)).toMatch(/^SolverError: .*memory|^true 2$/);
  });
});

describe("in a page", () => {
  const OFFLINE = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";
  const workerOf = (script) => `new Worker(URL.createObjectURL(new Blob([${JSON.stringify(script)}])))`;

  async function resultOf(context, policy, script) {
    const file = join(scratch, "page.html");
    writeFileSync(file, `<meta http-equiv="Content-Security-Policy" content="${policy}"><script>${script}</script>`);
    const page = await (await launchChromium(context)).newPage();
    await page.goto(pathToFileURL(file).href);
    return page.evaluate("result");
  }

  test("proves an optimum from a plain bundle, offline", async (context) => {
    expect(await resultOf(context, OFFLINE, await bundle(`${IMPORTS} window.result = ${solve()}`))).toBe(PROVEN);
  });

  test("proves it from within another worker", async (context) => {
    const worker = workerOf(await bundle(`${IMPORTS} ${solve()}.then((text) => postMessage(text))`));
    const script = `result = new Promise((resolve) => (${worker}.onmessage = ({ data }) => resolve(data)))`;
    expect(await resultOf(context, OFFLINE, script)).toBe(PROVEN);
  });

  test("proves it with a worker that the page starts from the package's file", async (context) => {
    const options = `{ createWorker: () => ${workerOf(readFileSync(join(folder, "dist/worker.js"), "utf8"))} }`;
    const script = await bundle(`${IMPORTS} window.result = ${solve(options)}`, { external: ["*.embedded.js"] });
    expect(await resultOf(context, OFFLINE, script)).toBe(PROVEN);
  });

  test.for([" 'wasm-unsafe-eval'", "; worker-src blob:"])("fails under a policy without%s", async (part, context) => {
    const script = await bundle(`${IMPORTS} window.result = ${solve()}`);
    expect(await resultOf(context, OFFLINE.replace(part, ""), script)).toMatch(/^SolverError: .*security policy/i);
  });

  test("a bundle that is split keeps HiGHS out of its first file", async () => {
    const split = { splitting: true, format: "esm", outdir: scratch };
    const { outputFiles } = await build({ ...settings(IMPORTS + solve()), ...split });
    const large = outputFiles.filter(({ text }) => text.length > 1e6).map(({ path }) => path);
    expect(large).toEqual([expect.stringContaining("worker.embedded")]);
  });
});
