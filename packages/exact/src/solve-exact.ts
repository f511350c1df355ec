import { Arrangement, InputError, type Instance, largestSize, Matching, quote } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { improve } from "@crsm/optimize";
import { verify } from "@crsm/verify";
import { componentsOf, restrict } from "./components.js";
import { type Solver, withHighs, type WorkerOptions } from "./highs/solver.js";
import { type Objective, Part } from "./part.js";

/** Beyond this many pairs in a component, the program outgrows the solver's memory. */
const MOST_EDGES = 300_000;

export interface ExactOptions extends WorkerOptions {
  /**
   * `"size"`: the most pairs. `"blocking"`: the fewest blocking pairs, and then the most pairs. Both range over the
   * critical relaxed-stable matchings. @defaultValue "size"
   */
  readonly objective?: Objective;
  /** Seconds for the proof, once there is a start. @defaultValue 60 */
  readonly timeLimit?: number;
  /** A critical relaxed-stable matching to begin from. @defaultValue `improve(criticalMatching(instance))` */
  readonly start?: Matching;
  /** @defaultValue 0 */
  readonly seed?: number;
}

/** The best matching known, with what is proven about it. */
export interface ExactMatching extends Matching {
  /** Whether no matching is better by the objective. */
  readonly optimal: boolean;
  /** No critical relaxed-stable matching has more pairs. */
  readonly sizeBound: number;
  /** None has fewer blocking pairs. Only the objective `"blocking"` raises it above 0. */
  readonly blockingBound: number;
}

/**
 * An optimal critical relaxed-stable matching, by integer programming. At the time limit it gives the best one known,
 * which is never worse than the start.
 */
export async function solveExact(instance: Instance, options: ExactOptions = {}): Promise<ExactMatching> {
  return withHighs(options, (solver) => solveWith(solver, instance, options));
}

export async function solveWith(solver: Solver, instance: Instance, options: ExactOptions): Promise<ExactMatching> {
  const { objective = "size", timeLimit = 60, seed } = options;
  if (!["size", "blocking"].includes(objective))
    throw new RangeError(`objective must be "size" or "blocking", not ${quote(objective)}`);
  if (!(timeLimit >= 0))
    throw new RangeError(`timeLimit must be a number of seconds from 0 up, not ${quote(timeLimit)}`);
  const start = options.start ?? improve(criticalMatching(instance, { seed }), { seed });
  const deadline = Date.now() + 1000 * timeLimit;

  const verdict = verify(start);
  if (start.instance !== instance || !verdict.critical || !verdict.relaxedStable) {
    throw new InputError("the start must be a critical relaxed-stable matching of the same instance");
  }
  if (verdict.size === verdict.sizeBound && (verdict.stable || objective === "size")) {
    return Object.assign(new Matching(instance, start.edges), {
      optimal: true,
      sizeBound: verdict.size,
      blockingBound: 0,
    });
  }

  const arrangement = Arrangement.of(instance, { seed });
  const market = arrangement.instance;
  const matched = new Uint8Array(market.edgeCount);
  for (const edge of arrangement.adopt(start)) matched[edge] = 1;
  const components = componentsOf(market).filter(({ length }) => length <= MOST_EDGES);
  components.sort((x, y) => x.length - y.length);
  const parts = components.map((edges) => new Part(restrict(market, edges, matched), objective));
  const total = (measure: (part: Part) => number): number => parts.reduce((sum, part) => sum + measure(part), 0);
  // What is left for the components that are too large to attempt.
  const rest = {
    size: verdict.size - total(({ matching }) => matching.size),
    sizeBound: verdict.sizeBound - total(({ matching }) => largestSize(matching.instance, matching.edges)),
    blockingPairs: verdict.blockingPairs - total((part) => part.verdict.blockingPairs),
  };

  // Small parts go first, and none but the last may use up the time.
  const open = parts.filter((part) => part.goal);
  for (const part of open) await part.solve(solver, part === open.at(-1) ? deadline : (Date.now() + deadline) / 2);

  parts.forEach(({ matching }, i) => {
    for (const edge of components[i]) matched[edge] = 0;
    for (const edge of matching.edges) matched[components[i][edge]] = 1;
  });
  const isRestOptimal = rest.size === rest.sizeBound && (objective === "size" || rest.blockingPairs === 0);
  return Object.assign(arrangement.restore(market.a.edges.filter((edge) => matched[edge] === 1)), {
    optimal: isRestOptimal && open.every((part) => !part.goal),
    sizeBound: rest.sizeBound + total((part) => part.sizeBound),
    blockingBound: total((part) => part.blockingBound),
  });
}
