import { isIndifferent, otherSide, type RankObjective } from "@crsm/core";
import { choicesGot } from "../chosen.js";
import { type Result, soughtIn } from "../result.js";
import type { Finding } from "./finding.js";
import { counted, figure, listed, meanRank, ordinal, percent } from "./phrases.js";
import { onOrderOnly, onScores, type Proof } from "./scores.js";
import { hasMinimums } from "./shortage.js";

const JUDGED_BY: Record<RankObjective, string> = {
  total: "",
  score: "",
  fairest: "",
  firsts: ", counting first choices before all others,",
  worst: ", counting the worst choices before all others,",
};

/** What the A-agents got. */
export function onChoices(result: Result): Finding[] {
  const { verdict } = result;
  if (soughtIn(result).objective) return verdict.size > 0 ? onScores(result, provenUnless(result)) : [];
  return verdict.a.rankSum > 0 ? [onFirstChoices(result)] : [];
}

/** What is proven of the ranks that were optimised. */
export function onObjective(result: Result): Finding[] {
  if (soughtIn(result).objective) return [];
  return [...(result.verdict[result.ranks?.side ?? "a"].rankSum > 0 ? [onRanks(result)] : []), ...onOrderOnly(result)];
}

/** Shares are of all A-agents, so that they do not change with what is done for those who gave no answer. */
function onFirstChoices(result: Result): Finding {
  const [{ matching, nouns }, a] = [result, choicesGot(result)];
  const [first = 0, second = 0] = a.bestRankProfile as (number | undefined)[];
  const share = (count: number): string => percent(count, matching.instance.a.count);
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

function describeProof(result: Result): string | undefined {
  const proof = provenUnless(result);
  const judged = JUDGED_BY[result.ranks?.objective ?? "total"];
  return (
    proof && `No ${proof.rival} gives better choices${proof.unless ? judged + proof.unless : judged.slice(0, -1)}.`
  );
}

/** Against which allocations the objective is proven best, and what a better one would have to give up. */
function provenUnless({ matching: { instance }, ranks, exact }: Result): Proof | undefined {
  const { side = "a", optimal = false, withinGuarantees, balance } = ranks ?? {};
  const isWithin =
    withinGuarantees ?? (exact?.objective === "ranks" && exact.optimal && !isIndifferent(instance, otherSide(side)));
  if (!isWithin && !optimal) return undefined;
  const prices = [
    !isWithin && (instance.rules?.people?.size ? "filling fewer places" : "making fewer pairs"),
    Boolean(instance.rules?.people?.friends.size) && "meeting fewer wishes",
    side === "a" && instance.rules?.nonResponders.includes(1) === true && "giving more to those who gave no answer",
    !isWithin && instance[side].max.some((max) => max > 1) && "sharing them less evenly",
    balance === true && "making the sizes less even",
    !isWithin && hasMinimums(instance) && "missing more of the minimums",
  ].filter((price) => price !== false);
  return {
    rival: isWithin ? "allocation with these guarantees and as many pairs" : "allocation",
    unless: prices.length > 0 ? ` without ${listed(prices, Infinity, "or")}` : "",
  };
}

function describeBound({ matching: { instance }, verdict, ranks }: Result): string {
  if (ranks?.meanBound === undefined || verdict[ranks.side].worstRank === 1) return "";
  const even = isIndifferent(instance, otherSide(ranks.side)) ? "No" : "Even with no regard to stability, no";
  const which = hasMinimums(instance) ? "critical allocation" : "allocation";
  // Rounded down, it is still a bound.
  return ` ${even} ${which} with as many pairs has a mean below ${Math.floor(1000 * ranks.meanBound + 1e-9) / 1000}.`;
}
