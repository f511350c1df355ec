import { InputError, rulesBeyondLists } from "@crsm/core";
import { conclusionsOf } from "@crsm/verify";
import { placesTaken } from "../mix.js";
import { putsSizesFirst, type Result } from "../result.js";
import { onChanges } from "./changes.js";
import { onChoices, onObjective } from "./choices.js";
import type { Finding } from "./finding.js";
import { onAttention } from "./news.js";
import { onPeople } from "./people.js";
import { capitalised, counted, figure, listed } from "./phrases.js";
import { hasMinimums, shortagesIn } from "./shortage.js";
import { describeViolations } from "./violations.js";
import { nameLimit } from "./voice.js";

const SIDES = ["b", "a"] as const;

/**
 * The summary that `crsm solve` prints, with the news first. It claims only what the verdict, or a proof in the result, bears out.
 *
 * @example
 * ```js
 * import { resultOf, summarize } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art", min: 1 }] };
 * const findings = summarize(resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] }));
 * console.log(findings.find(({ topic }) => topic === "minimums").text); // => Every minimum is met.
 * ```
 */
export function summarize(result: Result): Finding[] {
  const { verdict, nouns } = result;
  if (!(verdict as Result["verdict"] | undefined))
    throw new InputError([
      { place: "", message: "expected a result; resultOf(market, allocation) makes one", code: "wrong-type" },
    ]);
  if (!verdict.valid) {
    const details = describeViolations(verdict, nouns);
    return [{ topic: "validity", tone: "bad", text: "This is not a valid allocation:", details }];
  }
  const news = [onPlaced, onChoices, onAttention, onChanges, onCancelled, onMinimums, onPeople];
  return [...news, onObjective, onStability, onSize, onEffort].flatMap((on) => on(result));
}

function onPlaced({ matching, verdict, nouns }: Result): Finding {
  const { instance } = matching;
  const placed = `Placed ${figure(verdict.a.placed)} of ${counted(instance.a.count, nouns.a)}`;
  const over = `${figure(verdict.b.placed)} of ${counted(instance.b.count, nouns.b)}`;
  const pinned = instance.rules?.pinned.length ?? 0;
  const pairs = counted(verdict.size, "pair") + (pinned > 0 ? `, ${figure(pinned)} of them pinned` : "");
  const silent = instance.rules?.nonResponders.reduce((sum, flag) => sum + flag, 0) ?? 0;
  const note = silent > 0 ? ` ${counted(silent, nouns.a)} gave no answer.` : "";
  const taken = instance.rules?.people?.size && placesTaken(matching).reduce((sum, places) => sum + places, 0);
  return {
    topic: "placed",
    tone: "neutral",
    text: `${placed} with ${over}: ${pairs}${taken ? `, which fill ${counted(taken, "place")}` : ""}.${note}`,
  };
}

function onCancelled({ matching: { instance }, verdict: { cancelled }, nouns }: Result): Finding[] {
  if (!instance.rules?.optional.includes(1)) return [];
  const text =
    cancelled.length === 0
      ? `No ${nouns.b.one} is cancelled.`
      : `${counted(cancelled.length, nouns.b)} ${cancelled.length === 1 ? "is" : "are"} cancelled: ${listed(cancelled)}.`;
  return [{ topic: "cancelled", tone: "neutral", text }];
}

function onMinimums({ matching: { instance }, verdict, nouns, bounds }: Result): Finding {
  const { minimumDeficiency, criticality } = conclusionsOf({ verdict, bounds });
  const { deficiency, betterDeficiency = minimumDeficiency, cancelled } = verdict;
  const topic = "minimums";
  if (!hasMinimums(instance)) return { topic, tone: "neutral", text: "There are no minimums." };
  if (deficiency === 0) {
    return {
      topic,
      tone: "good",
      text: `Every minimum is met${cancelled.length > 0 ? ` among the ${nouns.b.many} that run` : ""}.`,
    };
  }
  const short = `The minimums fall short by ${counted(deficiency, "place")}`;
  const amongRunning =
    criticality !== "critical" && verdict.criticalityAmongRunning === "critical"
      ? ` with other ${nouns.b.many} running`
      : "";
  if (criticality === "not-critical") {
    const better = betterDeficiency === 0 ? "meets them all" : `falls short by only ${figure(betterDeficiency)}`;
    const details = SIDES.flatMap((side) =>
      verdict[side].deficient.map(
        (limit) =>
          `${limit.isGroup ? capitalised(nameLimit(limit)) : nameLimit(limit)} has ${figure(limit.matched)} and needs ${figure(limit.min)}.`,
      ),
    );
    return {
      topic,
      tone: "bad",
      text: `Not critical. ${short}, while another allocation${amongRunning} ${better}:`,
      details,
    };
  }
  const details = shortagesIn(verdict, nouns, instance);
  const text =
    criticality === "critical"
      ? `${short}, and no allocation does better`
      : `${short}. ${amongRunning && `No allocation does better with the same ${nouns.b.many} running. `}` +
        `It is not proven that none does better${amongRunning}` +
        (minimumDeficiency > 0 ? `; at least ${figure(minimumDeficiency)} cannot be avoided` : "");
  return details.length > 0
    ? { topic, tone: "neutral", text: `${text}:`, details }
    : { topic, tone: "neutral", text: `${text}.` };
}

function onStability(result: Result): Finding {
  const {
    matching: { instance },
    verdict,
    nouns,
    exact,
  } = result;
  const { blockingPairs, unjustifiedPairs, cancelled } = verdict;
  const among = cancelled.length > 0 ? ` among the ${nouns.b.many} that run` : "";
  if (verdict.stable) {
    const within = rulesBeyondLists(instance).length > 0 ? ", within the rules" : "";
    const text = `Stable${among}: no ${nouns.a.one} and ${nouns.b.one} would both rather have each other${within}.`;
    return { topic: "stability", tone: "good", text };
  }
  if (verdict.relaxedStable) {
    const overridden =
      blockingPairs === 1 ? "1 preference is overridden," : `${figure(blockingPairs)} preferences are overridden, each`;
    const fewest = exact?.objective !== "blocking" ? "" : describeBlockingBound(blockingPairs, exact.blockingBound);
    const sake = !verdict.wishes ? "a minimum" : hasMinimums(instance) ? "a minimum or a friend" : "a friend";
    return {
      topic: "stability",
      tone: "neutral",
      text: `Relaxed-stable${among}: ${overridden} for the sake of ${sake}.${fewest}`,
    };
  }
  if (putsSizesFirst(result)) {
    const text = `Even sizes came first, so the allocation is not relaxed-stable: ${counted(unjustifiedPairs, "preference")} ${unjustifiedPairs === 1 ? "is" : "are"} overridden with no minimum to justify it.`;
    return { topic: "stability", tone: "neutral", text };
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
function onSize({ matching, verdict, bounds, exact }: Result): Finding[] {
  const [{ relaxedStable, size }, { criticality, sizeBound }] = [verdict, conclusionsOf({ verdict, bounds })];
  // With sizes, it is places that count, and not pairs.
  if (criticality === "not-critical" || !relaxedStable || matching.instance.rules?.people?.size) return [];
  if (size === sizeBound)
    return [{ topic: "size", tone: "good", text: "No allocation with these guarantees has more pairs." }];
  const text =
    exact?.objective === "blocking" && exact.optimal
      ? "No allocation with so few overridden preferences has more pairs."
      : `${exact ? "Not proven optimal. " : ""}The size is within ${counted(sizeBound - size, "pair")} of the proven bound, ${figure(sizeBound)}.`;
  return [{ topic: "size", tone: "neutral", text }];
}

function onEffort({ search, exact, ranks }: Result): Finding[] {
  if (!search?.wasStillGaining || exact?.optimal || ranks?.optimal) return [];
  const text = "The search was still gaining when it stopped, so more effort may give a better allocation.";
  return [{ topic: "effort", tone: "neutral", text }];
}
