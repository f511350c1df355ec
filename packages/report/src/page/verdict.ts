import { conclusionsOf, type Criticality } from "@crsm/verify";
import { counted, figure, meanRank, ordinal, percent, score } from "../words/phrases.js";
import { hasMinimums } from "../words/shortage.js";
import type { Finding } from "../words/finding.js";
import { summarize } from "../words/summary.js";
import { putsSizesFirst, type Result, soughtIn } from "../result.js";
import { type Html, html, prose } from "./html.js";

const MISSED_MINIMUMS: Record<Criticality, string> = {
  critical: "The minimums are met as far as they can be.",
  "not-critical": "Minimums are missed that could be met.",
  "not-proven": "Minimums are missed, and it is not proven that they must be.",
};

/** What a reader needs first: one sentence, a few figures, and the terminal's summary. */
export function verdictView(result: Result): Html {
  const { criticality, relaxedStable } = result.verdict;
  const tone = criticality !== "not-critical" && (relaxedStable || putsSizesFirst(result)) ? "good" : "bad";
  return html`<section id="verdict" class="${tone}" aria-label="Verdict">
    <h2>${headline(result)}</h2>
    ${result.matching.instance.a.count > 0 && keyFigures(result)}
    <ul class="findings">
      ${summarize(result).map(findingView)}
    </ul>
  </section>`;
}

function headline(result: Result): string {
  const {
    matching: { instance },
    verdict,
    nouns,
    bounds,
  } = result;
  const { size, deficiency, stable, relaxedStable } = verdict;
  const { sizeBound, criticality } = conclusionsOf({ verdict, bounds });
  if (size === 0 && sizeBound === 0) return "No pair can be made in this market.";
  const stability = stable
    ? "The allocation is stable."
    : relaxedStable
      ? `Preferences give way only to ${!verdict.wishes ? "minimums" : hasMinimums(instance) ? "minimums and friendships" : "friendships"}.`
      : putsSizesFirst(result)
        ? "Even sizes came before the choices."
        : "Some preferences give way with no minimum to justify it.";
  if (!hasMinimums(instance)) return stability;
  const cancelled = counted(verdict.cancelled.length, nouns.b);
  const met =
    verdict.cancelled.length > 0 ? `With ${cancelled} cancelled, every minimum is met.` : "Every minimum is met.";
  return `${deficiency === 0 ? met : MISSED_MINIMUMS[criticality]} ${stability}`;
}

function keyFigures(result: Result): Html {
  const { matching, verdict, nouns } = result;
  const { a, deficiency, blockingPairs } = verdict;
  const scores = soughtIn(result).objective && verdict.scores;
  const hasRanks = !scores && a.rankSum > 0;
  const figures = [
    [`${nouns.a.many} placed`, html`${figure(a.placed)} <small>of ${figure(matching.instance.a.count)}</small>`],
    scores
      ? ["total score", score(scores.total)]
      : ["got a first choice", percent(a.bestRankProfile.at(0) ?? 0, a.respondents)],
    scores !== undefined && [
      `for the ${nouns.a.one} who is worst off`,
      html`${score(scores.lowest)} <small>median ${score(scores.median)}</small>`,
    ],
    hasRanks && ["mean rank", html`${meanRank(a.meanRank)} <small>worst ${ordinal(a.worstRank)}</small>`],
    hasRanks && ["got none of their top three", figure(a.withoutTopChoice)],
    [`${deficiency === 1 ? "place" : "places"} below minimum`, figure(deficiency)],
    [`${blockingPairs === 1 ? "preference" : "preferences"} overridden`, figure(blockingPairs)],
  ].filter((each) => each !== false);
  const views = figures.map(([label, value]) => html`<li><b>${value}</b> ${label}</li>`);
  return html`<ul class="figures">
    ${views}
  </ul>`;
}

const SECTIONS: Partial<Record<Finding["topic"], [id: string, name: string]>> = {
  minimums: ["shortfalls", "the shortfalls"],
  changes: ["changes", "what changed"],
};

/** The details that a finding introduces have a section of their own. */
function findingView({ topic, tone, text, details }: Finding): Html {
  const [target, name] = SECTIONS[topic] ?? ["unjustified", "those pairs"];
  return html`<li class="${tone}">
    ${prose(text)}${details !== undefined && html` <a href="#${target}">see ${name}</a>.`}
  </li>`;
}
