// What a reader wants to know first. The terms of the theory come after it.
import type { Agent, Edge } from "@crsm/core";
import { choicesGot } from "../chosen.js";
import { type Result, soughtIn } from "../result.js";
import { Timetable } from "../timetable.js";
import type { Finding } from "./finding.js";
import { counted, figure, listed, score } from "./phrases.js";
import { rollOf } from "./roll.js";

/** "108 of 114 students have a place, and 93 got a first choice." */
export function headline(result: Result): string {
  const { matching, verdict, nouns } = result;
  const [{ placed }, { count }] = [verdict.a, matching.instance.a];
  if (count === 0) return `There are no ${nouns.a.many}.`;
  if (placed === 0) return `No ${nouns.a.one} has a place.`;
  const who =
    placed === count && count > 1
      ? `All ${counted(count, nouns.a)}`
      : `${figure(placed)} of ${counted(count, nouns.a)}`;
  const firsts = choicesGot(result).bestRankProfile.at(0) ?? 0;
  const scores = soughtIn(result).objective && verdict.scores;
  const choices = scores
    ? `with a total score of ${score(scores.total)}`
    : `and ${firsts === 0 ? "none" : figure(firsts)} got a first choice`;
  return `${who} ${placed === 1 ? "has" : "have"} a place, ${choices}.`;
}

/** How many of those who could take a place have none. */
export function countUnplaced({ matching, verdict }: Result): number {
  return matching.instance.a.max.reduce((count, max) => count + Number(max > 0), 0) - verdict.a.placed;
}

function countWithGaps({ matching }: Result): number {
  const { instance } = matching;
  if (!instance.notes?.isByPeriod) return 0;
  const timetable = new Timetable(instance);
  const hasGap = (edges: Edge[], person: Agent): boolean =>
    edges.length > 0 &&
    timetable.gapsOf(
      person,
      edges.map((edge) => instance.b.agent[edge]),
    ).length > 0;
  return rollOf(matching, "a").filter(hasGap).length;
}

export function onAttention(result: Result): Finding[] {
  const { verdict, nouns, matching } = result;
  const [unplaced, cancelled] = [countUnplaced(result), verdict.cancelled.length];
  const { ids, agent } = matching.instance.a;
  const isPlaced = new Set(
    verdict.a.deficient.length > 0 ? Array.from(matching.edges, (edge) => ids[agent[edge]]) : [],
  );
  const short = (names: string[]): number => new Set(names).size;
  const people = short(verdict.a.deficient.flatMap(({ id }) => (isPlaced.has(id) ? id : [])));
  const [places, groups] = [false, true].map((isGroup) =>
    short(verdict.b.deficient.flatMap((limit) => ((limit.isGroup ?? false) === isGroup ? limit.id : []))),
  );
  const withGaps = countWithGaps(result);
  const are = (count: number): string => (count === 1 ? "is" : "are");
  const items = [
    unplaced > 0 && `${counted(unplaced, nouns.a)} ${unplaced === 1 ? "has" : "have"} no place`,
    people > 0 && `${counted(people, nouns.a)} ${people === 1 ? "has" : "have"} too few places`,
    withGaps > 0 && `${counted(withGaps, nouns.a)} ${withGaps === 1 ? "has" : "have"} a period with no place`,
    cancelled > 0 && `${counted(cancelled, nouns.b)} ${are(cancelled)} cancelled`,
    places > 0 && `${counted(places, nouns.b)} ${are(places)} below a minimum`,
    groups > 0 && `${counted(groups, "group")} ${are(groups)} below a minimum`,
  ].filter((item) => item !== false);
  return items.length > 0
    ? [{ topic: "attention", tone: "neutral", text: `Needs attention: ${listed(items, Infinity)}.` }]
    : [];
}
