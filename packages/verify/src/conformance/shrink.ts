import { type AgentInput, type InstanceInput, otherSide, type SideName } from "@crsm/core";

/** Simplifies a market for as long as it still fails. */
export async function shrink(
  market: InstanceInput,
  fails: (market: InstanceInput) => Promise<boolean>,
): Promise<InstanceInput> {
  for (let isShrinking = true; isShrinking;) {
    isShrinking = false;
    for (const simpler of simplerMarkets(market)) {
      if (!(await fails(simpler))) continue;
      [market, isShrinking] = [simpler, true];
      break;
    }
  }
  return market;
}

/** The markets with one agent, one pair, one unit of quota or one tie less. */
function* simplerMarkets(market: InstanceInput): Generator<InstanceInput> {
  for (const side of ["a", "b"] as const) {
    for (const { id } of market[side]) {
      const remaining = market[side].filter((agent) => agent.id !== id);
      yield { ...market, [side]: remaining, [otherSide(side)]: market[otherSide(side)].map((o) => unlist(o, id)) };
    }
  }
  for (const agent of market.a) {
    for (const id of agent.preferences?.flat() ?? []) {
      const b = market.b.map((other) => (other.id === id ? unlist(other, agent.id) : other));
      yield replace({ ...market, b }, "a", unlist(agent, id));
    }
  }
  for (const side of ["a", "b"] as const) {
    for (const agent of market[side]) {
      const { min = 0, max = 1, preferences = [] } = agent;
      if (min > 0) yield replace(market, side, { ...agent, min: min - 1 });
      if (max > Math.max(min, 1)) yield replace(market, side, { ...agent, max: max - 1 });
      const strict = preferences.flat();
      if (strict.length > preferences.length) yield replace(market, side, { ...agent, preferences: strict });
    }
  }
}

function replace(market: InstanceInput, side: SideName, changed: AgentInput): InstanceInput {
  return { ...market, [side]: market[side].map((agent) => (agent.id === changed.id ? changed : agent)) };
}

function unlist(agent: AgentInput, id: string): AgentInput {
  const ties = (agent.preferences ?? []).map((tie) => [tie].flat().filter((other) => other !== id));
  return { ...agent, preferences: ties.filter((tie) => tie.length > 0).map((tie) => (tie.length > 1 ? tie : tie[0])) };
}
