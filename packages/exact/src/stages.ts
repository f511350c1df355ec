import { type ObjectiveName, SolverError } from "@crsm/core";
import type { Task } from "./highs/messages.js";
import type { Solver } from "./highs/solver.js";
import { type Building, type Model, OutOfTime, sumOf, times, valueAt } from "./program.js";
import type { Target } from "./targets.js";

/** What to optimise, over which matchings. A matching is a flag for each edge. */
export interface Problem<M extends Model> extends Pick<Task, "methods"> {
  /** What to prove, in order. */
  readonly targets: readonly Target<M>[];
  /** What is not sought, but decides between two matchings that are equal by the targets. */
  readonly tieBreaks?: readonly Target<M>[];
  /** @throws SolverError if the matching is not among those allowed. */
  check(matched: Uint8Array): void;
  modelFrom(start: Uint8Array, deadline: number): Building<M>;
}

/** The part of the remaining time that a target may use while the ranks wait. */
const SHARE_OF_TIME = 0.75;

/** The best matching known, and what is proven of it. The targets are settled one after another. */
export class Stages<M extends Model> {
  /** Bounds from HiGHS or from the caller. Each holds only while the targets before it keep their values. */
  private readonly bounds = new Map<Target<M>, number>();

  /** `given` are the objectives by which the caller has proven the start best. */
  constructor(
    private readonly problem: Problem<M>,
    public matched: Uint8Array,
    private readonly given: readonly ObjectiveName[] = [],
  ) {
    for (const target of problem.targets) {
      if (given.includes(target.name)) this.bounds.set(target, target.valueOf(matched));
    }
  }

  /** The targets from the first that is not proven. */
  open(): Target<M>[] {
    const first = this.problem.targets.findIndex((target) => !this.isMet(target));
    return first === -1 ? [] : this.problem.targets.slice(first);
  }

  /** No matching that is as good as `matched` by each earlier target has a lower value. */
  boundOf(target: Target<M>): number {
    return Math.max(target.least(sumOf(this.matched)), this.bounds.get(target) ?? -Infinity);
  }

  async solve(solver: Solver, deadline: number): Promise<void> {
    const { targets, methods } = this.problem;
    try {
      // One dive with all targets blended often finds the optimum. The stages then need only their relaxations.
      const open = methods.includes("dive") ? this.open() : [];
      const firstFine = open.findIndex(({ isFine }) => isFine);
      if (firstFine >= 0) open.length = firstFine;
      if (open.length > 1) await this.minimise(open, solver, { deadline, methods: ["dive"] });
      for (const target of targets) {
        if (this.isMet(target)) continue;
        const doRanksWait = target.name !== "ranks" && targets.at(-1)?.name === "ranks";
        const until = doRanksWait ? Date.now() + SHARE_OF_TIME * (deadline - Date.now()) : deadline;
        // A bound here comes from the blend, whose dive a second one would only repeat.
        const untried = this.bounds.has(target) ? methods.filter((method) => method !== "dive") : methods;
        await this.minimise([target], solver, { deadline: until, methods: untried });
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  private isMet(target: Target<M>): boolean {
    return target.valueOf(this.matched) <= this.boundOf(target);
  }

  /** Minimises a weighted sum of consecutive targets, and lets none before them get worse. */
  private async minimise(blend: Target<M>[], solver: Solver, task: Pick<Task, "deadline" | "methods">): Promise<void> {
    const { targets } = this.problem;
    const earlier = targets.slice(0, targets.indexOf(blend[0]));
    const weights = weightsOf(blend.map(({ name }) => name));
    const building = this.build(earlier, blend, weights, task.deadline);
    let step = building.next();
    for (; !step.done; step = building.next()) await solver.pause?.();
    const model = step.value;

    const { values, bound } = await solver.solve({ ...task, program: model.program.data });
    const found = values && Uint8Array.from(model.matched, (isMatched) => Number(valueAt(isMatched, values) > 0.5));
    const improved = found && this.consider(found);
    // With an earlier target improved, the rows that kept the others no longer describe the rivals.
    if (improved && earlier.includes(improved)) return;

    const gap = sumOf(blend.map((target, i) => weights[i] * target.valueOf(this.matched))) + bound;
    if (!(gap >= 0)) throw new SolverError("a known matching is better than its bound");
    // Rivals that are as good by the others can gain only on the last target, whose weight is 1.
    const last = blend[blend.length - 1];
    this.bounds.set(last, Math.max(this.boundOf(last), last.valueOf(this.matched) - gap));
  }

  private *build(kept: Target<M>[], blend: Target<M>[], weights: number[], deadline: number): Building<M> {
    const model = yield* this.problem.modelFrom(this.matched, deadline);
    for (const target of [...kept, ...blend]) {
      yield;
      if (kept.includes(target)) model.program.require(-Infinity, target.sumIn(model), target.valueOf(this.matched));
      else model.program.maximise(times(-weights[blend.indexOf(target)], target.sumIn(model)));
    }
    return model;
  }

  /** Takes a matching if it is better, and returns the first target that it improves. */
  private consider(matched: Uint8Array): Target<M> | undefined {
    const { targets, tieBreaks = [] } = this.problem;
    this.problem.check(matched);
    const deciding = [...targets, ...tieBreaks].find(
      (target) => target.valueOf(matched) !== target.valueOf(this.matched),
    );
    if (!deciding || deciding.valueOf(matched) > deciding.valueOf(this.matched)) return undefined;

    const improved = targets.includes(deciding) ? deciding : undefined;
    if (improved && improved.valueOf(matched) < this.boundOf(improved)) {
      if (!this.given.includes(improved.name)) throw new SolverError("its matching is better than its bound");
      throw new RangeError(`proven names "${improved.name}", but a matching beats the start by it`);
    }
    if (improved) for (const later of targets.slice(targets.indexOf(improved) + 1)) this.bounds.delete(later);
    this.matched = matched;
    return improved;
  }
}

/** Earlier targets weigh more. The weights stay small enough to be exact, and no proof needs them to be larger. */
function weightsOf(names: readonly ObjectiveName[]): number[] {
  const weights: number[] = [];
  for (const name of names.toReversed()) {
    weights.unshift(name === "ranks" ? weights.length + 1 : Math.max(1, 20 * sumOf(weights)));
  }
  return weights;
}
