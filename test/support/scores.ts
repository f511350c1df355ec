import { Random } from "@crsm/core";

const SCALES = [
  (random) => random.below(4),
  (random) => (random.below(20_000) - 5000) / 1e4,
  (random) => random.below(1e9) - 5e8,
];

/** The same market with scores in the order of side A's lists, for crsm; and each pair's score, for the oracle. */
export function withScores(market, seed) {
  const random = new Random(seed);
  const a = market.a.map(({ preferences, ...agent }) => {
    if (!preferences?.length) return { ...agent, preferences };
    const values = new Set();
    while (values.size < preferences.length) values.add(SCALES[seed % 3](random));
    const falling = [...values].sort((x, y) => y - x);
    return {
      ...agent,
      scores: Object.fromEntries(preferences.flatMap((tie, i) => [tie].flat().map((id) => [id, falling[i]]))),
    };
  });
  const scoreOf = (link) => Math.round(1e4 * (a.find(({ id }) => id === link.a).scores?.[link.b] ?? 0));
  return { scored: { ...market, version: 3, a }, scoreOf };
}

const sum = (numbers) => numbers.reduce((x, y) => x + y, 0);

/** What the criteria make of a matching of the oracle. Scores are in ten-thousandths. */
export function measuresOf(oracle, links, scoreOf) {
  const counted = oracle.input.a.filter(({ id, max }) => max > 0 && oracle.links.some(({ a }) => a === id));
  const totals = counted.map(({ id }) => sum(links.filter(({ a }) => a === id).map(scoreOf)));
  const sizes = oracle.limits.filter(({ kind, max }) => kind === "b" && max > 0);
  return {
    deficiency: oracle.deficiency(links),
    size: sum(links.map(({ size }) => size)),
    spread: sum(links.map((link) => link.size * links.filter(({ a }) => a === link.a).length)),
    unevenness: sum(sizes.map((limit) => (60 * oracle.load(links, limit) ** 2) / limit.max)),
    lowest: totals.length > 0 ? Math.min(...totals) : 0,
    total: sum(links.map((link) => link.size * scoreOf(link))),
    rankSum: sum(links.map(({ size, rank }) => size * rank.a)),
    unmet: oracle.unmetWishes(links).length,
  };
}
