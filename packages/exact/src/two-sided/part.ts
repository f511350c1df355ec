import { flaggedEdges, type Matching, type ObjectiveName, SolverError } from "@crsm/core";
import { type Aim, Criteria } from "@crsm/flow/internal";
import { type Verdict, verify } from "@crsm/verify";
import type { Solver } from "../highs/solver.js";
import type { LimitRows } from "../rows.js";
import { Stages } from "../stages.js";
import { type Target, targetsOf } from "../targets.js";
import type { BuildModel, StableModel } from "./model.js";

export type Objective = "size" | "blocking" | "ranks";

/** What to prove, and whose ranks count. */
export interface ProofAim extends Aim {
  readonly proves: Objective;
}

/** A market, or one component of it: the best matching known in it, and what is proven. */
export class Part {
  private readonly stages: Stages<StableModel>;
  private readonly size: Target;
  private readonly rankSum: Target<StableModel> | undefined;
  private readonly verdicts = new WeakMap<Uint8Array, Verdict>();
  private readonly blocking: Target<StableModel> = {
    name: "blockingPairs",
    valueOf: (matched) => this.verdictOf(matched).blockingPairs,
    sumIn: (model) => model.blockingPairs,
    least: () => 0,
  };

  constructor(
    private readonly rows: LimitRows,
    start: Matching,
    private readonly aim: ProofAim,
    buildModel: BuildModel,
  ) {
    const criteria = new Criteria(rows.market, aim);
    const matched = rows.market.adopt(start.edges);
    const { sizeBound } = this.verdictOf(matched);
    this.size = { ...targetsOf("size", criteria, rows)[0], least: () => -sizeBound };
    const named = (name: ObjectiveName): Target<StableModel>[] =>
      name === "size" ? [this.size] : name === "blockingPairs" ? [this.blocking] : targetsOf(name, criteria, rows);
    const sought: Record<Objective, ObjectiveName[]> = {
      size: ["size"],
      blocking: ["blockingPairs", "size"],
      ranks: ["size", ...criteria.choices],
    };
    const targets = sought[aim.proves].flatMap(named);
    this.rankSum = targets.find(({ name }) => name === "ranks");

    this.stages = new Stages<StableModel>(
      {
        targets,
        tieBreaks: criteria.objectives.filter((name) => !sought[aim.proves].includes(name)).flatMap(named),
        methods: ["branch-and-cut"],
        modelFrom: (from, deadline) =>
          buildModel(this.matchingOf(from), this.verdictOf(from), aim.proves === "blocking", deadline),
        check: (found) => {
          const { critical, relaxedStable } = this.verdictOf(found);
          if (!critical || !relaxedStable) throw new SolverError("its matching is not critical and relaxed-stable");
        },
      },
      matched,
    );
  }

  get matching(): Matching {
    return this.matchingOf(this.stages.matched);
  }

  get isOptimal(): boolean {
    return this.stages.open().length === 0;
  }

  /** No critical relaxed-stable matching has more pairs. */
  get sizeBound(): number {
    return 0 - (this.aim.proves === "blocking" ? this.size.least(0) : this.stages.boundOf(this.size));
  }

  /** None has fewer blocking pairs. */
  get blockingBound(): number {
    return this.stages.boundOf(this.blocking);
  }

  /** With the objective "ranks" as a total: the optimum has no lower sum of ranks. */
  get rankSumBound(): number {
    const sum = this.rankSum;
    if (!sum) return 0;
    // The solver's bound is for rivals like the known matching, and the optimum is one only if all else is proven.
    return this.stages.open().length <= 1 ? this.stages.boundOf(sum) : sum.least(this.matching.size);
  }

  solve(solver: Solver, deadline: number): Promise<void> {
    return this.stages.solve(solver, deadline);
  }

  private matchingOf(matched: Uint8Array): Matching {
    return this.rows.market.restore(flaggedEdges(matched));
  }

  private verdictOf(matched: Uint8Array): Verdict {
    const verdict = this.verdicts.get(matched) ?? verify(this.matchingOf(matched));
    this.verdicts.set(matched, verdict);
    return verdict;
  }
}
