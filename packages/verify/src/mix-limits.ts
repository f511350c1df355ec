// The limits that each B-agent has on a set of A-agents: a category, or a list of people who are kept apart.
import { type Agent, type Instance, limitOn, NONE } from "@crsm/core";
import type { LimitName } from "./verdict.js";

export interface Bounds {
  readonly min: number;
  readonly max: number;
  readonly optional?: boolean;
}

/** Agents of one side, on whom each agent of the other side has a limit. */
export interface LimitedSet {
  /** It orders sets of one size. */
  readonly id: string;
  readonly members: readonly Agent[];
  /** Whether any agent has a min on it. */
  readonly hasMin: boolean;
  readonly boundsAt: (agent: Agent) => Bounds;
}

export interface MixSet extends LimitedSet {
  readonly name: Pick<LimitName, "category" | "apart">;
}

const ONE_AT_MOST = { min: 0, max: 1 };

function isBounded({ min, max }: Bounds): boolean {
  return min > 0 || max < Infinity;
}

/** Widest first. A category on which nobody has a limit is left out. */
export function mixSetsOf({ a, b, rules }: Instance): MixSet[] {
  const { categories = [], apart = [] } = rules?.people ?? {};
  const ofCategories = categories.flatMap((category): MixSet[] => {
    const bounds = b.ids.map((_, agent) => limitOn(category, agent));
    const [{ id, members }, hasMin] = [category, bounds.some(({ min }) => min > 0)];
    const set = { id: `category ${id}`, members, hasMin, name: { category: id } };
    return bounds.some(isBounded) ? [{ ...set, boundsAt: (agent) => bounds[agent] }] : [];
  });
  const ofApart = apart.map((members): MixSet => {
    const ids = members.map((member) => a.ids[member]);
    return {
      id: JSON.stringify(ids.toSorted()),
      members,
      hasMin: false,
      name: { apart: ids },
      boundsAt: () => ONE_AT_MOST,
    };
  });
  return [...ofCategories, ...ofApart].sort((x, y) => y.members.length - x.members.length);
}

/** Numbers those limits from 0. A B-agent has one for each set on which it has a min, or a max and an edge. */
export class MixLimits {
  readonly sets: readonly MixSet[];
  readonly all: (Bounds & { readonly agent: Agent; readonly set: MixSet })[] = [];
  /** The sets that each A-agent is in, if any. */
  readonly setsOf: (readonly number[] | undefined)[] = [];
  /** A-agents who are in just the same sets share a number here. It is 0 for those in none. */
  readonly profile: Int32Array;
  private readonly numbers = new Map<number, number>();

  constructor(private readonly instance: Instance) {
    const { a, b } = instance;
    const { setsOf } = this;
    this.sets = mixSetsOf(instance);
    this.profile = new Int32Array(a.count);
    if (this.sets.length === 0) return;
    setsOf.length = a.count;
    this.sets.forEach(({ members }, set) => members.forEach((it) => (setsOf[it] = [...(setsOf[it] ?? []), set])));
    const profiles = new Map<string, number>();
    setsOf.forEach((sets, agent) => {
      if (!profiles.has(String(sets))) profiles.set(String(sets), profiles.size + 1);
      this.profile[agent] = profiles.get(String(sets)) ?? 0;
    });

    const required = [...this.sets.keys()].filter((set) => this.sets[set].hasMin);
    for (let agent = 0; agent < b.count; agent++) {
      const sets = new Set(required.filter((set) => this.sets[set].boundsAt(agent).min > 0));
      for (let slot = b.start[agent]; slot < b.start[agent + 1]; slot++)
        for (const set of setsOf[a.agent[b.edges[slot]]] ?? []) sets.add(set);
      for (const set of sets) {
        const bounds = this.sets[set].boundsAt(agent);
        if (isBounded(bounds))
          this.numbers.set(set * b.count + agent, this.all.push({ ...bounds, agent, set: this.sets[set] }) - 1);
      }
    }
  }

  /** A B-agent's limit on a set, or `NONE`. */
  find(agent: Agent, set: number): number {
    return this.numbers.get(set * this.instance.b.count + agent) ?? NONE;
  }
}
