import { conclusionsOf } from "@crsm/verify";
import { figure, percent, score } from "../words/phrases.js";
import { hasMinimums } from "../words/shortage.js";
import type { Finding } from "../words/finding.js";
import { countUnplaced, headline } from "../words/news.js";
import { summarize } from "../words/summary.js";
import { choicesGot } from "../chosen.js";
import { putsSizesFirst, type Result, soughtIn } from "../result.js";
import { type Html, html, prose } from "./html.js";

/** The findings that use the terms of the theory. */
const THEORY: readonly Finding["topic"][] = ["ranks", "stability", "size", "effort"];

/** What a reader needs first: one sentence, a few figures, and the terminal's summary. */
export function verdictView(result: Result): Html {
  const { criticality, relaxedStable } = result.verdict;
  const tone = criticality !== "not-critical" && (relaxedStable || putsSizesFirst(result)) ? "good" : "bad";
  const findings = summarize(result);
  const attention = findings.find(({ topic }) => topic === "attention");
  const listOf = (isTheory: boolean): Html =>
    html`<ul class="findings">
      ${findings.filter((it) => it !== attention && THEORY.includes(it.topic) === isTheory).map(findingView)}
    </ul>`;
  return html`<section id="verdict" class="${tone}" aria-label="Verdict">
    <h2>${headline(result)}</h2>
    ${attention !== undefined && html`<p class="attention">${attention.text}</p>`}
    ${result.matching.instance.a.count > 0 && keyFigures(result)} ${listOf(false)}
    <h3>${guarantees(result)}</h3>
    ${listOf(true)}
  </section>`;
}

function guarantees(result: Result): string {
  const { matching, verdict, bounds } = result;
  if (verdict.size === 0 && conclusionsOf({ verdict, bounds }).sizeBound === 0)
    return "No pair can be made in this market.";
  if (verdict.stable) return "The allocation is stable.";
  if (verdict.relaxedStable) {
    const sake = !verdict.wishes
      ? "minimums"
      : hasMinimums(matching.instance)
        ? "minimums and friendships"
        : "friendships";
    return `Preferences give way only to ${sake}.`;
  }
  return putsSizesFirst(result)
    ? "Even sizes came before the choices."
    : "Some preferences give way with no minimum to justify it.";
}

function keyFigures(result: Result): Html {
  const { matching, verdict, nouns } = result;
  const [{ a }, { count }] = [verdict, matching.instance.a];
  const scores = soughtIn(result).objective && verdict.scores;
  const firsts = choicesGot(result).bestRankProfile.at(0) ?? 0;
  const figures = [
    [`${nouns.a.many} placed`, html`${figure(a.placed)} <small>of ${figure(count)}</small>`],
    ...(scores
      ? [
          ["total score", score(scores.total)],
          [
            `for the ${nouns.a.one} who is worst off`,
            html`${score(scores.lowest)} <small>median ${score(scores.median)}</small>`,
          ],
        ]
      : [
          ["got a first choice", html`${percent(firsts, count)} <small>${figure(firsts)} of ${figure(count)}</small>`],
          ["without a place", figure(countUnplaced(result))],
        ]),
  ];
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
