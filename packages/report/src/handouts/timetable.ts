import type { Agent, Instance } from "@crsm/core";
import type { RuledOutChoice } from "@crsm/verify";

/** How the tables name the slot that keeps anyone from taking one thing in two periods. It is no time. */
const ONCE = ", once";

/** When each B-agent takes place, by the market's slots. */
export class Timetable {
  /** In input order. */
  readonly periods: readonly string[];
  private readonly periodsAt: number[][];

  constructor(private readonly instance: Instance) {
    const slots = instance.rules?.slots.filter(({ id }) => !id.endsWith(ONCE)) ?? [];
    this.periods = slots.map(({ id }) => id);
    this.periodsAt = instance.b.ids.map(() => []);
    slots.forEach(({ members }, period) => members.forEach((member) => this.periodsAt[member].push(period)));
  }

  periodsOf(agent: Agent): readonly number[] {
    return this.periodsAt[agent];
  }

  /** By their first periods. Those that have none come last. */
  inOrder(agents: readonly Agent[]): Agent[] {
    const first = (agent: Agent): number => this.periodsAt[agent].at(0) ?? this.periods.length;
    return agents.toSorted((x, y) => first(x) - first(y));
  }

  /** Whether it goes without saying that someone has not got a choice: they have it in another period, or a better one in its period. */
  isObvious({ id, rank, slot, partners }: RuledOutChoice): boolean {
    if (slot === undefined) return false;
    return slot.endsWith(ONCE) || (id.endsWith(` (${slot})`) && partners.every((partner) => partner.rank <= rank));
  }

  when(agent: Agent): string {
    return this.periodsAt[agent].map((period) => this.periods[period]).join(", ");
  }

  /** "Art" for "Art (Mon)", where the period is shown beside it. */
  nameOf(agent: Agent): string {
    const [id, suffix] = [this.instance.b.ids[agent], ` (${this.when(agent)})`];
    return id.endsWith(suffix) ? id.slice(0, -suffix.length) : id;
  }
}
