import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { launchChromium } from "../support/chromium.js";

/** Bundles the built packages as a user's bundler would. The script leaves the entry's exports in `crsm`. */
async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    // Every library is installed beside the command.
    stdin: { contents: entry, resolveDir: join(root, "apps/cli") },
    absWorkingDir: root,
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "crsm",
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const files = Object.keys(metafile.inputs).filter((file) => file !== "<stdin>");
  const folders = new Set(files.map((file) => file.replace(/\/dist\/.*/, "")));
  return { script: outputFiles[0].text, folders: [...folders].sort() };
}

async function evaluate(context, entry, expression) {
  const page = await (await launchChromium(context)).newPage();
  await page.addScriptTag({ content: (await bundle(entry)).script });
  return page.evaluate(expression);
}

/** Ben is placed only if Ana yields Art, which she likes no more than Latin. Nobody but Cleo can fill Greek. */
const market = JSON.stringify({
  a: [
    { id: "Ana", preferences: [["Art", "Latin"]] },
    { id: "Ben", preferences: ["Art"] },
    { id: "Cleo", preferences: ["Music", "Greek"] },
  ],
  b: [{ id: "Art", preferences: ["Ana", "Ben"] }, { id: "Latin" }, { id: "Music" }, { id: "Greek", min: 1 }],
});

describe("a bundle of kiralyMatching and createInstance", () => {
  const entry = 'export { createInstance } from "@crsm/core"; export { kiralyMatching } from "@crsm/kiraly";';

  test("holds nothing of the other packages", async () => {
    expect((await bundle(entry)).folders).toEqual(["packages/core", "packages/kiraly"]);
  });

  test("is under 10 kB gzipped", async ({ annotate }) => {
    const bytes = gzipSync((await bundle(entry)).script).length;
    await annotate(`${bytes} bytes`);
    expect(bytes).toBeLessThan(10_000);
  });

  test("solves a market in Chromium", async (context) => {
    expect(await evaluate(context, entry, `crsm.kiralyMatching(crsm.createInstance(${market})).pairs()`)).toEqual([
      { a: "Ana", b: "Latin" },
      { a: "Ben", b: "Art" },
      { a: "Cleo", b: "Music" },
    ]);
  });
});

describe("a bundle of all that runs anywhere", () => {
  const names = ["core", "critical", "kiraly", "optimize", "verify"];
  const entry = [...names, "verify/conformance"].map((name) => `export * from "@crsm/${name}";`).join("\n");

  test("needs no Node built-in and no outside library", async () => {
    expect((await bundle(entry)).folders).toEqual(names.map((name) => `packages/${name}`));
  });

  test("meets a lower quota and verifies the result in Chromium", async (context) => {
    const verdict = `crsm.verify(crsm.improve(crsm.criticalMatching(crsm.createInstance(${market}))))`;
    expect(await evaluate(context, entry, verdict)).toMatchObject({
      size: 3,
      deficiency: 0,
      blockingPairs: 1,
      relaxedStable: true,
    });
  });
});
