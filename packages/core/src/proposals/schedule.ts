import { IntList } from "../arrays.js";
import { type Edge, type Instance, type Side, sumOfMins } from "../instance/instance.js";

/** A run of levels. On each of them, agent `a` proposes along `edges` from `start[a]` up to `start[a + 1]`. */
export interface Levels {
  readonly count: number;
  readonly start: Int32Array;
  readonly edges: Int32Array;
}

/** The levels around the step, which itself is level `t = below.count`. */
export interface Schedule {
  /** Here receivers take no more than their lower quotas. These levels make side B critical. */
  readonly below?: Levels;
  /** Only deficient agents rise here, and seek no more than their lower quotas. These make side A critical. */
  readonly above?: Levels;
  /**
   * Whether agents make one proposal each, first in, first out, as in the paper. Otherwise an agent goes on until it is
   * content, which is faster. No guarantee depends on the order. @defaultValue false
   */
  readonly takesTurns?: boolean;
}

/** `count` levels on which each agent proposes along the edges that `includes` picks, in the order of its list. */
export function levelsAlong({ a }: Instance, count: number, includes: (edge: Edge) => boolean): Levels {
  const start = new Int32Array(a.count + 1);
  const edges = new IntList();
  for (let agent = 0; agent < a.count && count > 0; agent++) {
    for (let edge = a.start[agent]; edge < a.start[agent + 1]; edge++) if (includes(edge)) edges.push(edge);
    start[agent + 1] = edges.length;
  }
  return { count, start, edges: edges.view() };
}

/** A lower quota may be any number. Levels beyond one for each edge cannot help, so absurd sums are cut short. */
function levelCount(instance: Instance, side: Side): number {
  return Math.min(sumOfMins(side), Math.max(instance.edgeCount, 10_000));
}

/** The paper's `t` levels along PrefSLQ and `s` levels along PrefS, or at most `limit` of each. */
export function paperSchedule(instance: Instance, limit = Infinity): Required<Schedule> {
  const { a, b } = instance;
  return {
    below: levelsAlong(instance, Math.min(levelCount(instance, b), limit), (edge) => b.min[b.agent[edge]] > 0),
    above: levelsAlong(instance, Math.min(levelCount(instance, a), limit), () => true),
    takesTurns: true,
  };
}
