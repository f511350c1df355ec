import { quote, sumOfMins } from "@crsm/core";
import type { Violation } from "@crsm/verify";
import type { Result } from "../result.js";
import { counted, figure, listed, type Nouns, percent } from "./phrases.js";
import { describeShortage } from "./shortage.js";

/** One statement of the summary, in plain text. */
export interface Finding {
  readonly topic: "validity" | "placed" | "choices" | "minimums" | "stability" | "size";
  readonly tone: "good" | "neutral" | "bad";
  readonly text: string;
  readonly details?: readonly string[];
}

export function summarize(result: Result): Finding[] {
  const { verdict, nouns } = result;
  if (!verdict.valid) {
    const details = verdict.violations.map((violation) => describeViolation(violation, nouns));
    return [{ topic: "validity", tone: "bad", text: "This is not a valid allocation:", details }];
  }
  const choices = verdict.size > 0 ? [onChoices(result)] : [];
  return [onPlaced(result), ...choices, onMinimums(result), onStability(result), ...onSize(result)];
}

function onPlaced({ matching: { instance }, verdict, nouns }: Result): Finding {
  const placed = `Placed ${figure(verdict.a.placed)} of ${counted(instance.a.count, nouns.a)}`;
  const over = `${figure(verdict.b.placed)} of ${counted(instance.b.count, nouns.b)}`;
  return { topic: "placed", tone: "neutral", text: `${placed} with ${over}: ${counted(verdict.size, "pair")}.` };
}

function onChoices({ matching: { instance }, verdict, nouns }: Result): Finding {
  const [first = 0, second = 0] = verdict.a.bestRankProfile as (number | undefined)[];
  const share = (count: number): string => percent(count, instance.a.count);
  const firsts = `${counted(first, nouns.a)} (${share(first)}) got a first choice`;
  const text = second > 0 ? `${firsts}, and another ${figure(second)} (${share(second)}) a second.` : `${firsts}.`;
  return { topic: "choices", tone: "neutral", text };
}

function onMinimums({ matching: { instance }, verdict, nouns }: Result): Finding {
  const { deficiency, minimumDeficiency } = verdict;
  if (sumOfMins(instance.a) + sumOfMins(instance.b) === 0)
    return { topic: "minimums", tone: "neutral", text: "There are no minimums." };
  if (deficiency === 0) return { topic: "minimums", tone: "good", text: "Every minimum is met." };
  const short = `The minimums fall short by ${counted(deficiency, "place")}`;
  const sides = ["b", "a"] as const;
  if (verdict.critical) {
    const details = sides.flatMap((side) =>
      verdict[side].shortages.map((group) => describeShortage(group, side, nouns)),
    );
    return { topic: "minimums", tone: "neutral", text: `${short}, and no allocation does better:`, details };
  }
  const better = minimumDeficiency === 0 ? "meets them all" : `falls short by only ${figure(minimumDeficiency)}`;
  const details = sides.flatMap((side) =>
    verdict[side].deficient.map(({ id, matched, min }) => `${id} has ${figure(matched)} and needs ${figure(min)}.`),
  );
  return {
    topic: "minimums",
    tone: "bad",
    text: `Not critical. ${short}, while another allocation ${better}:`,
    details,
  };
}

function onStability({ verdict, nouns, exact }: Result): Finding {
  const { blockingPairs, unjustifiedPairs } = verdict;
  if (verdict.stable) {
    const text = `Stable: no ${nouns.a.one} and ${nouns.b.one} would both rather have each other.`;
    return { topic: "stability", tone: "good", text };
  }
  if (verdict.relaxedStable) {
    const overridden =
      blockingPairs === 1 ? "1 preference is overridden," : `${figure(blockingPairs)} preferences are overridden, each`;
    const fewest = exact?.objective !== "blocking" ? "" : describeBlockingBound(blockingPairs, exact.blockingBound);
    return {
      topic: "stability",
      tone: "neutral",
      text: `Relaxed-stable: ${overridden} for the sake of a minimum.${fewest}`,
    };
  }
  const details = verdict.blocking
    .filter(({ justifiedFrom }) => justifiedFrom.length === 0)
    .map((pair) => `${listed([pair.a, pair.b])} would both rather have each other.`);
  const text = `Not relaxed-stable. No minimum justifies ${figure(unjustifiedPairs)} of ${counted(blockingPairs, "blocking pair")}:`;
  return { topic: "stability", tone: "bad", text, details };
}

function describeBlockingBound(blockingPairs: number, bound: number): string {
  if (bound === blockingPairs) return " That is proven to be the fewest.";
  return ` The solver stopped before it had a proof; the fewest possible is at least ${figure(bound)}.`;
}

/** The bound speaks of critical relaxed-stable matchings only. */
function onSize({ verdict: { critical, relaxedStable, size, sizeBound }, exact }: Result): Finding[] {
  if (!critical || !relaxedStable) return [];
  if (size === sizeBound)
    return [{ topic: "size", tone: "good", text: "No allocation with these guarantees has more pairs." }];
  const text =
    exact?.objective === "blocking" && exact.optimal
      ? "No allocation with so few overridden preferences has more pairs."
      : `${exact ? "Not proven optimal. " : ""}The size is within ${counted(sizeBound - size, "pair")} of the proven bound, ${figure(sizeBound)}.`;
  return [{ topic: "size", tone: "neutral", text }];
}

function describeViolation(violation: Violation, nouns: Nouns): string {
  if (violation.reason === "over-quota") {
    const { side, id, matched, max } = violation;
    return `${nouns[side].one} ${quote(id)} has ${counted(matched, "partner")}, above its maximum of ${figure(max)}.`;
  }
  const [a, b] = [quote(violation.a), quote(violation.b)];
  return {
    "unknown-a": `There is no ${nouns.a.one} ${a} (paired with ${b}).`,
    "unknown-b": `There is no ${nouns.b.one} ${b} (paired with ${a}).`,
    "not-acceptable": `${a} and ${b} are paired, but do not both accept the other.`,
    repeated: `${a} and ${b} are paired twice.`,
  }[violation.reason];
}
