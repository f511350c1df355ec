import type { Result } from "../result.js";
import script from "./client/main.ts?embedded";
import { DATA_ID, pack } from "./data.js";
import { Html, html } from "./html.js";
import { pageBody, pageTitle } from "./page.js";
import style from "./report.css?embedded";

/** One page that needs no other file, and that may load none. */
export function renderDocument(result: Result): string {
  const policy = `default-src 'none'; script-src 'sha256-${script.sha256}'; style-src 'sha256-${style.sha256}'; base-uri 'none'; form-action 'none'`;
  // With no "<" in it, nothing in the data can end its element.
  const data = JSON.stringify(pack(result)).replaceAll("<", "\\u003c");
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${new Html(policy)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${pageTitle(result.nouns)}</title>
        ${new Html(`<style>${style.text}</style>`)}
      </head>
      <body>
        ${pageBody(result)} ${new Html(`<script type="application/json" id="${DATA_ID}">${data}</script>`)}
        ${new Html(`<script>${script.text}</script>`)}
      </body>
    </html>`;
  return `${page.markup}\n`;
}
