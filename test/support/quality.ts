import { shuffled } from "./markets.js";

/** The measures of a matching of the rules oracle, for `compareQuality`. */
export function qualityOf(oracle, links) {
  const [ranks, places] = [[], new Map()];
  let spread = 0;
  for (const { a, rank } of links) {
    places.set(a, (places.get(a) ?? 0) + 1);
    spread += places.get(a);
    if (rank.a > 0) ranks[rank.a - 1] = (ranks[rank.a - 1] ?? 0) + 1;
  }
  return { deficiency: oracle.deficiency(links), size: links.length, spread, ranks: Array.from(ranks, (n) => n ?? 0) };
}

/** The same market with every list whose order means nothing in another order. */
export function reorderedWithRules(input, random) {
  const reorder = (item) => ({
    ...item,
    ...(item.members && { members: shuffled(item.members, random) }),
    ...(item.preferences && {
      preferences: item.preferences.map((tie) => (Array.isArray(tie) ? shuffled(tie, random) : tie)),
    }),
  });
  const fields = Object.entries(input);
  return Object.fromEntries(
    fields.map(([field, value]) => [field, Array.isArray(value) ? shuffled(value, random).map(reorder) : value]),
  );
}
