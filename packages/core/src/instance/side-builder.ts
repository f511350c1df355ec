import { IntList, sortTies } from "../arrays.js";
import type { Faults } from "../errors.js";
import { quote } from "../text.js";
import { type Agent, LIMITS, NONE, type SideName } from "./instance.js";
import type { WrittenSide } from "./layout.js";

/** A number for an id, given at first sight: a list may name an agent before it is declared. */
export type Name = number;

/** Takes one side's agents and lists as a reader meets them, and checks them. `line` is 0 where there are no lines. */
export class SideBuilder {
  private readonly names: string[] = [];
  private readonly nameOfId = new Map<string, Name>();
  private indexed = 0;
  private idsByPlainForm: Map<string, string> | undefined;
  private readonly agentOfName: IntList;

  // For each agent:
  private readonly nameOfAgent: IntList;
  private readonly listFrom: IntList;
  private readonly listTo: IntList;
  private readonly listLine: IntList;
  /** Most agents repeat the quotas of the one before, so only the changes are kept. */
  private readonly quotas: { from: Agent; min: number; max: number }[] = [{ from: 0, min: 0, max: 1 }];

  private readonly entries: IntList;
  private readonly ranks: IntList;
  private listStart = 0;
  private hasTie = false;

  /** @internal */
  constructor(
    private readonly side: SideName,
    private readonly faults: Faults,
    expectedEntries: number,
  ) {
    const capacity = Math.min(expectedEntries, LIMITS.entries);
    [this.entries, this.ranks] = [0, 1].map(() => new IntList(capacity));
    [this.agentOfName, this.nameOfAgent, this.listFrom, this.listTo, this.listLine] = [0, 1, 2, 3, 4].map(
      () => new IntList(capacity >> 3),
    );
  }

  /** How many agents are declared. */
  get count(): number {
    return this.nameOfAgent.length;
  }

  /** The name of an id of this side. */
  nameOf(id: string): Name {
    const { names, nameOfId } = this;
    for (; this.indexed < names.length; this.indexed++) nameOfId.set(names[this.indexed], this.indexed);
    return nameOfId.get(id) ?? this.addName(id);
  }

  /** A quicker `nameOf`, for an id that the caller knows to be new. */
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
    const agent = this.count;
    this.nameOfAgent.push(name);
    if (this.agentOf(name) === NONE) this.agentOfName.values[name] = agent;
    else
      this.faults.add(this.place(agent, line), "this id is used twice; give each agent its own", {
        code: "repeated-id",
      });

    const least = this.checkQuota(agent, "min", min, line);
    const most = this.checkQuota(agent, "max", max, line);
    if (least > most)
      this.faults.add(this.place(agent, line), `min ${least} is above max ${most}`, { code: "min-above-max" });
    const previous = this.quotas[this.quotas.length - 1];
    if (least !== previous.min || most !== previous.max) this.quotas.push({ from: agent, min: least, max: most });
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

  /** `addEntry` for the first `count` of each array. */
  addEntries(names: Int32Array, ranks: Int32Array, count: number): void {
    if (this.entries.length + count > LIMITS.entries)
      this.refuse(`${LIMITS.entries.toLocaleString("en")} list entries`);
    this.entries.append(names, count);
    this.ranks.append(ranks, count);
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
    const parts = [line > 0 && `line ${line}`, `${this.side} ${quote(this.idOf(agent))}`, field && `field "${field}"`];
    return parts.filter(Boolean).join(", ");
  }

  /** @internal Replaces the names in each list by agents of `other`, and reports the unknown and the repeated. */
  resolve(other: SideBuilder): WrittenSide {
    const { count, quotas } = this;
    const [min, max] = [new Float64Array(count), new Float64Array(count)];
    let sumOfMins = 0;
    quotas.forEach((run, i) => {
      const to = quotas.at(i + 1)?.from ?? count;
      if (run.min > 0) min.fill(run.min, run.from, to);
      max.fill(run.max, run.from, to);
      sumOfMins += run.min * (to - run.from);
    });
    const [start, acceptsAll, ids] = [new Int32Array(count + 1), new Uint8Array(count), new Array<string>(count)];
    const isInOrder = this.resolveAgents(other, start, acceptsAll, ids);
    if (sumOfMins > LIMITS.sumOfMins) this.refuse(`${LIMITS.sumOfMins.toExponential()} as the sum of its mins`);
    // Lists mostly come in the order of their agents, and are copied only if not.
    const [entries, ranks] = [this.entries, this.ranks].map(({ values }) =>
      isInOrder ? values.subarray(0, start[count]) : this.inAgentOrder(values, start),
    );
    const isStrict = !this.hasTie && !acceptsAll.includes(1);
    return { count, ids, min, max, isStrict, lists: { start, entries, ranks }, acceptsAll };
  }

  /** Fills in the three arrays, and tells whether the lists lie where `start` says. */
  private resolveAgents(other: SideBuilder, start: Int32Array, acceptsAll: Uint8Array, ids: string[]): boolean {
    const lastListedBy = new Int32Array(other.names.length).fill(NONE);
    let isInOrder = true;
    for (let agent = 0; agent < ids.length; agent++) {
      const from = this.listFrom.values[agent];
      const to = this.listTo.values[agent];
      ids[agent] = this.idOf(agent);
      if (from === NONE) acceptsAll[agent] = 1;
      else this.resolveList(agent, from, to, other, lastListedBy);
      isInOrder &&= from === to || from === start[agent];
      start[agent + 1] = start[agent] + to - from;
    }
    return isInOrder;
  }

  private resolveList(agent: Agent, from: number, to: number, other: SideBuilder, lastListedBy: Int32Array): void {
    const entries = this.entries.values;
    const agentOf = other.agentOfName.values;
    for (let i = from; i < to; i++) {
      const name = entries[i];
      const listed = agentOf[name];
      if (listed === NONE || lastListedBy[name] === agent) this.reportEntry(agent, other, name);
      lastListedBy[name] = agent;
      entries[i] = listed;
    }
    if (sortTies(entries, this.ranks.values, from, to)) this.hasTie = true;
  }

  private inAgentOrder(values: Int32Array, start: Int32Array): Int32Array {
    const ordered = new Int32Array(start[this.count]);
    this.listFrom
      .view()
      .forEach((from, agent) => ordered.set(values.subarray(from, this.listTo.values[agent]), start[agent]));
    return ordered;
  }

  private idOf(agent: Agent): string {
    return this.names[this.nameOfAgent.values[agent]];
  }

  private reportEntry(agent: Agent, other: SideBuilder, name: Name): void {
    const id = other.names[name];
    const place = this.place(agent, this.listLine.values[agent], "preferences");
    if (other.agentOf(name) !== NONE)
      return this.faults.add(place, `${quote(id)} is listed twice`, { code: "repeated-entry" });
    const twin = other.lookalikeOf(id);
    const hint = twin === undefined ? "" : `; ${quote(twin)} differs from it in letter case, spaces or Unicode form`;
    this.faults.add(place, `there is no ${quote(id)} on side ${other.side}${hint}`, { code: "unknown-id" });
  }

  /** Two ids can look the same in a message, and still differ. */
  private lookalikeOf(id: string): string | undefined {
    const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\s/g, "");
    this.idsByPlainForm ??= new Map(
      Array.from(this.nameOfAgent.view(), (name) => [plain(this.names[name]), this.names[name]]),
    );
    return this.idsByPlainForm.get(plain(id));
  }

  /** A bad quota becomes NaN, which no comparison reports a second time. */
  private checkQuota(agent: Agent, field: string, quota: unknown, line: number): number {
    if (typeof quota === "number" && Number.isSafeInteger(quota) && quota >= 0) return Math.abs(quota);
    const fault = Number.isInteger(quota) && Number(quota) > 0 ? "is too large" : "is not a whole number from 0 up";
    this.faults.add(this.place(agent, line, field), `${quote(quota)} ${fault}`, { code: "bad-quota" });
    return NaN;
  }

  private refuse(limit: string): never {
    this.faults.fail(`side ${this.side}`, `more than ${limit}, which is the limit`, { code: "too-large" });
  }
}
