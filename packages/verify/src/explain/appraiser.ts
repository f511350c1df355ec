import { type Agent, countedRank, type Edge, NONE } from "@crsm/core";
import type { Limit } from "../limits.js";
import type { Rivals } from "../rivals.js";
import { BlockingForecast } from "./blocking-forecast.js";
import type { Choice, Trade } from "./explanation.js";
import { edgesOf, moverOf, type Step } from "./step.js";

/** Works out what a chain of steps does from the steps alone, so that a trade is true however it was found. */
export class Appraiser {
  /** Where side B has no preferences, blocking pairs are no part of what is optimised. */
  private readonly forecast: BlockingForecast | undefined;

  constructor(
    private readonly rivals: Rivals,
    isOneSided: boolean,
  ) {
    this.forecast = isOneSided ? undefined : new BlockingForecast(rivals);
  }

  isValid(steps: readonly Step[]): boolean {
    return this.rivals.loads.priceOf(this.loadsAfter(steps)) < Infinity;
  }

  /** Each exchange is valid, and begins with the step of the agent who gains. */
  leastHarmful(exchanges: readonly (readonly Step[])[]): Trade | undefined {
    const harms = ({
      isEven,
      lowerQuotas,
      displaced,
      ranksLost,
      gain = Infinity,
      mayBlock,
      moves,
    }: Trade): number[] => [
      Number(!isEven),
      lowerQuotas.length,
      Number(displaced !== undefined),
      ranksLost - gain,
      Number(mayBlock),
      moves.length,
    ];
    const compare = (x: Trade, y: Trade): number => {
      const other = harms(y);
      return harms(x).reduce((order, harm, index) => order || harm - other[index] || 0, 0);
    };
    return exchanges.map((steps) => this.appraise(steps)).sort(compare)[0];
  }

  private appraise(steps: readonly Step[]): Trade {
    const { limits, loads } = this.rivals;
    const { instance } = limits;
    const after = this.loadsAfter(steps);
    const rankOf = (edge: Edge): number => (edge === NONE ? 0 : countedRank(instance, "a", edge));
    const choice = (edge: Edge): Choice => ({
      id: instance.b.ids[instance.b.agent[edge]],
      rank: instance.a.rank[edge],
    });

    const [own, ...others] = steps;
    const losses = new Map<Agent, number>();
    let displaced: Trade["displaced"];
    for (const step of others) {
      const agent = moverOf(instance, step);
      const keeps = after.get(agent) ?? 0;
      if (keeps === loads.of[agent])
        losses.set(agent, (losses.get(agent) ?? 0) + rankOf(step.added) - rankOf(step.dropped));
      if (keeps < loads.of[agent] && step.added === NONE) {
        displaced = { id: instance.a.ids[agent], rank: rankOf(step.dropped), keeps };
      }
    }
    const sumOf = (sign: number): number =>
      [...losses.values()].reduce((sum, loss) => sum + Math.max(0, sign * loss), 0);
    const lacking = [...after].filter(([limit, load]) => loads.shortfall(limit, load) > loads.shortfall(limit));
    const mayBlock = this.forecast?.mayBlock(steps, after) ?? false;
    return {
      moves: steps.map((step) => ({
        id: instance.a.ids[moverOf(instance, step)],
        ...(step.dropped !== NONE && { from: choice(step.dropped) }),
        ...(step.added !== NONE && { to: choice(step.added) }),
      })),
      ...(own.dropped !== NONE && { gain: rankOf(own.dropped) - rankOf(own.added) }),
      ranksLost: sumOf(1),
      ranksGained: sumOf(-1),
      ...(displaced && { displaced }),
      lowerQuotas: lacking.map(([limit]) => limits.lowerQuota(limit)),
      mayBlock,
      isEven: !mayBlock && this.changesOnlyWho(steps, after),
    };
  }

  private changesOnlyWho(steps: readonly Step[], after: ReadonlyMap<Limit, number>): boolean {
    const { limits, loads } = this.rivals;
    const isSame = (x: number[], y: number[]): boolean => String(x.sort()) === String(y.sort());
    const ranks = (edges: Edge[]): number[] => edges.map((edge) => countedRank(limits.instance, "a", edge));
    if (!isSame(ranks(edgesOf(steps, "dropped")), ranks(edgesOf(steps, "added")))) return false;
    const touched = [...after.keys()];
    const keeps = (among: Limit[], measure: (limit: Limit, load: number) => number): boolean =>
      isSame(
        among.map((limit) => measure(limit, loads.of[limit])),
        among.map((limit) => measure(limit, after.get(limit) ?? 0)),
      );
    const movers = touched.filter((limit) => limit < limits.instance.a.count);
    return keeps(movers, (_, load) => load) && keeps(touched, (limit, load) => loads.shortfall(limit, load));
  }

  private loadsAfter(steps: readonly Step[]): Map<Limit, number> {
    return this.rivals.loads.after(edgesOf(steps, "dropped"), edgesOf(steps, "added"));
  }
}
