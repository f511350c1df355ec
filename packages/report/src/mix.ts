import { type Agent, limitOn, type Matching } from "@crsm/core";

/** How many of a category a B-agent has, and its limit on them. With no limit, `max` is Infinity. */
export interface Share {
  readonly category: string;
  readonly has: number;
  readonly min: number;
  readonly max: number;
  readonly optional: boolean;
}

/** The places that are taken at each B-agent. A row with a size takes so many. */
export function placesTaken({ instance: { a, b, rules }, edges }: Matching): Int32Array {
  const taken = new Int32Array(b.count);
  for (const edge of edges) taken[b.agent[edge]] += rules?.people?.size?.[a.agent[edge]] ?? 1;
  return taken;
}

/** Each B-agent's mix: the categories of which it has somebody, or should have. */
export function mixOf({ instance: { a, b, rules }, edges }: Matching): Share[][] {
  const { categories = [], size } = rules?.people ?? {};
  const placesOf = a.ids.map((): Agent[] => []);
  for (const edge of edges) placesOf[a.agent[edge]].push(b.agent[edge]);
  const mix = b.ids.map((): Share[] => []);
  for (const category of categories) {
    const counts = new Int32Array(b.count);
    for (const member of category.members) for (const place of placesOf[member]) counts[place] += size?.[member] ?? 1;
    counts.forEach((has, agent) => {
      const limit = limitOn(category, agent);
      if (has > 0 || (limit.min > 0 && !limit.optional)) mix[agent].push({ category: category.id, has, ...limit });
    });
  }
  return mix;
}
