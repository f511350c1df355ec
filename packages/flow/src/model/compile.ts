// From rules to limits.
import { type Agent, type Instance, IntList, NONE, otherSide, type SideName } from "@crsm/core";
import type { Limit, NestedLimits, SideLimits } from "./limits.js";
import { type Bounds, nest, type Nesting, type Share } from "./nesting.js";
import { rulesOf, type SideRules } from "./rules.js";

/**
 * A market's limits as a flow sees them. What a flow cannot hold is loosened, so its optimum is then a bound: an
 * optional limit has no min, and of two limits that cross, one loses its min and the members that they share.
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
    const bounds = boundsOf(pattern, shares, inner.owners[i]);
    const isLoosened = pattern.crosses ?? bounds.optional;
    (isLoosened ? loosenedMin : min)[first + i] = bounds.min;
    max[first + i] = bounds.max;
    isOptional[first + i] = Number(bounds.optional === true);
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
  readonly crosses?: true;
  /** It is what the forest has of a share that crosses, and so has no min. */
  readonly isPart?: boolean;
  parent?: Pattern;
  /** The last agent who got such a limit, and that limit. */
  agent: Agent;
  limit: Limit;
}

function patternOf(share: number, more?: Partial<Pattern>): Pattern {
  return { share, agent: NONE, limit: NONE, ...more };
}

const UNBOUNDED: Bounds = { min: 0, max: Infinity };

function boundsOf(
  { share, isPart }: Pick<Pattern, "share" | "isPart">,
  shares: readonly Share[],
  agent: Agent,
): Bounds {
  if (share === NONE) return UNBOUNDED;
  const bounds = shares[share].at?.(agent) ?? shares[share];
  return isPart ? { min: 0, max: bounds.max } : bounds;
}

/** A limit without bounds, for some of the edges of `parent`. */
function restOf(parent: Pattern | undefined): Pattern {
  return patternOf(NONE, { parent });
}

function layOutShares(instance: Instance, name: SideName, shares: readonly Share[], first: Limit) {
  const [{ count, start, edges }, other] = [instance[name], instance[otherSide(name)]];
  const nesting = nest(shares, other.count);
  const { nested, whole, ofPartner } = patternsOf(shares, nesting);
  const required = whole.filter(({ share }) => shares[share].min > 0);
  const [patterns, parents, owners] = [
    new Array<Pattern>(),
    new IntList(instance.edgeCount),
    new IntList(instance.edgeCount),
  ];
  const limitFor = (agent: Agent, pattern: Pattern): Limit => {
    if (pattern.agent === agent) return pattern.limit;
    parents.push(pattern.parent ? limitFor(agent, pattern.parent) : agent);
    owners.push(agent);
    pattern.agent = agent;
    return (pattern.limit = first + patterns.push(pattern) - 1);
  };

  const ofEdge = new Int32Array(instance.edgeCount);
  const crossingAt: (Limit[] | undefined)[] = [];
  const doCross = nesting.crosses.includes(1);
  for (let agent = 0; agent < count; agent++) {
    const list = edges.subarray(start[agent], start[agent + 1]);
    const binding = doCross
      ? bindingShares(
          Array.from(list, (edge) => nesting.crossingAt[other.agent[edge]] ?? []),
          (share) => boundsOf({ share }, shares, agent),
        )
      : [];
    const alike = doCross ? new Map<string, Limit>() : undefined;
    for (let i = 0; i < list.length; i++) {
      const partner = other.agent[list[i]];
      if (!alike || binding[i].length === 0) {
        ofEdge[list[i]] = limitFor(agent, ofPartner[partner]);
        continue;
      }
      // Edges that count against just the same limits get an innermost one of their own.
      const key = [nesting.innermost[partner], ...binding[i]].join();
      const limit = (ofEdge[list[i]] = alike.get(key) ?? limitFor(agent, restOf(nested[nesting.innermost[partner]])));
      alike.set(key, limit);
      crossingAt[limit] ??= binding[i].map((share) => limitFor(agent, whole[share]));
    }
    for (const pattern of required) if (boundsOf(pattern, shares, agent).min > 0) limitFor(agent, pattern);
  }
  return {
    patterns,
    parents: parents.view(),
    owners: owners.view(),
    ofEdge,
    crossingAt: patterns.some(({ crosses }) => crosses) ? crossingAt : undefined,
  };
}

/** `whole` differs from `nested` for a share that crosses, of which the forest has only a part. */
function patternsOf(shares: readonly Share[], { parent, innermost, crosses }: Nesting) {
  const nested = shares.map((_, share) => patternOf(share, { isPart: crosses[share] === 1 }));
  nested.forEach((each, share) => (each.parent = nested[parent[share]]));
  const whole = nested.map((each, share) => (each.isPart ? patternOf(share, { crosses: true }) : each));
  const rests = new Map([NONE, ...parent].map((share) => [share, restOf(nested[share])]));
  return { nested, whole, ofPartner: Array.from(innermost, (share) => rests.get(share) ?? nested[share]) };
}

/** Of the shares that each of an agent's edges is in, those that have a min or that the agent could overfill. */
function bindingShares(ofEdges: readonly (readonly number[])[], boundsFor: (share: number) => Bounds): number[][] {
  const edgesIn = new Map<number, number>();
  for (const each of ofEdges) for (const share of each) edgesIn.set(share, (edgesIn.get(share) ?? 0) + 1);
  for (const [share, edges] of edgesIn)
    if (boundsFor(share).min === 0 && edges <= boundsFor(share).max) edgesIn.delete(share);
  return ofEdges.map((each) => each.filter((share) => edgesIn.has(share)));
}
