import { isIndifferent, otherSide, type RankObjective } from "@crsm/core";
import type { Result } from "../result.js";
import type { Finding } from "./finding.js";
import { counted, figure, listed, meanRank, ordinal, percent } from "./phrases.js";
import { hasMinimums } from "./shortage.js";

const JUDGED_BY: Record<RankObjective, string> = {
  total: "",
  firsts: ", counting first choices before all others,",
  worst: ", counting the worst choices before all others,",
};

/** What the A-agents got, and what is proven of the ranks that were optimised. */
export function onChoices(result: Result): Finding[] {
  const findings = result.verdict.a.rankSum > 0 ? [onFirstChoices(result)] : [];
  return result.verdict[result.ranks?.side ?? "a"].rankSum > 0 ? [...findings, onRanks(result)] : findings;
}

function onFirstChoices({ verdict: { a }, nouns }: Result): Finding {
  const [first = 0, second = 0] = a.bestRankProfile as (number | undefined)[];
  const share = (count: number): string => percent(count, a.respondents);
  const firsts = `${counted(first, nouns.a)} (${share(first)}) got a first choice`;
  const seconds = second > 0 ? `, and another ${figure(second)} (${share(second)}) a second` : "";
  const none = a.withoutTopChoice > 0 ? ` ${figure(a.withoutTopChoice)} got none of their top three.` : "";
  return { topic: "choices", tone: "neutral", text: `${firsts}${seconds}.${none}` };
}

function onRanks(result: Result): Finding {
  const { verdict, nouns, ranks, exact } = result;
  const side = ranks?.side ?? "a";
  const whose = side === "a" ? "" : ` that ${nouns.b.many} give`;
  const facts = `The mean rank${whose} is ${meanRank(verdict[side].meanRank)}, and the worst is ${ordinal(verdict[side].worstRank)}.`;
  const proof = describeProof(result);
  if (proof !== undefined) return { topic: "ranks", tone: "good", text: `${facts} ${proof}` };
  const unproven = exact?.objective === "ranks" && !exact.optimal ? " These are not proven to be the best." : "";
  return { topic: "ranks", tone: "neutral", text: facts + unproven + describeBound(result) };
}

function describeProof({ matching: { instance }, ranks, exact }: Result): string | undefined {
  const { side = "a", objective = "total", optimal = false, withinGuarantees } = ranks ?? {};
  const forSilent =
    side === "a" && instance.rules?.nonResponders.includes(1) === true && "giving more to those who gave no answer";
  if (
    withinGuarantees ??
    (exact?.objective === "ranks" && exact.optimal && !isIndifferent(instance, otherSide(side)))
  ) {
    const but = forSilent ? `${JUDGED_BY[objective]} without ${forSilent}` : JUDGED_BY[objective].slice(0, -1);
    return `No allocation with these guarantees and as many pairs gives better choices${but}.`;
  }
  if (!optimal) return undefined;
  const prices = [
    instance.rules?.people?.size ? "filling fewer places" : "making fewer pairs",
    Boolean(instance.rules?.people?.friends.size) && "meeting fewer wishes",
    forSilent,
    instance[side].max.some((max) => max > 1) && "sharing them less evenly",
    hasMinimums(instance) && "missing more of the minimums",
  ].filter((price) => price !== false);
  return `No allocation gives better choices${JUDGED_BY[objective]} without ${listed(prices, Infinity, "or")}.`;
}

function describeBound({ matching: { instance }, verdict, ranks }: Result): string {
  if (ranks?.meanBound === undefined || verdict[ranks.side].worstRank === 1) return "";
  const even = isIndifferent(instance, otherSide(ranks.side)) ? "No" : "Even with no regard to stability, no";
  const which = hasMinimums(instance) ? "critical allocation" : "allocation";
  // Rounded down, it is still a bound.
  return ` ${even} ${which} with as many pairs has a mean below ${Math.floor(1000 * ranks.meanBound + 1e-9) / 1000}.`;
}
