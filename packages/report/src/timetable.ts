import { type Agent, type Instance, NONE } from "@crsm/core";
import type { RuledOutChoice } from "@crsm/verify";

/** How the tables name the slot that keeps anyone from taking one thing in two periods. It is no time. */
const ONCE = ", once";

/** When each B-agent takes place: as its table said, or else by the market's slots. */
export class Timetable {
  readonly periods: readonly string[];
  private readonly periodsAt: number[][];

  constructor(private readonly instance: Instance) {
    const { times, timeOf } = instance.notes ?? {};
    const slots = times ? [] : (instance.rules?.slots.filter(({ id }) => !id.endsWith(ONCE)) ?? []);
    this.periods = times ?? slots.map(({ id }) => id);
    this.periodsAt = instance.b.ids.map((_, agent) => (timeOf && timeOf[agent] !== NONE ? [timeOf[agent]] : []));
    slots.forEach(({ members }, period) => members.forEach((member) => this.periodsAt[member].push(period)));
  }

  periodsOf(agent: Agent): readonly number[] {
    return this.periodsAt[agent];
  }

  when(agent: Agent): string {
    return this.periodsAt[agent].map((period) => this.periods[period]).join(", ");
  }

  /** "Art" for "Art (Mon)", where the period is shown beside it. */
  nameOf(agent: Agent): string {
    const [id, suffix] = [this.instance.b.ids[agent], ` (${this.when(agent)})`];
    return id.endsWith(suffix) ? id.slice(0, -suffix.length) : id;
  }

  /** By their first periods. Those that have none come last. */
  inOrder(agents: readonly Agent[]): Agent[] {
    const first = (agent: Agent): number => this.periodsAt[agent].at(0) ?? this.periods.length;
    return agents.toSorted((x, y) => first(x) - first(y));
  }

  /** Where choices are by period: those for which an A-agent has a choice and room, but none of its `places`. */
  gapsOf(person: Agent, places: readonly Agent[]): string[] {
    const { a, b, notes } = this.instance;
    if (!notes?.isByPeriod || places.length >= a.max[person]) return [];
    const periodsIn = (agents: Iterable<Agent>): Set<number> =>
      new Set([...agents].flatMap((it) => this.periodsAt[it]));
    const [wanted, has] = [periodsIn(b.agent.subarray(a.start[person], a.start[person + 1])), periodsIn(places)];
    return this.periods.filter((_, period) => wanted.has(period) && !has.has(period));
  }

  /** Why someone lacks a choice goes without saying if they have it in another period, or a better one in that period. */
  isObvious({ id, rank, slot, partners }: RuledOutChoice): boolean {
    if (slot === undefined) return false;
    const isPeriod = this.instance.notes?.isByPeriod === true || id.endsWith(` (${slot})`);
    return slot.endsWith(ONCE) || (isPeriod && partners.every((partner) => partner.rank <= rank));
  }
}
