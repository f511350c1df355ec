import { putsSizesFirst, type Result, soughtIn } from "../result.js";
import { describeMaker } from "../words/changes.js";
import { capitalised, figure, type Nouns } from "../words/phrases.js";
import { rankCharts, scoreChart } from "./charts.js";
import { type Content, type Html, html } from "./html.js";
import { isPaged, type Listing, listingView, PAGE_SIZE } from "./listing.js";
import { TABLES } from "./tables.js";
import { verdictView } from "./verdict.js";

interface Section {
  readonly id: string;
  readonly title: string;
  readonly body: Content;
}

export function pageTitle({ a, b }: Nouns): string {
  return `Allocation of ${a.many} to ${b.many}`;
}

export function pageBody(result: Result): Html {
  const sections = [...overview(result), ...exceptions(result), ...reference(result)];
  return html`<header><h1>${pageTitle(result.nouns)}</h1></header>
    <main>
      ${verdictView(result)}
      <nav aria-label="Contents">${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a> `)}</nav>
      ${sections.map(sectionView)}
    </main>
    <footer>
      <p>
        Written by crsm, which checked the verdict against the preferences and the pairs, and can repeat that check on
        this file. The file holds every list of both sides, so share it only with those who may see them.
      </p>
      ${result.madeWith !== undefined && html`<p>Made by ${describeMaker(result.madeWith)}. The seed is ${result.madeWith.seed}.</p>`}
    </footer>`;
}

function sectionView({ id, title, body }: Section): Html {
  return html`<section id="${id}" aria-labelledby="${id}-title">
    <h2 id="${id}-title">${title}</h2>
    ${body}
  </section>`;
}

function overview(result: Result): Section[] {
  const { matching, verdict, nouns } = result;
  const { a, b } = matching.instance;
  const mix = TABLES.mix(result);
  const key = html`<p class="lead">Each bar runs to that ${nouns.b.one}'s maximum, and a tick marks its minimum.</p>`;
  const together = html`<p class="lead">The ${nouns.b.many} of a group share its minimum and maximum.</p>`;
  return [
    a.count + b.count > 0 && { id: "search", title: "Look up", body: searchBox(nouns) },
    verdict.a.rankSum > 0 &&
      (soughtIn(result).objective
        ? { id: "ranks", title: "Scores obtained", body: scoreChart(result) }
        : { id: "ranks", title: "Choices obtained", body: rankCharts(result) }),
    b.count > 0 && { id: "fill", title: capitalised(nouns.b.many), body: [key, listingView(TABLES.fill(result))] },
    verdict.groups.length > 0 && {
      id: "groups",
      title: "Groups",
      body: [together, listingView(TABLES.groups(result))],
    },
    mix.count > 0 && { id: "mix", title: "Mix", body: listingView(mix) },
  ].filter((section) => section !== false);
}

function searchBox({ a, b }: Nouns): Html {
  return html`<p class="without-script">The search needs JavaScript.</p>
    <div class="with-script" role="search">
      <label class="lead" for="query">What did any ${a.one} or ${b.one} get, and why nothing better?</label>
      <input id="query" type="search" placeholder="Type a name" autocomplete="off" spellcheck="false" />
      <p id="found" role="status"></p>
      <ul id="matches"></ul>
    </div>
    <div id="explanation" role="region" aria-label="Explanation" tabindex="-1" hidden></div>`;
}

/** Each lists who did not get their way. Where nobody is to be listed, it says so or is left out. */
function exceptions(result: Result): Section[] {
  const { a, b } = result.nouns;
  const section = (listing: Listing, title: string, lead: string, ifEmpty?: string): Section[] => {
    if (listing.count > 0)
      return [{ id: listing.key, title, body: [html`<p class="lead">${lead}</p>`, fold(listing)] }];
    return ifEmpty === undefined ? [] : [{ id: listing.key, title, body: html`<p>${ifEmpty}</p>` }];
  };
  const wanting = `Each ${a.one} and ${b.one} here would both rather have each other`;
  const order = `A place that comes free goes to the first who can take it: by the ${b.one}'s own ranking, then those who were in time, then by lot.`;
  return [
    section(
      TABLES.changes(result),
      "What changed",
      "Their places have changed since the earlier allocation, or they came late.",
    ),
    section(
      TABLES.cancelled(result),
      `Cancelled ${b.many}`,
      "These do not run. Someone would come if they have room, or got a worse choice.",
    ),
    section(TABLES.shortfalls(result), "Shortfalls", "These are below their minimum.", "Nobody is below a minimum."),
    putsSizesFirst(result)
      ? section(TABLES.unjustified(result), "Passed over for even sizes", `${wanting}, but even sizes came first.`)
      : section(TABLES.unjustified(result), "Unjustified pairs", `${wanting}, and no minimum stands in the way.`),
    section(
      TABLES.overridden(result),
      "Overridden preferences",
      `${wanting}, but that would cost someone a place that their minimum needs${result.verdict.wishes ? ", or part them from a friend" : ""}.`,
      "No preference gave way to a minimum.",
    ),
    section(TABLES.wishes(result), "Not with a friend", "These are with none of those whom they named."),
    section(TABLES.unplaced(result), `Unplaced ${a.many}`, `These got no ${b.one}.`),
    section(TABLES.waiting(result), "Waiting lists", order),
  ].flat();
}

function reference(result: Result): Section[] {
  const terms = { id: "terms", title: "Terms", body: glossary(result) };
  if (result.verdict.size === 0) return [terms];
  return [{ id: "allocation", title: `By ${result.nouns.a.one}`, body: fold(TABLES.allocation(result)) }, terms];
}

/** A list that is long, but not long enough for pages, starts closed. */
function fold(listing: Listing): Html {
  if (listing.count <= PAGE_SIZE || isPaged(listing)) return listingView(listing);
  return html`<details>
    <summary>Show all ${figure(listing.count)}</summary>
    ${listingView(listing)}
  </details>`;
}

function glossary({ nouns: { a, b }, verdict }: Result): Html {
  return html`<dl>
    <dt>Choice</dt>
    <dd>A place in someone's own list. Choices that were ranked equally share a place.</dd>
    <dt>Rank</dt>
    <dd>The number of a choice. Moving from a 1st choice to a 3rd costs 2 ranks.</dd>
    <dt>Blocking pair</dt>
    <dd>One ${a.one} and one ${b.one} who are not paired, though each has room or would give up a worse partner.</dd>
    <dt>Stable</dt>
    <dd>There is no blocking pair.</dd>
    <dt>Relaxed-stable</dt>
    <dd>
      In every blocking pair, one of the two is full, and each of its worse partners needs it to reach a
      minimum${verdict.wishes !== undefined && " or to keep friends together"}.
    </dd>
    <dt>Critical</dt>
    <dd>No allocation leaves the minimums short by fewer places.</dd>
  </dl>`;
}
