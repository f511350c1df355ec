import {
  Arrangement,
  InputError,
  type Instance,
  isClassical,
  isCritical,
  largestSize,
  type Matching,
  quote,
  Random,
} from "@crsm/core";
import { Allocation } from "./allocation.js";
import { search } from "./search.js";
import { Trial } from "./trial.js";

export interface ImproveOptions {
  /** How much work to spend. 1 is at most about three seconds' worth, and 0 is none. @defaultValue 1 */
  readonly effort?: number;
  /** The same market, start, effort and seed give the same result, in any order of the rows. @defaultValue 0 */
  readonly seed?: number;
}

/** The work that an effort of 1 buys on a market that fits in the processor's cache. */
const WORK = 6e8;
/** The work of the lottery, the checks and the bound. */
const SET_UP_WORK = { edge: 60, agent: 250 };

/**
 * Searches from a critical relaxed-stable matching for one with more pairs or fewer blocking pairs. The result is
 * critical and relaxed-stable, no smaller, and has no more blocking pairs. With no gain, it is `matching` itself.
 *
 * @throws InputError if the search is to begin from a matching that is not critical and relaxed-stable.
 */
export function improve(matching: Matching, { effort = 1, seed = 0 }: ImproveOptions = {}): Matching {
  if (!Number.isFinite(effort) || effort < 0)
    throw new RangeError(`effort must be a number from 0 up, not ${quote(effort)}`);
  const random = new Random(seed);
  const budget = budgetFor(matching.instance, effort);
  if (budget <= 0 || isClassical(matching.instance)) return matching;

  const arrangement = Arrangement.of(matching.instance, { seed });
  const { instance } = arrangement;
  const start = arrangement.adopt(matching);
  const trial = matching.strays.length === 0 ? begin(instance, start) : undefined;
  if (!trial)
    throw new InputError(
      "improve needs a valid, critical and relaxed-stable matching; verify tells what this one lacks",
    );

  const hasGained = search(trial, { budget, effort, sizeBound: largestSize(instance, start), random });
  return hasGained ? arrangement.restore(trial.allocation.edges()) : matching;
}

/** Each doubling of a large market makes the same work slower, as more of it misses the cache. */
function budgetFor({ a, b, edgeCount }: Instance, effort: number): number {
  const agents = a.count + b.count;
  const doublings = (count: number): number => Math.max(0, 17 - Math.clz32(count));
  const slowdown = 1 + 0.25 * doublings(edgeCount) + 0.5 * doublings(agents);
  return (effort * WORK) / slowdown - SET_UP_WORK.edge * edgeCount - SET_UP_WORK.agent * agents;
}

function begin(instance: Instance, edges: Int32Array): Trial | undefined {
  const allocation = new Allocation(instance);
  for (const edge of edges) {
    if (!allocation.hasRoomFor(edge)) return undefined;
    allocation.flip(edge);
  }
  allocation.work = 0;
  const trial = new Trial(allocation);
  return trial.isRelaxedStable() && isCritical(instance, edges) ? trial : undefined;
}
