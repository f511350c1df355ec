const RANKS = [1, 2, 3, 4, 5, 6, 7, 8];

/** The numbers that an objective wants least, most important first, for pairs with these ranks. */
export function rankScores(ranks, objective) {
  const counts = RANKS.map((rank) => ranks.filter((other) => other === rank).length);
  if (objective === "total") return [ranks.reduce((sum, rank) => sum + rank, 0)];
  return { firsts: counts.map((count) => 0 - count), worst: counts.toReversed(), off: [] }[objective];
}

export function compareScores(x, y) {
  return x.map((score, i) => score - y[i]).find((difference) => difference !== 0) ?? 0;
}
