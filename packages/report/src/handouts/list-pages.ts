import { type Content, type Html, html, prose } from "../page/html.js";
import type { Catalogue } from "./catalogue.js";
import type { List } from "./lists.js";
import { factsView, lines, onPaper, tableView } from "./paper.js";

/** So many fit on the page below a large class. The workbook has them all. */
const MOST_WAITING = 30;

export function listPages(lists: readonly List[], words: Catalogue): Uint8Array {
  const waitingView = (waiting: List["waiting"]): Content => {
    const item = ([name, ...rest]: string[]): Html =>
      html`<li>${lines(name + (rest.some(Boolean) ? ` (${rest.filter(Boolean).join(", ")})` : ""))}</li>`;
    const count = waiting.length - MOST_WAITING;
    return html`<h2>${words.say("waitingTitle")}</h2>
      <ol>
        ${waiting.slice(0, MOST_WAITING).map(item)}
      </ol>
      ${count > 0 && html`<p>${words.say("more", { count })}</p>`}`;
  };
  const view = ({ title, count, facts, header, rows, waiting }: List): Html =>
    html`<article class="list">
      <header>
        <h1>${lines(title)}</h1>
        <p>${prose(count)}</p>
        ${factsView(facts)}
      </header>
      ${rows.length > 0 && tableView(header, rows)} ${waiting.length > 0 && waitingView(waiting)}
    </article>`;
  return onPaper(words.say("listsTitle"), words, lists.map(view));
}
