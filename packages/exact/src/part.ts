import { Matching } from "@crsm/core";
import { type Verdict, verify } from "@crsm/verify";
import type { Solver } from "./highs/solver.js";
import { buildModel, type Goal } from "./model.js";
import { OutOfTime } from "./program.js";
import { SolverError } from "./solver-error.js";

export type Objective = "size" | "blocking";

/** The solver's bounds carry rounding errors, which must not tighten them. */
const TOLERANCE = 1e-4;

/** One component: the best matching known in it, and what is proven. */
export class Part {
  /** No critical relaxed-stable matching has more pairs. */
  sizeBound: number;
  /** None has fewer blocking pairs. */
  blockingBound = 0;
  /** None with as few blocking pairs as `matching` has more pairs. */
  private sizeBoundAtSameBlocking: number;
  verdict: Verdict;

  constructor(
    public matching: Matching,
    private readonly objective: Objective,
  ) {
    this.verdict = verify(matching);
    this.sizeBound = this.sizeBoundAtSameBlocking = this.verdict.sizeBound;
  }

  /** What is left to prove, if anything. */
  get goal(): Goal | undefined {
    const { size, blockingPairs } = this.verdict;
    if (this.objective === "size") return size < this.sizeBound ? "size" : undefined;
    if (blockingPairs > this.blockingBound) return "blocking";
    return size < this.sizeBoundAtSameBlocking ? "size-at-same-blocking" : undefined;
  }

  /** Pursues each goal in turn, until one is not reached. */
  async solve(solver: Solver, deadline: number): Promise<void> {
    try {
      for (let tried: Goal | undefined; this.goal && this.goal !== tried;) {
        tried = this.goal;
        const program = buildModel(this.matching, this.verdict, tried, deadline);
        // Presolve has called such programs infeasible. With a start at hand, that would pass for a proof of it.
        const { values, bound } = await solver.solve({ program, deadline, presolve: false });
        if (values) this.consider(values);
        this.believe(tried, Math.floor(bound + TOLERANCE));
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  private consider(values: ArrayLike<number>): void {
    const { instance } = this.matching;
    const matching = new Matching(
      instance,
      instance.a.edges.filter((edge) => values[edge] > 0.5),
    );
    const verdict = verify(matching);
    if (!verdict.critical || !verdict.relaxedStable)
      throw new SolverError("its matching is not critical and relaxed-stable");
    const [morePairs, fewerBlocking] = [
      verdict.size - this.verdict.size,
      this.verdict.blockingPairs - verdict.blockingPairs,
    ];
    const gain = this.objective === "size" ? morePairs || fewerBlocking : fewerBlocking || morePairs;
    if (gain > 0) [this.matching, this.verdict] = [matching, verdict];
  }

  /** A bound that a verified matching beats shows that the solver went wrong, and proves nothing. */
  private believe(goal: Goal, bound: number): void {
    const reached = goal === "blocking" ? -this.verdict.blockingPairs : this.verdict.size;
    if (!(bound >= reached)) throw new SolverError("a known matching is better than its bound");
    if (goal === "blocking") this.blockingBound = Math.max(0, -bound);
    else if (goal === "size") this.sizeBound = Math.min(this.sizeBound, bound);
    else this.sizeBoundAtSameBlocking = Math.min(this.sizeBound, bound);
  }
}
