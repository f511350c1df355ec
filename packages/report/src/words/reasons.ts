import type { Cancellation, Explanation, Full, LowerQuota, MissedChoice, Partner, RuledOutChoice } from "@crsm/verify";
import { whyByPeople } from "./people.js";
import { counted, figure, listed, ordinal, score } from "./phrases.js";
import { describeTrade } from "./trade.js";
import { nameMinimums, type Voice } from "./voice.js";

/** "Art (1st choice)", or "Ida (score 0.83)". Those who gave no answer chose nothing. */
export function describeChoice(
  { id, rank, score: given, pinned, announced, responded }: Partner,
  chooser: Explanation,
): string {
  const place =
    rank > 0 &&
    chooser.responded !== false &&
    (given === undefined ? `${ordinal(rank)} choice` : `score ${score(given)}`);
  const notes = [
    responded === false ? "gave no answer" : place,
    pinned && "pinned",
    announced && "as announced",
  ].filter(Boolean);
  return notes.length > 0 ? `${id} (${notes.join(", ")})` : id;
}

/** A sentence or two on a better choice that the agent did not get. */
export function describeMissed(choice: MissedChoice | RuledOutChoice, explanation: Explanation, voice: Voice): string {
  const byPeople = whyByPeople(choice, explanation);
  const trade = "trade" in choice && choice.trade && describeTrade(choice.trade, voice);
  const reason = byPeople ?? ("reason" in choice ? whyNot(choice, explanation, voice) : whyRuledOut(choice, voice));
  const why = [reason, trade].filter(Boolean).join(" ");
  const { id, rank, score: given, responded } = choice;
  return `${describeChoice({ id, rank, score: given, responded }, explanation)} ${why}`;
}

/** "5 would come and it needs 8". */
export function whyCancelled({ min, acceptable, wouldCome }: Cancellation): string {
  if (acceptable === 0) return "nobody could take it";
  if (wouldCome < Math.max(1, min))
    return `${wouldCome === 0 ? "nobody" : figure(wouldCome)} would come and it needs ${figure(Math.max(1, min))}`;
  return `it needs ${figure(Math.max(1, min))}, and ${figure(wouldCome)} would come if it did`;
}

function whyNot(choice: MissedChoice, explanation: Explanation, voice: Voice): string {
  const who = voice.id;
  switch (choice.reason) {
    case "not-accepted":
      return choice.forbidden ? `is not allowed for ${who}: the pair is forbidden.` : `does not accept ${who}.`;
    case "closed": {
      if (choice.cancelled) return `does not run: ${whyCancelled(choice.cancelled)}.`;
      const limit = choice.group ?? choice.slot;
      return `is closed: ${limit === undefined ? "its maximum" : `the maximum of ${limit}`} is 0.`;
    }
    case "full":
      return whyFull(choice, voice);
    case "overridden":
      return `would take ${who}, but ${whyOverridden(choice.lowerQuotas, explanation, voice)}.`;
    case "announced": {
      const keeps = explanation.partners.some(({ announced }) => announced);
      const own = `${voice.id} keeps the place that was announced.`;
      return `is not given out anew, as announced places and waiting lists come first.${keeps ? ` ${own}` : ""}`;
    }
    case "balance":
      return "has room, but even sizes came first, and the move would make them less even.";
    case "friends":
      return `is not taken, as the move would leave unmet the wish${choice.wishers.length > 1 ? "es" : ""} of ${listed(choice.wishers)} to be with a friend.`;
    case "unjustified":
      return `would take ${who}, and no minimum stands in the way: this allocation is not relaxed-stable.`;
  }
}

/** Either end's reason is enough, and the agent's own is the one it will ask about. */
function whyOverridden(quotas: readonly LowerQuota[], { side, id, partners }: Explanation, voice: Voice): string {
  const isPartner = (quota: LowerQuota): boolean =>
    quota.isGroup ?? partners.some((partner) => partner.id === quota.id);
  const served = quotas.filter((quota) => quota.side !== side && isPartner(quota));
  if (served.length > 0) return `${voice.id} is needed for ${nameMinimums(served)}`;
  const own = quotas.filter((quota) => side === "a" && quota.side === side && quota.id === id);
  if (own.length > 0) return `the place that ${voice.id} would leave counts towards ${nameMinimums(own)}`;
  return `its places are needed for ${nameMinimums(quotas)}`;
}

function whyFull({ max, cutoff, theirRank, pinned, group, slot, isTakenByResponders }: Full, voice: Voice): string {
  const partners = counted(max, voice.nouns[voice.side]);
  if (slot !== undefined) return `has no room in ${slot}.`;
  const isFull = group === undefined ? "is full" : `has room, but its group ${group} is full`;
  if (pinned === max) return `${isFull}, with ${partners} pinned there.`;
  // With a cut-off of 1 and a tie, no ranking had any part in it.
  if (cutoff === 0 || theirRank === 1) return `${isFull}, with ${partners}.`;
  if (isTakenByResponders) return `${isFull}, and those who answered come first.`;

  const filled = `${isFull}, with ${partners} ${pinned ? "pinned or " : ""}ranked at least as high.`;
  const standing = theirRank === cutoff ? "ties with that" : `is ranked ${ordinal(theirRank)}`;
  return `${filled} The cut-off is ${ordinal(cutoff)}; ${voice.id} ${standing}.`;
}

function whyRuledOut({ group, slot, partners }: RuledOutChoice, voice: Voice): string {
  const names = listed(partners.map(({ id }) => id));
  if (slot !== undefined) return `clashes with ${names}.`;
  if (group !== undefined) return `is ruled out, as the group ${group} is full.`;
  return `is ruled out, as ${voice.id} is pinned to ${names}.`;
}
