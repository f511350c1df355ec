// What the pages of letters and of lists share.
import { type Content, Html, html, prose } from "../page/html.js";
import type { Catalogue } from "./catalogue.js";
import style from "./paper.css?embedded";

const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|ps|ur|yi)\b/i;

/** A document with no script, in which each of the `sheets` begins a new sheet of paper. */
export function onPaper(title: string, { language }: Catalogue, sheets: readonly Html[]): Uint8Array {
  const policy = `default-src 'none'; style-src 'sha256-${style.sha256}'; base-uri 'none'; form-action 'none'`;
  const page = html`<!doctype html>
    <html lang="${language}" dir="${RIGHT_TO_LEFT.test(language) ? "rtl" : "ltr"}">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${new Html(policy)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${new Html(`<style>${style.text}</style>`)}
      </head>
      <body>
        ${sheets}
      </body>
    </html>`;
  return new TextEncoder().encode(`${page.markup}\n`);
}

/** A cell of a spreadsheet, or an opening, may have several lines. */
export function lines(text: string): Content {
  const all = text.split(/\r?\n/);
  return all.map((line, i) => [i > 0 && new Html("<br />"), prose(line)]);
}

/** "Class: 7B", for each that has a value. */
export function factsView(facts: readonly (readonly [string, string])[]): Content {
  const given = facts.filter(([, value]) => value !== "");
  const views = given.map(
    ([header, value]) =>
      html`<div>
        <dt>${prose(header)}</dt>
        <dd>${lines(value)}</dd>
      </div>`,
  );
  return given.length > 0 && html`<dl>${views}</dl>`;
}

export function tableView(header: readonly string[], rows: readonly (readonly string[])[]): Html {
  const rowView = (cells: readonly string[]): Html =>
    html`<tr>
      ${cells.map((cell) => html`<td>${lines(cell)}</td>`)}
    </tr>`;
  return html`<table>
    <thead>
      <tr>
        ${header.map((title) => html`<th scope="col">${prose(title)}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(rowView)}
    </tbody>
  </table>`;
}
