import { flaggedEdges, type Matching, SolverError } from "@crsm/core";
import { Market } from "@crsm/flow";
import { withHighs, type WorkerOptions } from "./highs/solver.js";
import { checkTimeLimit, MOST_EDGES } from "./options.js";
import { loadIn, times } from "./program.js";
import { LimitRows } from "./rows.js";
import { validMatchings } from "./rules/model.js";
import { Stages } from "./stages.js";
import type { Target } from "./targets.js";

export interface KeepMostOptions extends WorkerOptions {
  /** Seconds, or Infinity. @defaultValue 60 */
  readonly timeLimit?: number;
  /** @defaultValue 0 */
  readonly seed?: number;
}

/**
 * A valid matching with as many of the `wanted` pairs as any has, under any rules. It begins from `start`, which is a
 * valid matching of the same instance, and at the time limit gives the best one known.
 *
 * @throws SolverError if HiGHS fails.
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { keepMost } from "@crsm/exact";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art"] }, { id: "Bo", preferences: ["Art"] }], b: [{ id: "Art" }] });
 * const wanted = createMatching(instance, [{ a: "Ana", b: "Art" }, { a: "Bo", b: "Art" }]);
 * const { size, optimal } = await keepMost(wanted, createMatching(instance, []));
 * console.log(size, optimal); // => 1 true
 * ```
 */
export async function keepMost(
  wanted: Matching,
  start: Matching,
  options: KeepMostOptions = {},
): Promise<Matching & { readonly optimal: boolean }> {
  const { timeLimit = 60, seed = 0 } = options;
  checkTimeLimit(timeLimit);
  const market = Market.byLot(start.instance, seed);
  const [rows, edges] = [new LimitRows(market), Array.from(flaggedEdges(market.adopt(wanted.edges)))];
  const lost: Target = {
    name: "moves",
    valueOf: (matched) => -edges.filter((edge) => matched[edge] === 1).length,
    sumIn: (model) => times(-1, loadIn(model, edges)),
    least: () => -edges.length,
  };
  const stages = new Stages(
    {
      targets: [lost],
      methods: ["branch-and-cut"],
      modelFrom: (from, deadline) => validMatchings(rows, from, deadline),
      check(matched) {
        if (!rows.isValid(matched)) throw new SolverError("its matching breaks a limit");
      },
    },
    market.adopt(start.edges),
  );
  if (market.edgeCount <= MOST_EDGES)
    await withHighs(options, (solver) => stages.solve(solver, Date.now() + 1000 * timeLimit));
  return Object.assign(market.restore(flaggedEdges(stages.matched)), { optimal: stages.open().length === 0 });
}
