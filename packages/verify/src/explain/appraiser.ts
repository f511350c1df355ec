import {
  type Agent,
  countedRank,
  countedScore,
  criteriaFor,
  type CriterionName,
  type Edge,
  Matching,
  NONE,
} from "@crsm/core";
import { type Charges, chargesOf, type Sought } from "../charges.js";
import type { LimitIndex } from "../limits.js";
import type { Rivals } from "../rivals.js";
import { tidied, totalScores } from "../score-statistics.js";
import { BlockingForecast } from "./blocking-forecast.js";
import type { Choice, Trade } from "./explanation.js";
import { edgesOf, moverOf, type Exchange } from "./exchange.js";

/** Works out what a chain of steps does from the steps alone, so that a trade is true however it was found. */
export class Appraiser {
  /** Where side B has no preferences, blocking pairs are no part of what is optimised. */
  private readonly forecast: BlockingForecast | undefined;
  private readonly charges: Record<CriterionName, Charges>;
  private readonly criteria: readonly CriterionName[];
  /** Each A-agent's total score, and the agents from the lowest up. */
  private totals: Float64Array | undefined;
  private rising: Agent[] | undefined;

  constructor(
    private readonly rivals: Rivals,
    isOneSided: boolean,
    private readonly sought: Sought,
  ) {
    this.forecast = isOneSided ? undefined : new BlockingForecast(rivals);
    this.charges = chargesOf(rivals.limits.instance, "a", sought);
    const { objectives, tieBreaks } = criteriaFor(isOneSided ? "one-sided" : "two-sided");
    this.criteria = [...objectives, ...tieBreaks];
  }

  isValid(steps: readonly Exchange[]): boolean {
    return this.rivals.loads.priceOf(this.loadsAfter(steps)) < Infinity;
  }

  /** Each exchange is valid, and begins with the step of the agent who gains. */
  leastHarmful(exchanges: readonly (readonly Exchange[])[]): Trade | undefined {
    const harms = ({
      isEven,
      lowerQuotas,
      displaced,
      ranksLost,
      gain = Infinity,
      wishesLost = 0,
      scores,
      mayBlock,
      moves,
    }: Trade): number[] => [
      Number(!isEven),
      lowerQuotas.length,
      Number(displaced !== undefined),
      wishesLost + (scores ? scores.lost - (scores.gain ?? Infinity) : ranksLost - gain),
      Number(mayBlock),
      moves.length,
    ];
    const compare = (x: Trade, y: Trade): number => {
      const other = harms(y);
      return harms(x).reduce((order, harm, index) => order || harm - other[index] || 0, 0);
    };
    return exchanges.map((steps) => this.appraise(steps)).sort(compare)[0];
  }

  private appraise(steps: readonly Exchange[]): Trade {
    const { limits, loads } = this.rivals;
    const { instance } = limits;
    const after = this.loadsAfter(steps);
    const rankOf = (edge: Edge): number => (edge === NONE ? 0 : countedRank(instance, "a", edge));
    const choice = (edge: Edge): Choice => ({
      id: instance.b.ids[instance.b.agent[edge]],
      rank: instance.a.rank[edge],
    });

    const [own, ...others] = steps;
    const scoreOf = (edge: Edge): number => (edge === NONE ? 0 : countedScore(instance, edge));
    const [losses, scoreLosses] = [new Map<Agent, number>(), new Map<Agent, number>()];
    let displaced: Trade["displaced"];
    for (const step of others) {
      const agent = moverOf(instance, step);
      const keeps = after.get(agent) ?? 0;
      if (keeps === loads.of[agent]) {
        losses.set(agent, (losses.get(agent) ?? 0) + rankOf(step.added) - rankOf(step.dropped));
        scoreLosses.set(agent, (scoreLosses.get(agent) ?? 0) + scoreOf(step.dropped) - scoreOf(step.added));
      }
      if (keeps < loads.of[agent] && step.added === NONE) {
        displaced = { id: instance.a.ids[agent], rank: rankOf(step.dropped), keeps };
      }
    }
    const sumOf = (sign: number, among = losses): number =>
      [...among.values()].reduce((sum, loss) => sum + Math.max(0, sign * loss), 0);
    const lacking = [...after].filter(([limit, load]) => loads.shortfall(limit, load, after) > loads.shortfall(limit));
    const mayBlock = this.forecast?.mayBlock(steps, after) ?? false;
    const changeIn = (name: CriterionName): number => this.changeIn(this.charges[name], steps, after);
    const deciding = this.criteria.find((name) => changeIn(name) !== 0);
    const ranksOf = (kind: keyof Exchange): string => String(edgesOf(steps, kind).map(rankOf).sort());
    const isEven =
      !mayBlock &&
      !deciding &&
      changeIn("spread") === 0 &&
      (this.sought.objective !== undefined || ranksOf("dropped") === ranksOf("added"));
    const { lost } = this.rivals.wishes.changedBy(edgesOf(steps, "dropped"), edgesOf(steps, "added"));
    const rival = others.find(({ dropped }) => instance.b.agent[dropped] === instance.b.agent[own.added]);
    return {
      moves: steps.map((step) => ({
        id: instance.a.ids[moverOf(instance, step)],
        ...(step.dropped !== NONE && { from: choice(step.dropped) }),
        ...(step.added !== NONE && { to: choice(step.added) }),
      })),
      ...(own.dropped !== NONE && { gain: rankOf(own.dropped) - rankOf(own.added) }),
      ranksLost: sumOf(1),
      ranksGained: sumOf(-1),
      ...(this.sought.objective && {
        scores: {
          ...(own.dropped !== NONE && { gain: tidied(scoreOf(own.added) - scoreOf(own.dropped)) }),
          lost: tidied(sumOf(1, scoreLosses)),
          gained: tidied(sumOf(-1, scoreLosses)),
        },
      }),
      ...(lost.length > 0 && { wishesLost: lost.length }),
      ...(displaced && { displaced }),
      lowerQuotas: lacking.map(([limit]) => limits.lowerQuota(limit)),
      mayBlock,
      ...(deciding && changeIn(deciding) > 0 && { worsens: deciding }),
      isEven,
      ...(isEven &&
        rival &&
        this.areEquals(moverOf(instance, own), moverOf(instance, rival)) && { isBetweenEquals: true }),
    };
  }

  /** How much more a criterion charges after the steps. */
  private changeIn(
    { edge, place, best, wish, isLowestTotal }: Charges,
    steps: readonly Exchange[],
    after: ReadonlyMap<LimitIndex, number>,
  ): number {
    const { limits, loads } = this.rivals;
    const [dropped, added] = [edgesOf(steps, "dropped"), edgesOf(steps, "added")];
    let change = isLowestTotal ? this.fallOfLowest(dropped, added) : 0;
    if (edge) change += added.reduce((sum, it) => sum + edge(it), 0) - dropped.reduce((sum, it) => sum + edge(it), 0);
    if (wish) {
      const { lost, gained } = this.rivals.wishes.changedBy(dropped, added);
      change += wish * (lost.length - gained.length);
    }
    for (const [limit, load] of after) {
      const [end, agent, before] = [limits.sideOf(limit), limits.agentOf(limit), loads.of[limit]];
      const host = limits.hostOf(limit);
      const isCancelled = limits.isOptional(host) && after.get(host) === 0;
      const min = limits.isOptional(limit) || isCancelled ? 0 : limits.min[limit];
      for (let k = Math.min(load, before) + 1; place && k <= Math.max(load, before); k++)
        change += Math.sign(load - before) * place(end, agent, min, k);
      if (!best || end !== "a" || agent === NONE) continue;
      const held = this.heldBy(agent);
      const then = [...held, ...added].filter((it) => limits.counts(it, limit) && !dropped.includes(it));
      change += best(this.bestRank(then)) - best(this.bestRank(held));
    }
    return change;
  }

  private fallOfLowest(dropped: readonly Edge[], added: readonly Edge[]): number {
    const { instance } = this.rivals.limits;
    const totals = (this.totals ??= totalScores(new Matching(instance, this.rivals.loads.edges)));
    const rising = (this.rising ??= [...totals.keys()]
      .filter((it) => !Number.isNaN(totals[it]))
      .sort((x, y) => totals[x] - totals[y]));
    const after = new Map<Agent, number>();
    for (const edge of [...dropped, ...added]) {
      const agent = instance.a.agent[edge];
      after.set(
        agent,
        tidied((after.get(agent) ?? totals[agent]) + (dropped.includes(edge) ? -1 : 1) * countedScore(instance, edge)),
      );
    }
    const unmoved = rising.find((agent) => !after.has(agent));
    const lowest = Math.min(
      ...[...after.values()].filter((it) => !Number.isNaN(it)),
      unmoved === undefined ? Infinity : totals[unmoved],
    );
    return rising.length > 0 ? totals[rising[0]] - lowest : 0;
  }

  private areEquals(x: Agent, y: Agent): boolean {
    const { limits, pinned, wishes } = this.rivals;
    const { a, b, rules } = limits.instance;
    const describe = (agent: Agent): string => {
      const list = Array.from(a.edges.subarray(a.start[agent], a.start[agent + 1]));
      const pairs = list.map((edge) => [
        b.agent[edge],
        a.rank[edge],
        b.rank[edge],
        pinned[edge],
        countedScore(limits.instance, edge),
      ]);
      return String([a.min[agent], a.max[agent], rules?.nonResponders[agent], limits.mix.profile[agent], pairs]);
    };
    return describe(x) === describe(y) && !wishes.concern(x) && !wishes.concern(y);
  }

  private heldBy(agent: Agent): Edge[] {
    const { limits, loads } = this.rivals;
    const { start, edges } = limits.instance.a;
    return Array.from(edges.subarray(start[agent], start[agent + 1]).filter((edge) => loads.matched[edge] === 1));
  }

  private bestRank(edges: readonly Edge[]): number {
    const ranks = edges.map((edge) => countedRank(this.rivals.limits.instance, "a", edge)).filter(Boolean);
    return ranks.length > 0 ? Math.min(...ranks) : 0;
  }

  private loadsAfter(steps: readonly Exchange[]): Map<LimitIndex, number> {
    return this.rivals.loads.after(edgesOf(steps, "dropped"), edgesOf(steps, "added"));
  }
}
