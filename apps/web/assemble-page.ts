// Joins the bundles into one page, whose policy lets it run those and reach nothing.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Embedded } from "./src/embedded.js";

export const PARTS = "dist/parts";
const EXAMPLES = "../../examples";

const read = (path: string): string => readFileSync(path, "utf8");
const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

function examples(): Embedded["examples"] {
  const tablesIn = (folder: string) =>
    readdirSync(`${EXAMPLES}/${folder}`)
      .filter((name) => name.endsWith(".csv"))
      .sort()
      .map((name) => ({ name, data: read(`${EXAMPLES}/${folder}/${name}`) }));
  const folders = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return Object.fromEntries(folders.map(({ name }) => [name, tablesIn(name)]));
}

export function assemblePage(path: string): void {
  const [script, style] = [read(`${PARTS}/page.global.js`), read(`${PARTS}/page.css`)];
  if (/<!--|<\/(script|style)/i.test(script + style)) throw new Error("The page's code would end its own element.");
  const embedded: Embedded = {
    worker: read(`${PARTS}/worker.global.js`),
    examples: examples(),
    licences: `${read("../../LICENSE")}\n${read(`${PARTS}/licences.txt`)}`,
  };
  // With no "<" in it, nothing in the data can end its element.
  const data = Object.entries(embedded).map(
    ([name, value]) =>
      `<script type="application/json" id="embedded-${name}">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`,
  );
  // Workers from blobs are held to the same policy. HiGHS is WebAssembly.
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>crsm: allocation from spreadsheets</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page does its work with JavaScript, which is turned off in this browser.</noscript>
${data.join("\n")}
<script>${script}</script>
</body>
</html>
`;
  writeFileSync(path, page);
  rmSync(PARTS, { recursive: true });
}
