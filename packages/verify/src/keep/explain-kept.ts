import { type Earlier, findAgent, findEdge, type Moves, NONE } from "@crsm/core";
import type { Choice, Explanation, MissedChoice, Trade } from "../explain/explanation.js";

/** An explanation, with the reasons that come of keeping an earlier allocation. */
export function explainKept(
  explanation: Explanation,
  { stands, standing: { instance } }: Earlier,
  moves: Moves,
): Explanation {
  const { side, id } = explanation;
  const wasPair = (a: string, b: string): boolean => {
    const edge = findEdge(instance, findAgent(instance.a, a), findAgent(instance.b, b));
    return edge !== NONE && stands[edge] === 1;
  };
  const wasOwn = (other: Choice): boolean => (side === "a" ? wasPair(id, other.id) : wasPair(other.id, id));
  const partners = explanation.partners.map((partner) =>
    moves !== "any" && wasOwn(partner) ? { ...partner, announced: true as const } : partner,
  );

  const withMoves = (trade: Trade): Trade => {
    const isNew = (mover: string, place?: Choice): number => Number(place !== undefined && !wasPair(mover, place.id));
    const more = trade.moves.reduce((sum, move) => sum + isNew(move.id, move.to) - isNew(move.id, move.from), 0);
    return !trade.isEven || more === 0
      ? trade
      : { ...trade, isEven: false, isBetweenEquals: undefined, ...(more > 0 && { worsens: "moves" }) };
  };
  const missed = explanation.missed.map((choice): MissedChoice => {
    if (choice.reason === "full" && choice.trade)
      return { ...choice, trade: moves === "any" ? withMoves(choice.trade) : undefined };
    if (choice.reason !== "unjustified" || moves === "any") return choice;
    return { ...choice, reason: "announced" };
  });
  return { ...explanation, partners, missed };
}
