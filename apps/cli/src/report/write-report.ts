import { createHash } from "node:crypto";
import type { Result } from "../words/summary.js";
import script from "./client/main.ts?inline";
import { DATA_ID, pack } from "./data.js";
import { Html, html } from "./html.js";
import { pageBody, pageTitle } from "./page.js";
import style from "./report.css?inline";

/** One page that needs no other file, and that may load none. */
export function writeReport(result: Result): Uint8Array {
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; base-uri 'none'; form-action 'none'`;
  // With no "<" in it, nothing in the data can end its element.
  const data = JSON.stringify(pack(result.matching, result.nouns)).replaceAll("<", "\\u003c");
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${new Html(policy)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${pageTitle(result.nouns)}</title>
        ${new Html(`<style>${style}</style>`)}
      </head>
      <body>
        ${pageBody(result)} ${new Html(`<script type="application/json" id="${DATA_ID}">${data}</script>`)}
        ${new Html(`<script>${script}</script>`)}
      </body>
    </html>`;
  return new TextEncoder().encode(`${page.markup}\n`);
}

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}
