import { createInstance, type Instance, type InstanceInput, type Matching, type Pair, quote } from "@crsm/core";
import { type MarketShape, randomMarket } from "./markets.js";
import { checkOptions } from "./options.js";
import { Oracle } from "./oracle.js";
import { type Breach, findBreach, isProperty, type Property } from "./properties.js";
import { shrink } from "./shrink.js";

export interface CheckOptions {
  /** How many markets to try. @defaultValue 2000 */
  readonly runs?: number;
  /** The seed of the first market. @defaultValue 0 */
  readonly seed?: number;
  /** Brute force takes time exponential in the pairs. Only stability and the path invariant do without it. */
  readonly shape?: MarketShape;
}

/** How `checkStep` ran a step. */
export type Setting = "run again" | "alone" | "taking turns" | "among the paper's levels" | "between two levels";

/** A small market on which a promise is broken. A solver that throws counts as giving no valid matching. */
export interface Counterexample extends Breach {
  readonly market: InstanceInput;
  readonly pairs: readonly Pair[];
  /** The same check with this `seed` and `runs: 1` finds it again. */
  readonly seed: number;
  /** Present if `checkStep` found it. */
  readonly setting?: Setting;
}

export type Solver = (instance: Instance) => Matching | Promise<Matching>;

/**
 * Runs a solver on seeded markets against the oracle. Gives a shrunk counterexample, or `undefined` if it passes.
 *
 * @throws RangeError if a property or an option is unknown, or out of range.
 * @example
 * ```js
 * import { kiralyMatching } from "@crsm/kiraly";
 * import { checkSolver } from "@crsm/verify/conformance";
 *
 * const { reason } = await checkSolver(kiralyMatching, ["critical"]);
 * console.log(reason); // => another matching is less deficient
 * ```
 */
export async function checkSolver(
  solve: Solver,
  properties: readonly Property[],
  options: CheckOptions = {},
): Promise<Counterexample | undefined> {
  checkOptions("the options", options, { runs: 1, seed: -Infinity, shape: "object" });
  const { runs = 2000, seed: firstSeed = 0, shape } = options;
  if (shape?.pairs === 0) throw new RangeError("pairs must be a whole number from 1 up, not 0");
  const unknown = (properties as readonly string[]).find((name) => !isProperty(name));
  if (unknown !== undefined) throw new RangeError(`there is no property ${quote(unknown)}`);

  const attempt = async (market: InstanceInput, seed: number): Promise<Counterexample | undefined> => {
    let pairs: Pair[];
    try {
      pairs = (await solve(createInstance(market))).pairs();
    } catch (error) {
      return { property: "valid", reason: `the solver threw ${String(error)}`, market, pairs: [], seed };
    }
    const breach = findBreach(new Oracle(market), pairs, properties);
    return breach && { ...breach, market, pairs, seed };
  };

  for (let run = 0; run < runs; run++) {
    const seed = firstSeed + run;
    let found = await attempt(randomMarket(seed, shape), seed);
    if (!found) continue;
    const { property } = found;
    await shrink(found.market, async (market) => {
      const again = await attempt(market, seed);
      if (again?.property === property) found = again;
      return again?.property === property;
    });
    return found;
  }
  return undefined;
}
