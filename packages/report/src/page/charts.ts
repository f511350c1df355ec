import { totalScores } from "@crsm/verify";
import { capitalised, figure, ordinal, percent, score } from "../words/phrases.js";
import { choicesGot } from "../chosen.js";
import type { Result } from "../result.js";
import { type Content, type Html, html } from "./html.js";
import { table } from "./listing.js";

const MOST_BARS = 10;

interface Bar {
  readonly label: string;
  readonly count: number;
  readonly tone?: "muted";
}

/** The best rank that each A-agent got, and where some got several partners, the ranks of all pairs. */
export function rankCharts(result: Result): Html {
  const [{ matching, nouns }, a] = [result, { ...result.verdict.a, ...choicesGot(result) }];
  const [placed, size] = [a.bestRankProfile, a.rankProfile].map((profile) =>
    profile.reduce((sum, count) => sum + count, 0),
  );
  const everyone = matching.instance.a.count;
  const others: Bar[] = [
    { label: "Not a choice", count: a.placed - placed, tone: "muted" },
    { label: "Unplaced", count: everyone - a.placed, tone: "muted" },
  ];
  const best = [...barsOf(a.bestRankProfile), ...others.filter(({ count }) => count > 0)];
  return html`<div class="charts">
    ${chart(`The best choice that each ${nouns.a.one} got`, capitalised(nouns.a.many), best, everyone)}
    ${size > a.placed && chart(`All pairs, by the ${nouns.a.one}'s choice`, "Pairs", barsOf(a.rankProfile), size)}
  </div>`;
}

/** How the A-agents' totals are distributed. */
export function scoreChart({ matching, nouns }: Result): Html {
  const totals = totalScores(matching)
    .filter((total) => !Number.isNaN(total))
    .sort();
  const caption = `The total score of each ${nouns.a.one}`;
  return html`<div class="charts">
    ${chart(caption, capitalised(nouns.a.many), rangesOf(totals), totals.length, "Total")}
  </div>`;
}

/** A bar for each of the rising values if they are few, or else for ranges of a round width. The highest comes first. */
function rangesOf(values: Float64Array): Bar[] {
  const distinct = [...new Set(values)];
  const countIn = (test: (value: number) => boolean): number => values.filter(test).length;
  if (distinct.length <= MOST_BARS)
    return distinct.reverse().map((it) => ({ label: score(it), count: countIn((value) => value === it) }));
  const least = (values[values.length - 1] - values[0]) / (MOST_BARS - 1);
  const width =
    [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(least))).find((it) => it >= least) ?? least;
  const rangeOf = (value: number): number => Math.floor(Number((value / width).toPrecision(12)));
  const [lowest, highest] = [rangeOf(values[0]), rangeOf(values[values.length - 1])];
  return Array.from({ length: highest - lowest + 1 }, (_, i) => ({
    label: `${score((highest - i) * width)} to under ${score((highest - i + 1) * width)}`,
    count: countIn((value) => rangeOf(value) === highest - i),
  }));
}

/** A long tail of ranks shares the last bar. */
function barsOf(profile: readonly number[]): Bar[] {
  const ranks = profile.findLastIndex((count) => count > 0) + 1;
  const single = ranks > MOST_BARS ? MOST_BARS - 1 : ranks;
  const bars = profile.slice(0, single).map((count, index) => ({ label: ordinal(index + 1), count }));
  if (single === ranks) return bars;
  const count = profile.slice(single).reduce((sum, more) => sum + more, 0);
  return [...bars, { label: `${ordinal(single + 1)} to ${ordinal(ranks)}`, count }];
}

/** A table with a bar in each row, so that it can be read without being seen. */
function chart(caption: string, unit: string, bars: Bar[], total: number, title = "Choice"): Html {
  const longest = Math.max(...bars.map(({ count }) => count));
  const { render } = table("chart", caption, bars, [
    { title, kind: "name", cell: ({ label }) => label },
    { title: "Share", kind: "bar", cell: (bar) => shareBar(bar, longest, total) },
    { title: unit, kind: "number", cell: ({ count }) => figure(count) },
  ]);
  return html`<figure>
    <figcaption>${caption}</figcaption>
    ${render(0, bars.length)}
  </figure>`;
}

function shareBar({ count, tone }: Bar, longest: number, total: number): Html {
  return gauge(rectangle(tone ?? "filled", count, longest), percent(count, total));
}

/** The track is the maximum, or with no maximum all that there is. The tick is the minimum. */
export function fillBar(taken: number, min: number, limit: number | undefined, isGroupFull = false): Html {
  if (limit === 0) return noBar("Closed");
  const max = limit ?? Math.max(1, taken, min);
  const isShort = taken < min;
  const at = share(min, max);
  const shapes = [
    rectangle("track", max, max),
    rectangle(isShort ? "short" : "filled", taken, max),
    min > 0 && html`<line x1="${at}" x2="${at}" y2="100%" />`,
  ];
  const room = isGroupFull ? "Group full" : `${figure(max - taken)} free`;
  const state = limit === undefined ? "No limit" : taken === max ? "Full" : room;
  return gauge(shapes, isShort ? html`<strong>Short by ${figure(min - taken)}</strong>` : state);
}

export function noBar(why: string): Html {
  return gauge(false, why);
}

/** Shapes take their sizes from attributes, which the page's policy allows and which print without backgrounds. */
function gauge(shapes: Content, words: Content): Html {
  return html`<div class="gauge"><svg aria-hidden="true">${shapes}</svg><span>${words}</span></div>`;
}

function rectangle(tone: string, part: number, whole: number): Html {
  return html`<rect class="${tone}" y="15%" height="70%" width="${share(part, whole)}" rx="2" />`;
}

function share(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(2)}%`;
}
