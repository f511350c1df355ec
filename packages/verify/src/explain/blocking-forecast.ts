import { type Edge, NONE } from "@crsm/core";
import { hasOnlyBounds } from "../forest.js";
import type { LimitIndex } from "../limits.js";
import type { Rivals } from "../rivals.js";
import { edgesOf, moverOf, type Exchange } from "./exchange.js";

/**
 * Tells whether some steps might leave a new blocking pair, from their surroundings alone. A pair can begin to block
 * only if one of its ends gains room or a worse partner. It errs towards yes.
 */
export class BlockingForecast {
  /** 1 for each limit of side B under which some A-agent wants a place that it does not have. */
  private readonly sought: Uint8Array;

  constructor(private readonly rivals: Rivals) {
    const { limits, loads } = rivals;
    this.sought = new Uint8Array(limits.count);
    for (let edge = 0; edge < loads.matched.length; edge++) {
      if (loads.matched[edge] === 1 || !rivals.wants("a", edge)) continue;
      for (let i = limits.first(edge, "b"); i < limits.end(edge, "b"); i++) this.sought[limits.ofEdges[i]] = 1;
    }
  }

  mayBlock(steps: readonly Exchange[], loadsAfter: ReadonlyMap<LimitIndex, number>): boolean {
    // Where limits on the mix cross or there are teams, a new partner can be a rival where the last was none.
    const { instance } = this.rivals.limits;
    if (instance.rules?.people && hasOnlyBounds(instance)) return true;
    const added = edgesOf(steps, "added");
    const opened = this.opened(added, loadsAfter);
    return (
      opened.some((limit) => this.sought[limit] === 1) || steps.some((step) => this.unsettles(step, added, opened))
    );
  }

  /** The limits that are easier to get into afterwards: they have room again, or a lower cut-off. */
  private opened(added: readonly Edge[], loadsAfter: ReadonlyMap<LimitIndex, number>): LimitIndex[] {
    const { rivals } = this;
    const { limits, loads } = rivals;
    const opened = [...loadsAfter].flatMap(([limit, load]) =>
      loads.isFull(limit) && load < loads.of[limit] ? [limit] : [],
    );
    for (const edge of added) {
      for (const limit of limits.of(edge, "b")) {
        const within = rivals.comparedWithin(limit, edge);
        if (loads.isFull(limit) && limits.instance.b.rank[edge] > rivals.cutoff[within]) opened.push(within);
      }
    }
    return opened;
  }

  /** Whether the A-agent who takes a step might then block with a choice that it did not block with before. */
  private unsettles(step: Exchange, added: readonly Edge[], opened: readonly LimitIndex[]): boolean {
    const { rivals } = this;
    const { limits, loads } = rivals;
    const { a, b } = limits.instance;
    const agent = moverOf(limits.instance, step);
    // Any group that has the agent might let it move to another member.
    const own = [...rivals.holders(agent), ...added.filter((edge) => a.agent[edge] === agent)];
    const groups = own.filter((edge) => edge !== step.dropped).map((edge) => limits.groupOf(b.agent[edge]));
    for (let edge = a.start[agent]; edge < a.start[agent + 1]; edge++) {
      const wasHeld = edge === step.dropped;
      if (added.includes(edge) || (loads.matched[edge] === 1 && !wasHeld)) continue;
      const [wanted, wasWanted] = [rivals.wants("a", edge), rivals.wants("b", edge)];
      if (wanted && wasWanted && !wasHeld) continue;
      const isOpened = (limit: LimitIndex): boolean => opened.includes(limit) || groups.includes(limit);
      const isBetter = step.added !== NONE && a.rank[edge] < a.rank[step.added];
      const mayWant = wanted || isBetter || limits.of(edge, "a").some(isOpened);
      if (mayWant && (wasWanted || limits.of(edge, "b").some(isOpened))) return true;
    }
    return false;
  }
}
