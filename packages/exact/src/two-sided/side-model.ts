// Running sums over each agent's ranks keep the program sparse, as in Delorme et al., "Mathematical models for stable
// matching problems with ties and incomplete lists".
import { type Agent, type Edge, findAgent, type Side } from "@crsm/core";
import type { Shortage } from "@crsm/verify";
import { ONE, type Program, type Sum, times, total, ZERO } from "../program.js";

/** A running sum with more terms than this gets a column of its own. */
const LONGEST_SUM = 8;

/** The columns and rows that concern the agents of one side. */
export class SideModel {
  /** For each edge: may be 1 only if its agent is full with partners that are at least as good. */
  readonly excuses: Sum[] = [];
  /** For each edge: may be 1 only if its agent is full, and no worse partner is surplus. */
  readonly justifies: Sum[] = [];
  /** For each agent: must be 1 if it has a partner and is above its lower quota. */
  private readonly isSurplus: Sum[] = [];
  private readonly ties: Edge[][][] = [];

  constructor(
    private readonly program: Program,
    private readonly side: Side,
    /** For each edge, 1 if it is matched. */
    private readonly matched: readonly Sum[],
    shortages: readonly Shortage[],
  ) {
    const isShort = new Set(shortages.flatMap(({ ids }) => ids));
    const loads = side.ids.map((id, agent) => this.addAgent(agent, isShort.has(id)));
    // A matching is critical just when each short group gets all its supply, and everyone else their lower quota.
    for (const { ids, supply } of shortages)
      program.require(supply, total(ids.map((id) => loads[findAgent(side, id)])), Infinity);
  }

  /** Call it once both sides exist. */
  addJustifications(other: SideModel): void {
    const isPartnerSurplus = (edge: Edge): Sum => other.isSurplus[other.side.agent[edge]];
    for (const ties of this.ties) {
      let justifies = ZERO;
      let areAllWorseSpare = true;
      for (let k = ties.length - 1; k >= 0; k--) {
        const worse = ties.at(k + 1) ?? [];
        areAllWorseSpare &&= worse.every((edge) => isPartnerSurplus(edge) === ONE);
        justifies = areAllWorseSpare
          ? this.excuses[ties[k][0]]
          : this.justifyBefore(worse, justifies, isPartnerSurplus);
        for (const edge of ties[k]) this.justifies[edge] = justifies;
      }
    }
  }

  /** The justification that holds before `tie`: the one that holds for it, and no surplus partner in it. */
  private justifyBefore(tie: Edge[], later: Sum, isPartnerSurplus: (edge: Edge) => Sum): Sum {
    const { program } = this;
    const spares = tie
      .filter((edge) => isPartnerSurplus(edge) !== ZERO)
      .map((edge) => total([this.matched[edge], isPartnerSurplus(edge)]));
    if (spares.length === 0 || later === ZERO) return later;
    const justifies = program.binary(
      program.valueAtStart(later) === 1 && spares.every((spare) => program.valueAtStart(spare) < 2),
    );
    program.atMost(justifies, later);
    for (const spare of spares) program.require(-Infinity, total([justifies, spare]), 2);
    return justifies;
  }

  /** Returns the agent's number of partners. */
  private addAgent(agent: Agent, isShort: boolean): Sum {
    const { program, side } = this;
    const [min, max] = [side.min[agent], side.max[agent]];
    const ties = (this.ties[agent] = tiesOf(side, agent));
    let [load, excuses, listed] = [ZERO, max === 0 ? ONE : ZERO, 0];
    for (const tie of ties) {
      listed += tie.length;
      load = total([load, ...tie.map((edge) => this.matched[edge])]);
      if (load.terms.length > LONGEST_SUM) load = program.abbreviate(load, Math.min(max, listed));
      if (max === 1) excuses = load;
      else if (max > 1 && listed >= max) excuses = this.fullWith(load, max, tie, excuses);
      for (const edge of tie) this.excuses[edge] = excuses;
    }

    const most = Math.min(isShort ? min : max, listed);
    program.require(isShort ? 0 : min, load, most);
    this.isSurplus[agent] = min >= most ? ZERO : min === 0 ? ONE : this.surplusWith(load, min, most);
    return load;
  }

  /** The rows about `earlier` follow from the others in whole numbers, but tighten the relaxation. */
  private fullWith(load: Sum, max: number, tie: Edge[], earlier: Sum): Sum {
    const { program } = this;
    const isFull = program.binary(program.valueAtStart(load) === max);
    program.atMost(times(max, isFull), load);
    if (earlier === ZERO) return isFull;
    program.atMost(earlier, isFull);
    for (const edge of tie) program.atMost(total([earlier, this.matched[edge]]), ONE);
    return isFull;
  }

  private surplusWith(load: Sum, min: number, most: number): Sum {
    const isSurplus = this.program.binary(this.program.valueAtStart(load) > min);
    this.program.atMost(load, total([times(min, ONE), times(most - min, isSurplus)]));
    return isSurplus;
  }
}

function tiesOf({ start, edges, rank }: Side, agent: Agent): Edge[][] {
  const ties: Edge[][] = [];
  for (let slot = start[agent]; slot < start[agent + 1]; slot++) {
    if (slot === start[agent] || rank[edges[slot]] !== rank[edges[slot - 1]]) ties.push([]);
    ties[ties.length - 1].push(edges[slot]);
  }
  return ties;
}
