import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { writeInstanceWorkbook } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { libraries } from "../../scripts/workspace.mjs";
import { scratchProject } from "../support/installed.js";
import { bundle, pageWith } from "./bundle.js";
import { hardMarket } from "./support.js";

async function evaluate(context, entry, expression) {
  return (await pageWith(context, scratchProject(), entry)).evaluate(expression);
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
    expect((await bundle(scratchProject(), entry)).folders).toEqual(["packages/core", "packages/kiraly"]);
  });

  test("is under 10 kB gzipped", async ({ annotate }) => {
    const bytes = gzipSync((await bundle(scratchProject(), entry)).script).length;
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

describe("a bundle of the paper's algorithms, the search and the verifier", () => {
  const names = ["core", "critical", "kiraly", "optimize", "verify"];
  const entry = [...names, "verify/conformance"].map((name) => `export * from "@crsm/${name}";`).join("\n");

  test("needs no Node built-in and no outside library", async () => {
    const { folders } = await bundle(scratchProject(), entry);
    expect(folders.filter((folder) => !libraries.includes(folder))).toEqual([]);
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

test("allocate bundles small without HiGHS, even with no code splitting", async () => {
  const { folders, script } = await bundle(scratchProject(), 'export * from "@crsm/allocate/without-highs";');
  expect(folders).not.toContain("packages/exact");
  expect(script.length).toBeLessThan(250_000);
});

test("every library bundles whole with no shim, and loads in Chromium", async (context) => {
  const names = libraries.map((folder) => basename(folder));
  const entry = names.map((name) => `export * as ${name} from "@crsm/${name}";`).join("\n");
  const { warnings } = await bundle(scratchProject(), entry);
  // A split build imports some of its chunks only to order them, and they have no effects to lose.
  expect(warnings.filter(({ id }) => id !== "ignored-bare-import")).toEqual([]);
  expect((await evaluate(context, entry, "Object.keys(crsm)")).sort()).toEqual(names);
});

test("a page reads a workbook, allocates, proves and renders", async (context) => {
  const project = scratchProject();
  cpSync(join(import.meta.dirname, "consumer"), project, { recursive: true });
  const page = await pageWith(context, project, 'export * from "./from-tables.mjs";');
  const allocate = async (bytes) => {
    const files = { workbook: { name: "market.xlsx", data: Uint8Array.from(bytes) } };
    return [await globalThis.crsm.fromTables(files), await globalThis.crsm.fromTables(files, { exact: "size" })];
  };
  const [plain, { summary, sentences, report }] = await page.evaluate(allocate, [
    ...(await writeInstanceWorkbook(hardMarket)),
  ]);
  expect(summary).toMatchObject({ stable: true, optimal: true, sizeBound: summary.size });
  expect(summary.sizeBound).toBeLessThan(plain.summary.sizeBound);

  await page.setContent(report);
  expect(await page.innerText("body")).toContain(sentences[0]);
  // The report's own script runs only if its hash is right.
  expect(await page.isVisible("#query")).toBe(true);
});
