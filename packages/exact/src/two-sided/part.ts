import {
  type Edge,
  flaggedEdges,
  Matching,
  type Measure,
  PRIORITIES,
  type RankObjective,
  type SideName,
} from "@crsm/core";
import { type Verdict, verify } from "@crsm/verify";
import { type Criterion, flagsOf, PairCriteria } from "../criteria.js";
import type { Solver } from "../highs/solver.js";
import { SolverError } from "../solver-error.js";
import { Stages } from "../stages.js";
import type { BuildModel, StableModel } from "./model.js";

export type Objective = "size" | "blocking" | "ranks";

export interface Aim {
  readonly objective: Objective;
  readonly ranks: RankObjective | "off";
  readonly proposer: SideName;
}

/** A market, or one component of it: the best matching known in it, and what is proven. */
export class Part {
  private readonly stages: Stages<StableModel>;
  private readonly size: Criterion;
  private readonly ranks: readonly Criterion[];
  private readonly verdicts = new WeakMap<Uint8Array, Verdict>();
  private readonly blocking: Criterion<StableModel> = {
    measure: "blockingPairs",
    valueOf: (matched) => this.verdictOf(matched).blockingPairs,
    sumIn: (model) => model.blockingPairs,
    least: () => 0,
  };

  constructor(
    private readonly start: Matching,
    private readonly aim: Aim,
    buildModel: BuildModel,
    isNonResponder: (edge: Edge) => boolean,
  ) {
    const { objective, ranks, proposer } = aim;
    const matched = flagsOf(start);
    const pairs = new PairCriteria(start.instance, proposer, (edge) => proposer === "a" && isNonResponder(edge));
    const size = (this.size = pairs.size(this.verdictOf(matched).sizeBound));
    this.ranks = objective === "ranks" ? pairs.ranks(ranks) : [];
    // A non-responder's pair adds nothing to the ranks, which must be no reason to give it a responder's place.
    const silent = pairs.placesOfNonResponders();
    const criteria = { size: [size], blocking: [this.blocking, size], ranks: [size, silent, ...this.ranks] };

    this.stages = new Stages<StableModel>(
      {
        measures: PRIORITIES[objective].flatMap((measure): Measure[] =>
          measure === "ranks" ? ["spread", measure] : [measure],
        ),
        ranks,
        criteria: criteria[objective],
        methods: ["branch-and-cut"],
        modelFrom: (from, deadline) =>
          buildModel(this.matchingOf(from), this.verdictOf(from), objective === "blocking", deadline),
        qualityOf: (found) => {
          const { critical, relaxedStable, size, blockingPairs } = this.verdictOf(found);
          if (!critical || !relaxedStable) throw new SolverError("its matching is not critical and relaxed-stable");
          return { size, blockingPairs, spread: silent.valueOf(found), ranks: pairs.rankProfile(found) };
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
    return 0 - (this.aim.objective === "blocking" ? this.size.least(0) : this.stages.boundOf(this.size));
  }

  /** None has fewer blocking pairs. */
  get blockingBound(): number {
    return this.stages.boundOf(this.blocking);
  }

  /** With the objective "ranks" as a total: the optimum has no lower sum of ranks. */
  get rankSumBound(): number {
    const [sum] = this.ranks;
    // The solver's bound is for rivals like the known matching, and the optimum is one only if all else is proven.
    return this.stages.open().length <= 1 ? this.stages.boundOf(sum) : sum.least(this.matching.size);
  }

  solve(solver: Solver, deadline: number): Promise<void> {
    return this.stages.solve(solver, deadline);
  }

  private matchingOf(matched: Uint8Array): Matching {
    return new Matching(this.start.instance, flaggedEdges(matched));
  }

  private verdictOf(matched: Uint8Array): Verdict {
    const verdict = this.verdicts.get(matched) ?? verify(this.matchingOf(matched));
    this.verdicts.set(matched, verdict);
    return verdict;
  }
}
