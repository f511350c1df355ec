// Which optional limits are worth opening or closing next.
import { type Agent, flaggedEdges } from "@crsm/core";
import { type Limit, loadsOf } from "@crsm/flow";
import { limitsAround } from "@crsm/flow/internal";
import type { MatchedMarket } from "./restriction.js";

/** The changes to try, the most promising first. */
const Kind = { openForUnplaced: 0, openUnforced: 1, close: 2, openForced: 3 } as const;

/** Opening or closing one limit. */
interface Toggle {
  readonly limit: Limit;
  readonly kind: number;
  /** Within a kind, the lowest goes first. */
  readonly cost: number;
  /** The A-agents whom it concerns most. */
  readonly agents: readonly Agent[];
}

/** Who would take one limit. */
class Demand {
  readonly having: Agent[] = [];
  readonly withRoom: Agent[] = [];
  readonly preferring: Agent[] = [];
  /** How many running choices those who have it would rather have. */
  reluctance = 0;
}

/** The most promising changes of one kind. A batch serves no A-agent twice. */
export function promisingToggles(
  outcome: MatchedMarket,
  optional: readonly Limit[],
  tried: ReadonlySet<Limit>,
  most: number,
): Limit[] {
  const changes = changesTo(outcome, optional).filter(({ limit }) => !tried.has(limit));
  changes.sort((x, y) => x.kind - y.kind || x.cost - y.cost);
  const served = new Set<number>();
  const batch: Limit[] = [];
  for (const { limit, kind, agents } of changes) {
    if (batch.length === most || kind !== changes[0].kind) break;
    if (agents.some((agent) => served.has(agent))) continue;
    for (const agent of agents) served.add(agent);
    batch.push(limit);
  }
  return batch;
}

function changesTo(outcome: MatchedMarket, optional: readonly Limit[]): Toggle[] {
  const demand = demandIn(outcome);
  return optional.map((limit): Toggle => {
    const { having, withRoom, preferring, reluctance } = demand[limit];
    if (having.length > 0) return { limit, kind: Kind.close, cost: -reluctance / having.length, agents: having };
    const forced = Math.max(0, outcome.market.b.loosenedMin[limit] - withRoom.length - preferring.length);
    if (withRoom.length > 0)
      return { limit, kind: Kind.openForUnplaced, cost: (forced + 1) / withRoom.length, agents: withRoom };
    return {
      limit,
      kind: forced > 0 ? Kind.openForced : Kind.openUnforced,
      cost: -preferring.length,
      agents: preferring,
    };
  });
}

function demandIn({ market, matched }: MatchedMarket): Demand[] {
  const { a, b, start } = market;
  const load = loadsOf(a, flaggedEdges(matched));
  const demand = Array.from(b.min, () => new Demand());
  const around = demand.map((_, limit) => limitsAround(b, limit));
  for (let agent = 0; agent < a.agents; agent++) {
    for (let edge = start[agent], passed = 0, later = load[agent]; edge < start[agent + 1]; edge++) {
      let isOpen = true;
      for (const limit of around[b.ofEdge[edge]]) {
        const wanted = demand[limit];
        isOpen &&= b.max[limit] > 0;
        if (matched[edge] === 1) {
          wanted.having.push(agent);
          wanted.reluctance += passed;
        } else if (load[agent] < a.max[agent]) wanted.withRoom.push(agent);
        else if (later > 0) wanted.preferring.push(agent);
      }
      if (matched[edge] === 1) later--;
      else if (isOpen) passed++;
    }
  }
  return demand;
}
