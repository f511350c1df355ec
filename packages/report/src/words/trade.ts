import type { CriterionName } from "@crsm/core";
import type { Move, Trade } from "@crsm/verify";
import { counted, listed, type Nouns, score } from "./phrases.js";
import { points } from "./scores.js";
import { nameMinimums, type Voice } from "./voice.js";

/** A longer chain of moves is told only by what it costs. */
const MOST_MOVES = 3;

const WISH = { one: "wish", many: "wishes" };

/** What a trade does that worsens a criterion. The others show in its figures. */
const HARMS: Partial<Record<CriterionName, (nouns: Nouns) => string>> = {
  nonResponders: () => "give a place to someone who gave no answer",
  spread: () => "share the places less evenly",
  balance: () => "make the sizes less even",
  lowestTotal: ({ a }) => `leave the ${a.one} who is worst off with less`,
  evenSizes: () => "make the sizes less even",
  moves: ({ a }) => `move more ${a.many}`,
  shortfalls: () => "share the shortfalls less evenly",
  firstChoices: ({ a }) => `leave fewer ${a.many} with a first choice`,
};

/** What it would have cost the others to give an A-agent a full choice. */
export function describeTrade(trade: Trade, voice: Voice): string {
  const { gain, lost, gained } = trade.scores ?? { gain: trade.gain, lost: trade.ranksLost, gained: trade.ranksGained };
  const [amount, unit] = trade.scores ? [points, "point"] : [(ranks: number): string => counted(ranks, "rank"), "rank"];
  const { moves, displaced, lowerQuotas, wishesLost, mayBlock, worsens, isEven } = trade;
  const movers = moves.slice(1).filter(({ to }) => to !== undefined);
  const isTold = movers.length > 0 && movers.length <= MOST_MOVES;
  const how = isTold ? ` (${movers.map(describeMove).join(", ")})` : "";
  if (isEven) {
    const cost = displaced ? describeLoss(trade, voice) : `cost others just what ${voice.id} would gain`;
    // Proposals can favour one of two equally good allocations, whatever the lots.
    const why =
      trade.isBetweenEquals || voice.isDrawn ? ", so the lottery decided" : ": neither allocation is the better";
    return `Making room would ${cost}${how}. That is an even trade${why}.`;
  }

  const harms = [
    displaced && describeLoss(trade, voice),
    lowerQuotas.length > 0 && `miss ${nameMinimums(lowerQuotas)}`,
    lost > 0 && `cost other ${voice.nouns.a.many} ${amount(lost)}`,
    wishesLost && `leave ${counted(wishesLost, WISH)} to be with a friend unmet`,
    worsens && HARMS[worsens]?.(voice.nouns),
  ].filter((harm) => typeof harm === "string");
  const gains = [
    gain !== undefined && gain > 0 && `${amount(gain)} for ${voice.id}`,
    gained > 0 && `${score(gained)} for others`,
  ].filter((each) => typeof each === "string");
  const against = gains.length > 0 && gain !== undefined ? `, for a gain of ${listed(gains)}` : "";
  const looksWorthIt =
    !worsens && !wishesLost && !displaced && lowerQuotas.length === 0 && lost <= (gain ?? Infinity) + gained;
  const claim = mayBlock && looksWorthIt ? ", but might pass over others who have a better claim" : "";
  if (harms.length === 0 && !mayBlock) return `Room could be made at no cost in ${unit}s${how}.`;
  if (harms.length === 0) return `Making room would cost nobody a ${unit}${how}${claim}.`;
  return `The least harmful way found to make room would ${listed(harms)}${how}${against}${claim}.`;
}

function describeMove({ id, to }: Move): string {
  return `${id} to ${to?.id ?? ""}`;
}

function describeLoss({ displaced, gain, scores, moves: [own] }: Trade, { nouns }: Voice): string {
  const { id = "", rank = 0, keeps = 0 } = displaced ?? {};
  const isKeener = !scores && gain === undefined && rank > 0 && rank < (own.to?.rank ?? 0);
  const left = keeps === 0 ? `no ${nouns.b.one}` : `only ${counted(keeps, nouns.b)}`;
  return `leave ${id}${isKeener ? ", who ranks that place higher," : ""} with ${left}`;
}
