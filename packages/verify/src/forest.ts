// The verifier's own nesting of the limits. It repeats on purpose what `limitsOf` in @crsm/flow does for the solvers, so
// that a fault there cannot pass for a proof. Where all limits nest, the two number them alike.
import { hasTeams, type Instance, IntList, NONE, otherSide, type Side, type SideName } from "@crsm/core";
import type { Limits } from "@crsm/flow";
import { type LimitedSet, mixSetsOf } from "./mix-limits.js";

export interface Trees extends Limits {
  /** The slot, or the set of the mix, that each limit stands for; or `NONE`. */
  readonly setOf: Int32Array;
}

const known = new WeakMap<Instance, boolean>();

/** Whether the forest leaves something out, so that a flow in it gives only bounds. */
export function hasOnlyBounds(instance: Instance): boolean {
  const { b, rules } = instance;
  if (!rules) return false;
  const leavesOut = (side: SideName): boolean => {
    const sets = setsAt(instance, side);
    const isOptional = ({ hasMin, boundsAt }: LimitedSet): boolean =>
      hasMin && b.ids.some((_, it) => boundsAt(it).optional);
    return sets.some(isOptional) || nestSets(sets, instance[otherSide(side)].count).isCut.includes(1);
  };
  const isLinked = hasTeams(instance) || Boolean(rules.people?.friends.size);
  const answer = known.get(instance) ?? (isLinked || rules.optional.includes(1) || leavesOut("a") || leavesOut("b"));
  known.set(instance, answer);
  return answer;
}

/**
 * An optional limit has no min in it, nor have those within one. Nor has a set that crosses another, and it keeps only
 * some of its members. Every edge takes one place.
 */
export function forestOf(instance: Instance): Record<SideName, Trees> {
  return { a: treesAt(instance, "a"), b: treesAt(instance, "b") };
}

export function treesAt(instance: Instance, name: SideName): Trees {
  const side = instance[name];
  const { groups = [], groupOf = [], optional = [] } = (name === "b" ? instance.rules : undefined) ?? {};
  const sets = setsAt(instance, name);
  const trees =
    sets.length > 0 ? withSets(instance, name, sets, groups.length) : withMore(side, side.agent, groups.length);
  groups.forEach(({ min, max }, i) => ([trees.min[side.count + i], trees.max[side.count + i]] = [min, max]));
  groupOf.forEach((group, agent) => (trees.parent[agent] = group === NONE ? NONE : side.count + group));
  for (let limit = 0; limit < trees.count && optional.length > 0; limit++)
    if (optional[agentAbove(trees, limit, side.count)] === 1) trees.min[limit] = 0;
  return trees;
}

/** The agent whose limit this is, or `NONE` for a group. */
export function agentAbove({ parent }: Limits, limit: number, agents: number): number {
  while (limit >= agents) limit = parent[limit];
  return limit;
}

function setsAt(instance: Instance, side: SideName): readonly LimitedSet[] {
  if (side === "b") return mixSetsOf(instance);
  return (instance.rules?.slots ?? []).map((slot) => ({ ...slot, hasMin: slot.min > 0, boundsAt: () => slot }));
}

/** A side's quotas, and after them so many limits without bounds. */
function withMore(side: Side, ofEdge: Int32Array, more: number): Trees {
  const count = side.count + more;
  const [min, max] = [new Float64Array(count), new Float64Array(count).fill(Infinity)];
  min.set(side.min);
  max.set(side.max);
  const [parent, setOf] = [0, 1].map(() => new Int32Array(count).fill(NONE));
  return { count, min, max, parent, ofEdge, setOf };
}

/** A limit that has sets in it keeps its own edges in one more, which has no bounds. */
function withSets(instance: Instance, name: SideName, sets: readonly LimitedSet[], groups: number): Trees {
  const [side, other, { edgeCount }] = [instance[name], instance[otherSide(name)], instance];
  const { around, innermost, isCut } = nestSets(sets, other.count);
  const [required, hasInner] = [
    [...sets.keys()].filter((i) => sets[i].hasMin && !isCut[i]),
    new Set([NONE, ...around]),
  ];
  const [parents, setOf, ofEdge] = [new IntList(edgeCount), new IntList(edgeCount), new Int32Array(edgeCount)];
  const latest = new Int32Array(2 * sets.length + 1).fill(NONE);
  const base = side.count + groups;
  for (let agent = 0; agent < side.count; agent++) {
    const first = base + setOf.length;
    const limitAt = (key: number, set: number, outer: number): number => {
      if (latest[key] >= first) return latest[key];
      parents.push(outer === NONE ? agent : limitAt(outer, outer, around[outer]));
      setOf.push(set);
      return (latest[key] = base + setOf.length - 1);
    };
    for (let slot = side.start[agent]; slot < side.start[agent + 1]; slot++) {
      const set = innermost[other.agent[side.edges[slot]]];
      ofEdge[side.edges[slot]] = hasInner.has(set)
        ? limitAt(sets.length + 1 + set, NONE, set)
        : limitAt(set, set, around[set]);
    }
    for (const set of required) if (sets[set].boundsAt(agent).min > 0) limitAt(set, set, around[set]);
  }

  const trees = withMore(side, ofEdge, groups + parents.length);
  trees.parent.set(parents.view(), base);
  trees.setOf.set(setOf.view(), base);
  trees.setOf.forEach((set, limit) => {
    if (set === NONE) return;
    const { min, max, optional } = sets[set].boundsAt(agentAbove(trees, limit, side.count));
    [trees.min[limit], trees.max[limit]] = [isCut[set] || optional ? 0 : min, max];
  });
  return trees;
}

/** The set around each set and each member. The widest go first; or if some must be cut, those with a min. */
function nestSets(
  sets: readonly LimitedSet[],
  agents: number,
  minsFirst = false,
): Record<"around" | "innermost", Int32Array> & { isCut: Uint8Array } {
  const weight = ({ hasMin, members }: LimitedSet): number => members.length + (minsFirst && hasMin ? agents : 0);
  const order = [...sets.keys()].sort(
    (i, j) => weight(sets[j]) - weight(sets[i]) || (sets[i].id < sets[j].id ? -1 : 1),
  );
  const [around, innermost] = [sets.length, agents].map((count) => new Int32Array(count).fill(NONE));
  const isCut = new Uint8Array(sets.length);
  for (const set of order) {
    const outer = [...new Set(sets[set].members.map((member) => innermost[member]))];
    if (outer.length > 1 && !minsFirst) return nestSets(sets, agents, true);
    if (outer.length > 1) isCut[set] = 1;
    else around[set] = outer.at(0) ?? NONE;
    for (const member of sets[set].members) if (innermost[member] === around[set]) innermost[member] = set;
  }
  return { around, innermost, isCut };
}
