// Slots that cross are made to nest by taking edges away. What those edges then block is granted, pair by pair.
import { type Agent, type Edge, NONE, type Random, type Rules } from "@crsm/core";
import type { Market } from "@crsm/flow";
import { Assignment } from "./assignment.js";
import type { Solver } from "./nested.js";

/** So many times, only the agents with a clash lose edges. After that, all do. */
const GENTLE_ROUNDS = 4;
/** A stable matching may not exist, so granting blocking pairs may go round in circles. */
const MOST_PASSES = 60;

/** Solves with the slots loosened, takes edges from whoever has a clash, and solves again until nobody has. */
export function withoutClashes(solve: Solver, rules: Rules): Solver {
  return (market) => {
    const isKept = new Uint8Array(market.edgeCount).fill(1);
    for (let round = 0; ; round++) {
      const matched = widen(solve(market.withEdges(isKept)), isKept);
      const agents = agentsOf(market);
      const clashing = agents.filter((agent) => hasClash(market, rules, matched, agent));
      if (clashing.length === 0) return matched;
      keepNested(market, rules, matched, round < GENTLE_ROUNDS ? clashing : agents, isKept);
    }
  };
}

/** 1 for each edge of a market around a valid matching in which every matching is valid. */
export function nestedAround(market: Market, rules: Rules, matched: Uint8Array): Uint8Array {
  const isKept = new Uint8Array(market.edgeCount).fill(1);
  keepNested(market, rules, matched, agentsOf(market), isKept);
  return isKept;
}

function agentsOf({ a }: Market): Agent[] {
  return Array.from({ length: a.agents }, (_, agent) => agent);
}

/** The flags of a market's kept edges, as flags of all its edges. */
export function widen(flags: Uint8Array, isKept: Uint8Array): Uint8Array {
  let next = 0;
  return isKept.map((kept) => (kept === 1 ? flags[next++] : 0));
}

function slotsOf({ b }: Market, rules: Rules, edge: Edge): readonly number[] {
  return rules.slotsOf[b.original[b.ofEdge[edge]]];
}

function hasClash(market: Market, rules: Rules, matched: Uint8Array, agent: Agent): boolean {
  const load = new Map<number, number>();
  for (let edge = market.start[agent]; edge < market.start[agent + 1]; edge++) {
    if (matched[edge] === 1) for (const slot of slotsOf(market, rules, edge)) load.set(slot, (load.get(slot) ?? 0) + 1);
  }
  return [...load].some(([slot, pairs]) => pairs > rules.slots[slot].max);
}

/** Keeps each agent's pins, its pairs and its other edges, in that order, while its nested limits rule out any clash. */
function keepNested(market: Market, rules: Rules, matched: Uint8Array, agents: Agent[], isKept: Uint8Array): void {
  const { a, start } = market;
  const pinned = market.pinned();
  const claim = (edge: Edge): number => pinned[edge] + matched[edge];
  /** How many of these edges the agent could hold at once. */
  const places = (agent: Agent, edges: Edge[]): number => {
    const limits = edges.map((edge) => a.ofEdge[edge]);
    const fitting = limits.filter(
      (limit, i) => limits.slice(0, i).filter((one) => one === limit).length < a.max[limit],
    );
    return Math.min(a.max[agent], fitting.length);
  };
  for (const agent of agents) {
    const edges = Array.from({ length: start[agent + 1] - start[agent] }, (_, i) => start[agent] + i);
    const keptIn = new Map<number, Edge[]>();
    for (const edge of edges.filter((one) => isKept[one] === 1).sort((x, y) => claim(y) - claim(x) || x - y)) {
      const shares = slotsOf(market, rules, edge).map((slot) => ({ slot, edges: [...(keptIn.get(slot) ?? []), edge] }));
      if (shares.some(({ slot, edges }) => places(agent, edges) > rules.slots[slot].max)) isKept[edge] = 0;
      else for (const share of shares) keptIn.set(share.slot, share.edges);
    }
  }
}

/**
 * Grants unjustified blocking pairs, each A-agent's best first, but none that would raise the deficiency. If all courses
 * share one ranking, a grant harms only agents further down it, so this ends in a stable matching.
 */
export function grantBlockingPairs(market: Market, rules: Rules, start: Uint8Array, random: Random): Uint8Array {
  const assignment = new Assignment(market, rules, start);
  for (let pass = 0, hasChanged = true; hasChanged && pass < MOST_PASSES; pass++) {
    hasChanged = false;
    // A random place to begin breaks out of most circles.
    const [count, first] = [market.a.agents, random.below(market.a.agents)];
    const waiting = Array.from({ length: count }, (_, i) => (first + i) % count);
    for (let next = 0; next < waiting.length && next < count + market.edgeCount; next++) {
      for (let edge = market.start[waiting[next]]; edge < market.start[waiting[next] + 1]; edge++) {
        const dropped = grant(assignment, edge);
        if (!dropped) continue;
        hasChanged = true;
        waiting.push(...dropped.map((rival) => assignment.agentOf(rival)));
      }
    }
  }
  return assignment.matched;
}

/** Returns the pairs that made way, or `undefined` if the edge was not granted. */
function grant(assignment: Assignment, edge: Edge): Edge[] | undefined {
  const wishes = assignment.blocks(edge);
  if (!wishes || wishes.some(({ isJustified }) => isJustified)) return undefined;
  const dropped = [...new Set(wishes.map(({ drops }) => drops))].filter((rival) => rival !== NONE);
  const before = assignment.deficiency;
  for (const flipped of [...dropped, edge]) assignment.flip(flipped);
  if (assignment.deficiency <= before) return dropped;
  for (const flipped of [edge, ...dropped]) assignment.flip(flipped);
  return undefined;
}
