// From rules to limits.
import { type Agent, type Instance, IntList, NONE, otherSide, type SideName } from "@crsm/core";
import type { Limit, NestedLimits, SideLimits } from "./limits.js";
import { nest, type Share } from "./nesting.js";
import { rulesOf, type SideRules } from "./rules.js";

/**
 * A market's limits as a flow sees them. What a flow cannot hold is loosened, so its optimum is then a bound: an
 * optional B-agent has no min, and of two slots that cross, one loses its min and the members that they share.
 */
export function limitsOf(instance: Instance): NestedLimits {
  const rules = rulesOf(instance);
  const a = compile(instance, "a", rules.a);
  return { a, b: compile(instance, "b", rules.b), slotOf: a.shareOf };
}

/** The agents' quotas, then the unions, then each agent's shares in the order of its list. */
export function compile(
  instance: Instance,
  name: SideName,
  { unions = [], shares = [], optional }: SideRules,
): SideLimits & { readonly shareOf: Int32Array } {
  const side = instance[name];
  const first = side.count + unions.length;
  const inner = shares.length > 0 ? layOutShares(instance, name, shares, first) : undefined;
  const count = first + (inner?.patterns.length ?? 0);
  const [min, max, loosenedMin] = [0, 1, 2].map(() => new Float64Array(count));
  const [parent, shareOf] = [0, 1].map(() => new Int32Array(count).fill(NONE));
  const [isOptional, hasOwnLists] = [0, 1].map(() => new Uint8Array(count));

  min.set(side.min);
  max.set(side.max);
  optional?.forEach((flag, agent) => {
    if (flag === 1) [isOptional[agent], loosenedMin[agent], min[agent]] = [1, min[agent], 0];
  });
  unions.forEach((union, i) => {
    const limit = side.count + i;
    [min[limit], max[limit], hasOwnLists[limit]] = [union.min, union.max, Number(union.hasOwnLists)];
    for (const member of union.members) parent[member] = limit;
  });
  inner?.patterns.forEach((pattern, i) => {
    (pattern.crosses ? loosenedMin : min)[first + i] = pattern.min;
    max[first + i] = pattern.max;
    parent[first + i] = inner.parents[i];
    shareOf[first + i] = pattern.share;
  });
  const { ofEdge = side.agent, crossingAt } = inner ?? {};
  return {
    count,
    agents: side.count,
    min,
    max,
    parent,
    ofEdge,
    hasOwnLists,
    isOptional,
    loosenedMin,
    crossingAt,
    shareOf,
  };
}

/** The pattern for a limit that each agent has, if it has an edge in it or must fill it. */
interface Pattern {
  readonly share: number;
  readonly min: number;
  readonly max: number;
  readonly crosses?: boolean;
  parent?: Pattern;
  crossing?: readonly Pattern[];
  /** The last agent who got such a limit, and that limit. */
  agent: Agent;
  limit: Limit;
}

function layOutShares(instance: Instance, name: SideName, shares: readonly Share[], first: Limit) {
  const [{ count, start, edges }, other] = [instance[name], instance[otherSide(name)]];
  const { ofPartner, required } = patternsOf(shares, other.count);
  const [patterns, parents] = [new Array<Pattern>(), new IntList(instance.edgeCount)];
  const crossingAt: (Limit[] | undefined)[] = [];
  const limitFor = (agent: Agent, pattern: Pattern): Limit => {
    if (pattern.agent === agent) return pattern.limit;
    const crossing = pattern.crossing?.map((each) => limitFor(agent, each));
    parents.push(pattern.crosses ? NONE : pattern.parent ? limitFor(agent, pattern.parent) : agent);
    pattern.agent = agent;
    pattern.limit = first + patterns.push(pattern) - 1;
    if (crossing) crossingAt[pattern.limit] = crossing;
    return pattern.limit;
  };

  const ofEdge = new Int32Array(instance.edgeCount);
  for (let agent = 0; agent < count; agent++) {
    for (let i = start[agent]; i < start[agent + 1]; i++)
      ofEdge[edges[i]] = limitFor(agent, ofPartner[other.agent[edges[i]]]);
    for (const pattern of required) limitFor(agent, pattern);
  }
  const doCross = patterns.some(({ crosses }) => crosses);
  return { patterns, parents: parents.view(), ofEdge, crossingAt: doCross ? crossingAt : undefined };
}

/**
 * Partners who are in just the same shares get one innermost limit. It is their innermost share, if that holds nobody
 * else, and otherwise one without bounds.
 */
function patternsOf(shares: readonly Share[], partners: number): { ofPartner: Pattern[]; required: Pattern[] } {
  const { parent, innermost, crosses, crossingAt } = nest(shares, partners);
  const pattern = (share: number, min: number, max: number, more?: Partial<Pattern>): Pattern => {
    return { share, min, max, agent: NONE, limit: NONE, ...more };
  };
  const nested = shares.map(({ min, max }, share) => pattern(share, crosses[share] === 1 ? 0 : min, max));
  nested.forEach((each, share) => (each.parent = nested[parent[share]]));
  const whole = shares.map(({ min, max }, i) =>
    crosses[i] === 1 ? pattern(i, min, max, { crosses: true }) : nested[i],
  );

  const keys = Array.from(innermost, (share, partner) => `${share} ${crossingAt[partner]?.join() ?? ""}`);
  const keyOfShare = new Map(keys.map((key, partner) => [innermost[partner], key]));
  const isMixed = new Set([NONE, ...parent, ...innermost.filter((share, i) => keys[i] !== keyOfShare.get(share))]);
  const byKey = new Map<string, Pattern>();
  const ofPartner = keys.map((key, partner) => {
    const share = innermost[partner];
    const own =
      byKey.get(key) ?? (isMixed.has(share) ? pattern(NONE, 0, Infinity, { parent: nested[share] }) : nested[share]);
    own.crossing ??= crossingAt[partner]?.map((crossing) => whole[crossing]);
    byKey.set(key, own);
    return own;
  });
  return { ofPartner, required: whole.filter(({ min }) => min > 0) };
}
