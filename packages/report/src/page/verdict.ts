import { sumOfMins } from "@crsm/core";
import { figure, percent } from "../words/phrases.js";
import { type Finding, summarize } from "../words/summary.js";
import type { Result } from "../result.js";
import { type Html, html } from "./html.js";

/** What a reader needs first: one sentence, four figures, and the terminal's summary. */
export function verdictView(result: Result): Html {
  const { critical, relaxedStable } = result.verdict;
  return html`<section id="verdict" class="${critical && relaxedStable ? "good" : "bad"}" aria-label="Verdict">
    <h2>${headline(result)}</h2>
    ${result.matching.instance.a.count > 0 && keyFigures(result)}
    <ul class="findings">
      ${summarize(result).map(findingView)}
    </ul>
  </section>`;
}

function headline({ matching: { instance }, verdict }: Result): string {
  const { size, sizeBound, deficiency, critical, stable, relaxedStable } = verdict;
  if (size === 0 && sizeBound === 0) return "No pair can be made in this market.";
  const stability = stable
    ? "The allocation is stable."
    : relaxedStable
      ? "Preferences give way only to minimums."
      : "Some preferences give way with no minimum to justify it.";
  if (sumOfMins(instance.a) + sumOfMins(instance.b) === 0) return stability;
  const minimums =
    deficiency === 0
      ? "Every minimum is met."
      : critical
        ? "The minimums are met as far as they can be."
        : "Minimums are missed that could be met.";
  return `${minimums} ${stability}`;
}

function keyFigures({ matching, verdict, nouns }: Result): Html {
  const everyone = matching.instance.a.count;
  const figures = [
    [`${nouns.a.many} placed`, html`${figure(verdict.a.placed)} <small>of ${figure(everyone)}</small>`],
    ["got a first choice", percent(verdict.a.bestRankProfile.at(0) ?? 0, everyone)],
    [`${verdict.deficiency === 1 ? "place" : "places"} below minimum`, figure(verdict.deficiency)],
    [`${verdict.blockingPairs === 1 ? "preference" : "preferences"} overridden`, figure(verdict.blockingPairs)],
  ];
  const views = figures.map(([label, value]) => html`<li><b>${value}</b> ${label}</li>`);
  return html`<ul class="figures">
    ${views}
  </ul>`;
}

/** The details that a finding introduces have a section of their own. */
function findingView({ topic, tone, text, details }: Finding): Html {
  const [target, name] = topic === "minimums" ? ["shortfalls", "the shortfalls"] : ["unjustified", "those pairs"];
  return html`<li class="${tone}">${text}${details !== undefined && html` <a href="#${target}">see ${name}</a>.`}</li>`;
}
