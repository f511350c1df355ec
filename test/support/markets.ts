import { createInstance, createMatching } from "@crsm/core";

/**
 * A market in the paper's notation, one agent a line: `a0 [0,2]: (b0 b1) b2`. Brackets are ties, and the quotas default
 * to [0,1]. Agents whose id begins with "a" make side A.
 */
export function market(text) {
  const agents = text
    .trim()
    .split(/\s*[\n;]\s*/)
    .map((line) => {
      const [, id, min = 0, max = 1, list] = line.match(/^(\w+)\s*(?:\[(\d+),(\d+)\])?:(.*)$/);
      const ties = list.match(/\(.*?\)|\w+/g) ?? [];
      const preferences = ties.map((tie) => (tie.startsWith("(") ? tie.match(/\w+/g) : tie));
      return { id, min: Number(min), max: Number(max), preferences };
    });
  return { a: agents.filter(({ id }) => id.startsWith("a")), b: agents.filter(({ id }) => !id.startsWith("a")) };
}

export const instanceOf = (text) => createInstance(market(text));

/** A matching from `a0-b1 a1-b0`. */
export function matchingOf(instance, text) {
  const pairs = (text.match(/\S+/g) ?? []).map((pair) => pair.split("-"));
  return createMatching(
    instance,
    pairs.map(([a, b]) => ({ a, b })),
  );
}

/** The pairs as `a0-b1 a1-b0`, sorted. */
export function pairsOf(matching) {
  return matching
    .pairs()
    .map(({ a, b }) => `${a}-${b}`)
    .sort()
    .join(" ");
}

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

export function shuffled(items, random) {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** The same market with its agents, and the members of each tie, in another order. */
export function reordered({ a, b }, random) {
  const side = (agents) =>
    shuffled(agents, random).map((agent) => ({
      ...agent,
      preferences: agent.preferences.map((tie) => (Array.isArray(tie) ? shuffled(tie, random) : tie)),
    }));
  return { a: side(a), b: side(b) };
}

/** The paper's appendix: the market on which Király's own definition of an uncertain proposal goes wrong. */
export const APPENDIX = `
  a1 [0,2]: (b1 b2 b3 b4); a2: b1 b5; a3: b4 b1; a4: b4
  b1: a1 a2 a3; b2: a1; b3: a1; b4: a4 a3 a1; b5: a2`;
