import { compareQuality, type Measure, type Quality, type RankObjective } from "@crsm/core";
import { type Criterion, type Model, sumOf } from "./criteria.js";
import type { Task } from "./highs/messages.js";
import type { Solver } from "./highs/solver.js";
import { OutOfTime, times, total, valueAt } from "./program.js";
import { SolverError } from "./solver-error.js";

/** What to optimise, over which matchings. A matching is a flag for each edge. */
export interface Problem<M extends Model> extends Pick<Task, "methods"> {
  /** The order in which matchings are compared. */
  readonly measures: readonly Measure[];
  readonly ranks: RankObjective | "off";
  /** What to prove: the first of those measures, as sums. */
  readonly criteria: readonly Criterion<M>[];
  /** @throws SolverError if the matching is not among those allowed. */
  qualityOf(matched: Uint8Array): Quality;
  modelFrom(start: Uint8Array, deadline: number): M;
}

/** The part of the remaining time that a criterion may use while the ranks wait. */
const SHARE_OF_TIME = 0.75;

/** The best matching known, and what is proven of it. The criteria are settled one after another. */
export class Stages<M extends Model> {
  /** Bounds from HiGHS or from the caller. Each holds only while the criteria before it keep their values. */
  private readonly bounds = new Map<Criterion<M>, number>();

  /** `given` are the measures by which the caller has proven the start best. */
  constructor(
    private readonly problem: Problem<M>,
    public matched: Uint8Array,
    private readonly given: readonly Measure[] = [],
  ) {
    for (const criterion of problem.criteria) {
      if (given.includes(criterion.measure)) this.bounds.set(criterion, criterion.valueOf(matched));
    }
  }

  /** The criteria from the first that is not proven. */
  open(): Criterion<M>[] {
    const first = this.problem.criteria.findIndex((criterion) => !this.isMet(criterion));
    return first === -1 ? [] : this.problem.criteria.slice(first);
  }

  /** No matching that is as good as `matched` by each earlier criterion has a lower value. */
  boundOf(criterion: Criterion<M>): number {
    return Math.max(criterion.least(sumOf(this.matched)), this.bounds.get(criterion) ?? -Infinity);
  }

  async solve(solver: Solver, deadline: number): Promise<void> {
    const { criteria, methods } = this.problem;
    try {
      // One dive with all criteria blended often finds the optimum. The stages then need only their relaxations.
      const open = methods.includes("dive") ? this.open() : [];
      if (open.length > 1) await this.minimise(open, solver, { deadline, methods: ["dive"] });
      for (const criterion of criteria) {
        if (this.isMet(criterion)) continue;
        const doRanksWait = criterion.measure !== "ranks" && criteria.at(-1)?.measure === "ranks";
        const until = doRanksWait ? Date.now() + SHARE_OF_TIME * (deadline - Date.now()) : deadline;
        // A bound here comes from the blend, whose dive a second one would only repeat.
        const untried = this.bounds.has(criterion) ? methods.filter((method) => method !== "dive") : methods;
        await this.minimise([criterion], solver, { deadline: until, methods: untried });
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  private isMet(criterion: Criterion<M>): boolean {
    return criterion.valueOf(this.matched) <= this.boundOf(criterion);
  }

  /** Minimises a weighted sum of consecutive criteria, and lets none before them get worse. */
  private async minimise(
    blend: Criterion<M>[],
    solver: Solver,
    task: Pick<Task, "deadline" | "methods">,
  ): Promise<void> {
    const { criteria } = this.problem;
    const model = this.problem.modelFrom(this.matched, task.deadline);
    const earlier = criteria.slice(0, criteria.indexOf(blend[0]));
    for (const kept of earlier) model.program.require(-Infinity, kept.sumIn(model), kept.valueOf(this.matched));
    const weights = weightsOf(blend.map(({ measure }) => measure));
    model.program.maximise(total(blend.map((criterion, i) => times(-weights[i], criterion.sumIn(model)))));

    const { values, bound } = await solver.solve({ ...task, program: model.program.data });
    const found = values && Uint8Array.from(model.matched, (isMatched) => Number(valueAt(isMatched, values) > 0.5));
    const improved = found && this.consider(found);
    // With an earlier criterion improved, the rows that kept the others no longer describe the rivals.
    if (improved && earlier.includes(improved)) return;

    const gap = sumOf(blend.map((criterion, i) => weights[i] * criterion.valueOf(this.matched))) + bound;
    if (!(gap >= 0)) throw new SolverError("a known matching is better than its bound");
    // Rivals that are as good by the others can gain only on the last criterion, whose weight is 1.
    const last = blend[blend.length - 1];
    this.bounds.set(last, Math.max(this.boundOf(last), last.valueOf(this.matched) - gap));
  }

  /** Takes a matching if it is better, and returns the first criterion that it improves. */
  private consider(matched: Uint8Array): Criterion<M> | undefined {
    const { problem } = this;
    const { criteria, ranks } = problem;
    const measures = problem.measures.filter((measure) => measure !== "ranks" || ranks !== "off");
    const [quality, known] = [problem.qualityOf(matched), problem.qualityOf(this.matched)];
    if (compareQuality(quality, known, measures, ranks === "off" ? undefined : ranks) >= 0) return undefined;

    const improved = criteria.find((criterion) => criterion.valueOf(matched) !== criterion.valueOf(this.matched));
    if (improved && improved.valueOf(matched) < this.boundOf(improved)) {
      if (!this.given.includes(improved.measure)) throw new SolverError("its matching is better than its bound");
      throw new RangeError(`proven names "${improved.measure}", but a matching beats the start by it`);
    }
    if (improved) for (const later of criteria.slice(criteria.indexOf(improved) + 1)) this.bounds.delete(later);
    this.matched = matched;
    return improved;
  }
}

/** Earlier criteria weigh more. The weights stay small enough to be exact, and no proof needs them to be larger. */
function weightsOf(measures: readonly Measure[]): number[] {
  const weights: number[] = [];
  for (const measure of measures.toReversed()) {
    weights.unshift(measure === "ranks" ? weights.length + 1 : Math.max(1, 20 * sumOf(weights)));
  }
  return weights;
}
