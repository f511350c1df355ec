import type { ExplanationText } from "../../words/explanation.js";
import { type Html, html, prose } from "../html.js";
import { type Listing, listingView } from "../listing.js";
import { fill, find } from "./dom.js";
import { attachPager } from "./pager.js";

/** Shows what `crsm explain` would print, and returns the panel that holds it. */
export function showExplanation(text: ExplanationText): HTMLElement {
  const got = lines("got", "the partners", text.got);
  const missed = lines("missed", "the missed choices", text.missed);
  const panel = find("#explanation");
  fill(
    panel,
    html`<h3>${prose(text.headline)}</h3>
      ${got.count > 0 && listingView(got)}
      <p class="heading">${prose(text.missedHeading)}</p>
      ${missed.count > 0 && listingView(missed)}
      ${text.shortfall !== undefined && html`<p class="shortfall">${prose(text.shortfall)}</p>`}`,
  );
  for (const listing of [got, missed]) attachPager(listing.key, () => listing);
  panel.hidden = false;
  return panel;
}

function lines(key: string, label: string, sentences: readonly string[]): Listing {
  const render = (from: number, to: number): Html =>
    html`<ul class="${key}">
      ${sentences.slice(from, to).map((sentence) => html`<li>${prose(sentence)}</li>`)}
    </ul>`;
  return { key, label, count: sentences.length, render };
}
