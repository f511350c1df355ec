import { figure } from "../words/phrases.js";
import { type Content, type Html, html } from "./html.js";

export const PAGE_SIZE = 25;
/** A list up to this long is in the page whole, and so is all there in print and without scripts. */
const LONGEST_UNPAGED = 150;
/** A browser stalls on a table much longer than this. */
const LONGEST_SHOWN_AT_ONCE = 5_000;

/** A list of any length, whose rows are made only when they are shown. */
export interface Listing {
  /** Tells it from the page's other lists. */
  readonly key: string;
  /** What it lists, for screen readers. */
  readonly label: string;
  readonly count: number;
  readonly render: (from: number, to: number) => Html;
}

export function isPaged({ count }: Listing): boolean {
  return count > LONGEST_UNPAGED;
}

export function pageCount({ count }: Listing): number {
  return Math.ceil(count / PAGE_SIZE);
}

export function describeRange({ count }: Listing, from: number, to: number): string {
  return to - from === count
    ? `Showing all ${figure(count)}.`
    : `Showing ${figure(from + 1)} to ${figure(to)} of ${figure(count)}.`;
}

/** The whole list, or its first page with the controls that `client/pager.ts` works. */
export function listingView(listing: Listing): Html {
  const { key, label, count } = listing;
  if (!isPaged(listing)) return listing.render(0, count);
  const pages = pageCount(listing);
  return html`<div data-listing="${key}">
    <div class="pager" role="group" aria-label="Pages of ${label}">
      <p>
        <span role="status">${describeRange(listing, 0, PAGE_SIZE)}</span>
        <span class="without-script">The rest need JavaScript.</span>
      </p>
      <div class="controls with-script">
        <button type="button" data-step="-1" aria-disabled="true">Previous</button>
        <label
          >Page <input type="number" value="1" min="1" max="${pages}" autocomplete="off" /> of ${figure(pages)}</label
        >
        <button type="button" data-step="1">Next</button>
        ${count <= LONGEST_SHOWN_AT_ONCE && html`<button type="button" data-all aria-pressed="false">Show all</button>`}
      </div>
    </div>
    <div class="rows">${listing.render(0, PAGE_SIZE)}</div>
  </div>`;
}

export interface Column<Item> {
  readonly title: string;
  /** The class of its cells. */
  readonly kind: "name" | "number" | "text" | "bar";
  readonly cell: (item: Item) => Content;
}

/** The first column heads the rows. */
export function table<Item>(key: string, label: string, items: readonly Item[], columns: Column<Item>[]): Listing {
  const [first, ...others] = columns;
  const row = (item: Item): Html =>
    html`<tr>
      <th scope="row" class="${first.kind}">${first.cell(item)}</th>
      ${others.map(({ kind, cell }) => html`<td class="${kind}">${cell(item)}</td>`)}
    </tr>`;
  const render = (from: number, to: number): Html =>
    html`<table class="${key}" aria-label="${label}">
      <thead>
        <tr>
          ${columns.map(({ kind, title }) => html`<th scope="col" class="${kind}">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${items.slice(from, to).map(row)}
      </tbody>
    </table>`;
  return { key, label, count: items.length, render };
}
