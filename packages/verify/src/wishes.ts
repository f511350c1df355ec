import type { Agent, Edge, Instance } from "@crsm/core";

/** Which wishes to be with a friend a matching meets. */
export class Wishes {
  private readonly friends: ReadonlyMap<Agent, readonly Agent[]>;
  private readonly namedBy = new Map<Agent, Agent[]>();

  constructor(
    private readonly instance: Instance,
    private readonly matched: Uint8Array,
  ) {
    this.friends = instance.rules?.people?.friends ?? new Map<Agent, Agent[]>();
    for (const [wisher, friends] of this.friends)
      for (const friend of friends) if (!this.namedBy.get(friend)?.push(wisher)) this.namedBy.set(friend, [wisher]);
  }

  /** The A-agents whose wish is not met, in input order. */
  unmet(): Agent[] {
    return [...this.friends.keys()].filter((wisher) => !this.isMet(wisher)).sort((x, y) => x - y);
  }

  /** Whether an A-agent has a wish, or is named in one. */
  concern(agent: Agent): boolean {
    return this.friends.has(agent) || this.namedBy.has(agent);
  }

  /** The A-agents whose wish an exchange of edges would leave unmet, and those whose wish it would meet. */
  changedBy(dropped: readonly Edge[], added: readonly Edge[]): { lost: Agent[]; gained: Agent[] } {
    const changed = { lost: new Array<Agent>(), gained: new Array<Agent>() };
    if (this.friends.size === 0) return changed;
    const movers = [...dropped, ...added].map((edge) => this.instance.a.agent[edge]);
    const has = (edge: Edge): boolean => (this.matched[edge] === 1 ? !dropped.includes(edge) : added.includes(edge));
    for (const wisher of new Set(movers.flatMap((mover) => [mover, ...(this.namedBy.get(mover) ?? [])]))) {
      const wasMet = this.isMet(wisher);
      if (wasMet !== this.isMet(wisher, has)) changed[wasMet ? "lost" : "gained"].push(wisher);
    }
    return changed;
  }

  /** The friends with whom an A-agent shares a B-agent. */
  friendsWith(wisher: Agent, has = (edge: Edge): boolean => this.matched[edge] === 1): Agent[] {
    const { a, b } = this.instance;
    const shares = (friend: Agent, place: Agent): boolean => {
      for (let edge = a.start[friend]; edge < a.start[friend + 1]; edge++)
        if (b.agent[edge] === place) return has(edge);
      return false;
    };
    const own: Agent[] = [];
    for (let edge = a.start[wisher]; edge < a.start[wisher + 1]; edge++) if (has(edge)) own.push(b.agent[edge]);
    return (this.friends.get(wisher) ?? []).filter((friend) => own.some((place) => shares(friend, place)));
  }

  private isMet(wisher: Agent, has?: (edge: Edge) => boolean): boolean {
    return this.friendsWith(wisher, has).length > 0;
  }
}
