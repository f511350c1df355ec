import {
  createInstance,
  type Instance,
  type InstanceInput,
  Matching,
  type Pair,
  paperSchedule,
  propose,
  quote,
  type Schedule,
  type Step,
} from "@crsm/core";
import { type MarketShape, randomMarket } from "./markets.js";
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

/** A small market on which a promise is broken. A solver that throws counts as giving no valid matching. */
export interface Counterexample extends Breach {
  readonly market: InstanceInput;
  readonly pairs: readonly Pair[];
}

export type Solver = (instance: Instance) => Matching | Promise<Matching>;

/** Runs a solver on seeded markets against the oracle. Gives a shrunk counterexample, or `undefined` if it passes. */
export async function checkSolver(
  solve: Solver,
  properties: readonly Property[],
  { runs = 2000, seed = 0, shape }: CheckOptions = {},
): Promise<Counterexample | undefined> {
  const unknown = (properties as readonly string[]).find((name) => !isProperty(name));
  if (unknown !== undefined) throw new RangeError(`there is no property ${quote(unknown)}`);

  const attempt = async (market: InstanceInput): Promise<Counterexample | undefined> => {
    let pairs: Pair[];
    try {
      pairs = (await solve(createInstance(market))).pairs();
    } catch (error) {
      return { property: "valid", reason: `the solver threw ${String(error)}`, market, pairs: [] };
    }
    const breach = findBreach(new Oracle(market), pairs, properties);
    return breach && { ...breach, market, pairs };
  };

  for (let run = 0; run < runs; run++) {
    let found = await attempt(randomMarket(seed + run, shape));
    if (!found) continue;
    const { property } = found;
    await shrink(found.market, async (market) => {
      const again = await attempt(market);
      if (again?.property === property) found = again;
      return again?.property === property;
    });
    return found;
  }
  return undefined;
}

/** Markets too large for brute force, where rare orders of events come up more often. */
const CROWDED: MarketShape = { agents: 30, pairs: 100 };

/** Holds a step to the guarantees that it declares: alone, and among the paper's levels. */
export async function checkStep(step: Step, options: CheckOptions = {}): Promise<Counterexample | undefined> {
  const within =
    (schedule: (instance: Instance) => Schedule): Solver =>
    (instance) =>
      new Matching(instance, propose(instance, step, schedule(instance)).edges);
  const [alone, takingTurns] = [within(() => ({})), within(() => ({ takesTurns: true }))];
  const amongLevels = within((instance) => paperSchedule(instance));

  const isStable = step.guarantees.includes("stable");
  const invariant: Property[] = step.guarantees.includes("two-thirds") ? ["path-invariant"] : [];
  const crowded = { ...options, shape: { ...CROWDED, ...options.shape } };
  return (
    (await checkSolver(alone, step.guarantees, options)) ??
    (await checkSolver(takingTurns, isStable ? ["stable", ...invariant] : [], crowded)) ??
    (await checkSolver(alone, isStable ? ["stable", ...invariant] : [], crowded)) ??
    (await checkSolver(amongLevels, isStable ? ["critical", "relaxed-stable", ...invariant] : [], options))
  );
}
