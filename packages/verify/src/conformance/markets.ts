import { type AgentInput, type InstanceInput, Random } from "@crsm/core";
import { checkOptions } from "./options.js";

export interface MarketShape {
  /** The most agents on a side. @defaultValue 5 */
  readonly agents?: number;
  /** The most acceptable pairs. @defaultValue 11 */
  readonly pairs?: number;
  /** The highest upper quota. @defaultValue 3 */
  readonly quota?: number;
  /** @defaultValue true */
  readonly ties?: boolean;
  /** @defaultValue true */
  readonly lowerQuotas?: boolean;
}

/**
 * A seeded market. How common ties and quotas are varies by seed and side, as faults hide in the extremes.
 *
 * @example
 * ```js
 * import { randomMarket } from "@crsm/verify/conformance";
 *
 * console.log(randomMarket(7, { agents: 1 }).a.length); // => 1
 * ```
 */
export function randomMarket(seed: number, shape: MarketShape = {}): InstanceInput {
  checkOptions("the shape", shape, { agents: 1, pairs: 0, quota: 1, ties: "boolean", lowerQuotas: "boolean" });
  const { agents = 5, pairs = 11, quota = 3, ties = true, lowerQuotas = true } = shape;
  const random = new Random(seed);
  /** From 1 to `most`, and more often high than low. */
  const upTo = (most: number): number => 1 + Math.max(random.below(most), random.below(most));
  const [listsA, listsB] = [0, 1].map(() => Array.from({ length: upTo(agents) }, (): string[] => []));

  // Where the draws are skewed, a few agents are what all compete for, while others keep their room to the end.
  const skews = [1 + random.below(2), 1 + random.below(4)];
  const drawAgent = ({ length }: string[][], i: number): number => {
    let limit = length;
    for (let times = skews[i]; times > 1; times--) limit = 1 + random.below(limit);
    return random.below(random.below(3) === 0 ? length : limit);
  };
  for (let draws = upTo(Math.ceil(1.5 * pairs)), count = 0; draws > 0 && count < pairs; draws--) {
    const [a, b] = [listsA, listsB].map(drawAgent);
    if (listsA[a].includes(`b${b}`)) continue;
    listsA[a].splice(random.below(listsA[a].length + 1), 0, `b${b}`);
    listsB[b].splice(random.below(listsB[b].length + 1), 0, `a${a}`);
    count++;
  }

  const side = (prefix: string, lists: string[][], others: number): AgentInput[] => {
    const tieOdds = ties ? random.below(5) : 0;
    const minOdds = lowerQuotas ? random.below(4) : 0;
    // The smaller side mostly has the larger quotas, which keeps demand near supply.
    const highest = lists.length < others ? upTo(quota) : 1 + Math.min(random.below(quota), random.below(quota));
    return lists.map((list, i) => {
      const max = random.below(30) === 0 ? 0 : 1 + random.below(highest);
      const min = random.below(4) < minOdds ? Math.min(max, 1 + random.below(max)) : 0;
      const ownTieOdds = tieOdds > 0 && random.below(3) === 0 ? 4 : tieOdds;
      const groups: string[][] = [];
      for (const id of list) {
        if (groups.length > 0 && random.below(4) < ownTieOdds) groups[groups.length - 1].push(id);
        else groups.push([id]);
      }
      return { id: `${prefix}${i}`, min, max, preferences: groups.map((tie) => (tie.length > 1 ? tie : tie[0])) };
    });
  };
  return { a: side("a", listsA, listsB.length), b: side("b", listsB, listsA.length) };
}
