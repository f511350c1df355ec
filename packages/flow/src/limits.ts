import { type Instance, IntList, NONE, type Rules, type Side, type SideName } from "@crsm/core";

/** An agent's quota, a group's, or one A-agent's share of a slot, numbered within its side. */
export type Limit = number;

/**
 * The limits at one end of the pairs. They nest at most two deep: slots in an A-agent, and B-agents in a group. The
 * agents' own quotas come first, under the agents' numbers; groups follow in their order.
 */
export interface Limits {
  readonly count: number;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** The limit around each, or `NONE`. */
  readonly parent: Int32Array;
  /** The innermost limit that each edge counts against. A limit has edges of its own or limits in it, never both. */
  readonly ofEdge: Int32Array;
}

export interface NestedLimits extends Record<SideName, Limits> {
  /** The slot that each of side A's limits stands for, or `NONE`. */
  readonly slotOf: Int32Array;
}

/**
 * A market's limits as a flow sees them. What a flow cannot hold is loosened, so its optimum is then a bound: an
 * optional B-agent has no min, and where slots cross, each B-agent stays in one of its slots.
 */
export function limitsOf(instance: Instance): NestedLimits {
  const { a, b, rules } = instance;
  const slots = rules?.slots.length ? withSlots(instance, rules) : undefined;
  return {
    a: slots?.limits ?? quotasOf(a),
    b: rules ? withGroups(b, rules) : quotasOf(b),
    slotOf: slots?.slotOf ?? new Int32Array(a.count).fill(NONE),
  };
}

/** The outermost limit of an edge. */
export function rootOf({ parent, ofEdge }: Limits, edge: number): Limit {
  const limit = ofEdge[edge];
  return parent[limit] === NONE ? limit : parent[limit];
}

/** How many of the edges count against each limit. The counts replace those in `load`, if it is given. */
export function loadsOf(
  limits: Limits,
  edges: Int32Array,
  load: Int32Array = new Int32Array(limits.count),
): Int32Array {
  const { ofEdge } = limits;
  load.fill(0);
  for (let i = 0; i < edges.length; i++) load[ofEdge[edges[i]]]++;
  return addToParents(limits, load);
}

/** Adds the count of each inner limit to that of the limit around it. */
export function addToParents({ count, parent }: Limits, counts: Int32Array): Int32Array {
  for (let limit = 0; limit < count; limit++) if (parent[limit] !== NONE) counts[parent[limit]] += counts[limit];
  return counts;
}

function quotasOf({ count, min, max, agent }: Side): Limits {
  return { count, min, max, parent: new Int32Array(count).fill(NONE), ofEdge: agent };
}

function withGroups(b: Side, { groups, groupOf, optional }: Rules): Limits {
  const count = b.count + groups.length;
  const [min, max] = [new Float64Array(count), new Float64Array(count)];
  const parent = new Int32Array(count).fill(NONE);
  for (let agent = 0; agent < b.count; agent++) {
    min[agent] = optional[agent] === 1 ? 0 : b.min[agent];
    max[agent] = b.max[agent];
    if (groupOf[agent] !== NONE) parent[agent] = b.count + groupOf[agent];
  }
  groups.forEach((group, i) => ([min[b.count + i], max[b.count + i]] = [group.min, group.max]));
  return { count, min, max, parent, ofEdge: b.agent };
}

/** Each A-agent gets a limit for each slot that it has an edge in or must fill, and one for its edges in no slot. */
function withSlots({ a, b, edgeCount }: Instance, rules: Rules): { limits: Limits; slotOf: Int32Array } {
  const { slotOfAgent, mins } = disjointSlots(rules);
  const required = [...mins.keys()].filter((slot) => mins[slot] > 0);
  const [parents, slots] = [new IntList(a.count + edgeCount), new IntList(a.count + edgeCount)];
  const add = (parent: Limit, slot: number): Limit => {
    parents.push(parent);
    slots.push(slot);
    return slots.length - 1;
  };
  for (let agent = 0; agent < a.count; agent++) add(NONE, NONE);

  const ofEdge = new Int32Array(edgeCount);
  const latest = new Int32Array(rules.slots.length + 1).fill(NONE);
  const limitFor = (agent: Limit, slot: number): Limit =>
    parents.values[latest[slot + 1]] === agent ? latest[slot + 1] : (latest[slot + 1] = add(agent, slot));
  for (let agent = 0; agent < a.count; agent++) {
    for (let edge = a.start[agent]; edge < a.start[agent + 1]; edge++) {
      ofEdge[edge] = limitFor(agent, slotOfAgent[b.agent[edge]]);
    }
    for (const slot of required) limitFor(agent, slot);
  }

  const [count, slotOf] = [slots.length, slots.view()];
  const [min, max] = [new Float64Array(count), new Float64Array(count).fill(Infinity)];
  min.set(a.min);
  max.set(a.max);
  for (let limit = a.count; limit < count; limit++) {
    if (slotOf[limit] === NONE) continue;
    min[limit] = mins[slotOf[limit]];
    max[limit] = rules.slots[slotOf[limit]].max;
  }
  return { limits: { count, min, max, parent: parents.view(), ofEdge }, slotOf };
}

/** Slots with a min choose first, then the larger. One that loses a member to another slot loses its min too. */
function disjointSlots({ slots, slotsOf }: Rules): { slotOfAgent: Int32Array; mins: number[] } {
  const order = [...slots.keys()].sort((i, j) => {
    const [x, y] = [slots[i], slots[j]];
    return Math.sign(y.min) - Math.sign(x.min) || y.members.length - x.members.length || (x.id < y.id ? -1 : 1);
  });
  const slotOfAgent = new Int32Array(slotsOf.length).fill(NONE);
  const mins = slots.map(({ min }) => min);
  for (const slot of order) {
    for (const member of slots[slot].members) {
      if (slotOfAgent[member] === NONE) slotOfAgent[member] = slot;
      else mins[slot] = 0;
    }
  }
  return { slotOfAgent, mins };
}
