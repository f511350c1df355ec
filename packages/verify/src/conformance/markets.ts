import { type AgentInput, type InstanceInput, Random } from "@crsm/core";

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

/** A seeded market. How common ties and quotas are varies by seed and side, as faults hide in the extremes. */
export function randomMarket(seed: number, shape: MarketShape = {}): InstanceInput {
  const { agents = 5, pairs = 11, quota = 3, ties = true, lowerQuotas = true } = shape;
  const random = new Random(seed);
  const upTo = (most: number): number => 1 + Math.max(random.below(most), random.below(most));
  const [listsA, listsB] = [0, 1].map(() => Array.from({ length: upTo(agents) }, (): string[] => []));

  for (let draws = upTo(2 * pairs), count = 0; draws > 0 && count < pairs; draws--) {
    // Low numbers are popular, so that there is something to compete for.
    const [a, b] = [random.below(listsA.length), random.below(Math.min(listsB.length, upTo(2 * listsB.length)))];
    if (listsA[a].includes(`b${b}`)) continue;
    listsA[a].splice(random.below(listsA[a].length + 1), 0, `b${b}`);
    listsB[b].splice(random.below(listsB[b].length + 1), 0, `a${a}`);
    count++;
  }

  const side = (prefix: string, lists: string[][]): AgentInput[] => {
    const tieOdds = ties ? random.below(4) : 0;
    const minOdds = lowerQuotas ? random.below(4) : 0;
    const highest = 1 + random.below(quota);
    return lists.map((list, i) => {
      const max = random.below(30) === 0 ? 0 : 1 + random.below(highest);
      const min = random.below(4) < minOdds ? Math.min(max, 1 + random.below(max)) : 0;
      const groups: string[][] = [];
      for (const id of list) {
        if (groups.length > 0 && random.below(4) < tieOdds) groups[groups.length - 1].push(id);
        else groups.push([id]);
      }
      return { id: `${prefix}${i}`, min, max, preferences: groups.map((tie) => (tie.length > 1 ? tie : tie[0])) };
    });
  };
  return { a: side("a", listsA), b: side("b", listsB) };
}
