import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { launchChromium } from "../../../test/support/chromium.js";

const times = [...readFileSync(new URL("fixtures/times-as-names.xlsx", import.meta.url))];

const PROGRAM = `
import { decodeText, readSheets, writeWorkbook } from "@crsm/formats";

const rowsOf = async (data) => (await readSheets({ name: "f", data })).sheets[0].rows;
const decode = async (bytes, encoding) => (await decodeText({ name: "f", data: Uint8Array.from(bytes) }, { encoding })).text;

globalThis.run = async () => {
  const rows = Array.from({ length: 5000 }, (_, i) => ["Zoë " + i, i]);
  return {
    texts: [await decode([0x80, 0x20, 0xe9]), await decode([0x89], "cp850"), await decode([0x82, 0xb3], "shift_jis")],
    csv: await rowsOf('a;b\\r\\n"c;d";e'),
    xlsx: (await rowsOf(Uint8Array.from(${JSON.stringify(times)})))[1],
    written: (await rowsOf(await writeWorkbook([{ name: "S", rows }]))).at(-1),
  };
};`;

test("files are read and written in a page and in a worker", async (context) => {
  const page = await (await launchChromium(context)).newPage();
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    tsconfig: fileURLToPath(new URL("../../../tsconfig.json", import.meta.url)),
    bundle: true,
    minify: true,
    keepNames: true,
    platform: "browser",
    write: false,
  });
  const script = outputFiles[0].text;
  await page.addScriptTag({ content: script });
  const inWorker = (source) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(
        URL.createObjectURL(new Blob([`${source};onmessage = () => run().then(postMessage, reportError)`])),
      );
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage("run");
    });

  const expected = {
    texts: ["€ é", "ë", "さ"],
    csv: [
      ["a", "b"],
      ["c;d", "e"],
    ],
    xlsx: ["Ana", "9:00", "10:30"],
    written: ["Zoë 4999", "4999"],
  };
  expect(await page.evaluate("run()")).toEqual(expected);
  expect(await page.evaluate(inWorker, script)).toEqual(expected);
});
