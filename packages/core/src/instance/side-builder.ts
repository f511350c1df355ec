import { IntList, sortTies } from "../arrays.js";
import { type Faults, quote } from "../errors.js";
import { type Agent, LIMITS, NONE, otherSide, type SideName, sumOfMins } from "./instance.js";
import type { WrittenSide } from "./layout.js";

/** A number for an id, given at first sight: a list may name an agent before it is declared. */
export type Name = number;

/** Takes one side's agents and lists as a reader meets them, and checks them. `line` is 0 where there are no lines. */
export class SideBuilder {
  private readonly names: string[] = [];
  private readonly nameOfId = new Map<string, Name>();
  private readonly agentOfName = new IntList();

  private readonly ids: string[] = [];
  private readonly min: number[] = [];
  private readonly max: number[] = [];
  private readonly listFrom = new IntList();
  private readonly listTo = new IntList();
  private readonly listLine = new IntList();

  private readonly entries = new IntList();
  private readonly ranks = new IntList();
  private listStart = 0;

  constructor(
    private readonly side: SideName,
    private readonly faults: Faults,
  ) {}

  /** The name of an id of this side. */
  nameOf(id: string): Name {
    let name = this.nameOfId.get(id);
    if (name === undefined) this.nameOfId.set(id, (name = this.addName(id)));
    return name;
  }

  /** Replaces `nameOf` for a caller that has its own index of ids, and asks once for each. */
  addName(id: string): Name {
    if (this.names.length === LIMITS.agents) this.refuse(`${LIMITS.agents.toLocaleString("en")} agents`);
    this.agentOfName.push(NONE);
    return this.names.push(id) - 1;
  }

  /** The agent declared under this name, or `NONE`. */
  agentOf(name: Name): Agent {
    return this.agentOfName.values[name];
  }

  /** Adds an agent. Until it is given a list, it accepts all who list it. */
  declare(name: Name, min: unknown = 0, max: unknown = 1, line = 0): Agent {
    const id = this.names[name];
    const agent = this.ids.push(id) - 1;
    if (this.agentOf(name) === NONE) this.agentOfName.values[name] = agent;
    else this.faults.add(this.place(agent, line), "this id is used twice; give each agent its own");

    const least = this.checkQuota(agent, "min", min, line);
    const most = this.checkQuota(agent, "max", max, line);
    if (least > most) this.faults.add(this.place(agent, line), `min ${least} is above max ${most}`);
    this.min.push(least);
    this.max.push(most);
    this.listFrom.push(NONE);
    this.listTo.push(NONE);
    this.listLine.push(line);
    return agent;
  }

  /** Adds a name of the other side to the list being read. Ranks start at 1 and never fall. */
  addEntry(name: Name, rank: number): void {
    if (this.entries.length === LIMITS.entries) this.refuse(`${LIMITS.entries.toLocaleString("en")} list entries`);
    this.entries.push(name);
    this.ranks.push(rank);
  }

  /** Gives the entries added since the last call to `agent`, or drops them if that is `NONE`. */
  endList(agent: Agent, line = 0): void {
    if (agent !== NONE) {
      this.listFrom.values[agent] = this.listStart;
      this.listTo.values[agent] = this.entries.length;
      this.listLine.values[agent] = line;
    }
    this.listStart = this.entries.length;
  }

  hasList(agent: Agent): boolean {
    return this.listFrom.values[agent] !== NONE;
  }

  /** Names an agent, and perhaps one of its fields, for a message. */
  place(agent: Agent, line: number, field?: string): string {
    const parts = [line > 0 && `line ${line}`, `${this.side} ${quote(this.ids[agent])}`, field && `field "${field}"`];
    return parts.filter(Boolean).join(", ");
  }

  /** @internal Replaces the names in each list by agents of `other`, and reports the unknown and the repeated. */
  resolve(other: SideBuilder): WrittenSide {
    const count = this.ids.length;
    const [from, to, entries] = [this.listFrom.values, this.listTo.values, this.entries.values];
    const agentOfName = other.agentOfName.values;
    const lastListedBy = new Int32Array(other.ids.length).fill(NONE);
    for (let agent = 0; agent < count; agent++) {
      for (let i = from[agent]; i < to[agent]; i++) {
        const listed = agentOfName[entries[i]];
        if (listed === NONE || lastListedBy[listed] === agent) this.reportEntry(agent, other.names[entries[i]], listed);
        else lastListedBy[listed] = agent;
        entries[i] = listed;
      }
      sortTies(entries, this.ranks.values, from[agent], to[agent]);
    }
    const [min, max] = [new Float64Array(this.min), new Float64Array(this.max)];
    if (sumOfMins({ min }) > LIMITS.sumOfMins)
      this.refuse(`${LIMITS.sumOfMins.toExponential()} as the sum of its mins`);
    return { count, ids: this.ids, min, max, from, to, entries: this.entries, ranks: this.ranks };
  }

  private reportEntry(agent: Agent, id: string, listed: Agent): void {
    this.faults.add(
      this.place(agent, this.listLine.values[agent], "preferences"),
      listed === NONE ? `there is no ${quote(id)} on side ${otherSide(this.side)}` : `${quote(id)} is listed twice`,
    );
  }

  /** A bad quota becomes NaN, which no comparison reports a second time. */
  private checkQuota(agent: Agent, field: string, quota: unknown, line: number): number {
    if (typeof quota === "number" && Number.isSafeInteger(quota) && quota >= 0) return Math.abs(quota);
    const fault = Number.isInteger(quota) && Number(quota) > 0 ? "is too large" : "is not a whole number from 0 up";
    this.faults.add(this.place(agent, line, field), `${quote(quota)} ${fault}`);
    return NaN;
  }

  private refuse(limit: string): never {
    this.faults.fail(`side ${this.side}`, `more than ${limit}, which is the limit`);
  }
}
