import {
  type Agent,
  type Edge,
  findAgent,
  InputError,
  type Matching,
  NONE,
  otherSide,
  quote,
  type SideName,
} from "@crsm/core";
import { justifyingSides } from "./blocking.js";
import type { Choice, Explanation, LowerQuota, MissedChoice, Reason } from "./explanation.js";
import { type Positions, positionsIn } from "./position.js";
import { provenShortages } from "./shortages.js";
import type { Shortage } from "./verdict.js";

const explainers = new WeakMap<Matching, Explainer>();

/**
 * Tells what one agent got in a valid matching, and why it got nothing better. The first call for a matching takes a
 * pass over it, and later calls only over the lists concerned.
 *
 * @throws InputError if there is no such agent.
 */
export function explain(matching: Matching, side: SideName, id: string): Explanation {
  const agent = findAgent(matching.instance[side], id);
  if (agent === NONE) throw new InputError(`there is no ${quote(id)} on side ${side}`);
  let explainer = explainers.get(matching);
  if (!explainer) explainers.set(matching, (explainer = new Explainer(matching)));
  return explainer.explain(side, agent);
}

class Explainer {
  private readonly positions: Positions;
  private readonly shortageOf: Partial<Record<SideName, Map<string, Shortage>>> = {};

  constructor(private readonly matching: Matching) {
    this.positions = positionsIn(matching);
  }

  explain(side: SideName, agent: Agent): Explanation {
    const { instance } = this.matching;
    const [own, other] = [instance[side], instance[otherSide(side)]];
    const position = this.positions[side];
    const choice = (edge: Edge): Choice => ({ id: other.ids[other.agent[edge]], rank: own.rank[edge] });

    const partners: Choice[] = [];
    const missed: MissedChoice[] = [];
    for (const edge of this.listOf(side, agent)) {
      if (this.positions.matched[edge] === 1) partners.push(choice(edge));
      else if (position.wants(edge)) missed.push({ ...choice(edge), ...this.whyNot(otherSide(side), edge) });
    }
    for (let i = own.oneWay.start[agent]; i < own.oneWay.start[agent + 1]; i++) {
      const rank = own.oneWay.rank[i];
      if (position.isFull(agent) && rank >= position.worst[agent]) break;
      missed.push({ id: other.ids[own.oneWay.other[i]], rank, reason: "not-accepted" });
    }
    missed.sort((x, y) => x.rank - y.rank);

    const [id, min, max] = [own.ids[agent], own.min[agent], own.max[agent]];
    const shortage = partners.length < min ? this.shortages(side).get(id) : undefined;
    return { side, id, min, max, partners, missed, ...(shortage && { shortage }) };
  }

  /** Why an edge is unmatched, although the end opposite `theirSide` wants it. */
  private whyNot(theirSide: SideName, edge: Edge): Reason {
    const theirs = this.positions[theirSide];
    const agent = theirs.side.agent[edge];
    const max = theirs.side.max[agent];
    if (max === 0) return { reason: "closed" };
    if (!theirs.wants(edge))
      return { reason: "full", max, cutoff: theirs.worst[agent], theirRank: theirs.side.rank[edge] };
    const lowerQuotas = justifyingSides(this.positions, edge).flatMap((side) => this.worsePartners(side, edge));
    return lowerQuotas.length > 0 ? { reason: "overridden", lowerQuotas } : { reason: "unjustified" };
  }

  /** The partners that the `side` end of an edge ranks below it. */
  private worsePartners(side: SideName, edge: Edge): LowerQuota[] {
    const { agent, rank } = this.matching.instance[side];
    const other = this.matching.instance[otherSide(side)];
    const worse = this.listOf(side, agent[edge]).filter((e) => this.positions.matched[e] === 1 && rank[e] > rank[edge]);
    return Array.from(worse, (e) => ({
      side: otherSide(side),
      id: other.ids[other.agent[e]],
      min: other.min[other.agent[e]],
    }));
  }

  private listOf(side: SideName, agent: Agent): Int32Array {
    const { edges, start } = this.matching.instance[side];
    return edges.subarray(start[agent], start[agent + 1]);
  }

  private shortages(side: SideName): Map<string, Shortage> {
    return (this.shortageOf[side] ??= new Map(
      provenShortages(this.matching, side).flatMap((shortage) => shortage.ids.map((id) => [id, shortage] as const)),
    ));
  }
}
