import {
  accumulate,
  type Agent,
  type AgentInput,
  buildWithRules,
  createInstanceWithRules,
  type Instance,
  InstanceBuilder,
  type InstanceInput,
  LIMITS,
  type Lists,
  type LocateAgentRule,
  type LocateRule,
  type Scores,
  type SideName,
  withOneSidedLists,
} from "@crsm/core";
import { editPeople } from "./edits.js";
import type { RankedLists } from "./ranked-lists.js";
import type { Edits } from "./reading.js";
import type { Scoring } from "./scoring.js";

type Locate = (input: InstanceInput) => [LocateRule, LocateAgentRule];

/** A market whose lists are still numbers. Writing out a million names, only to look them up again, is the slow way. */
export class Assembled {
  private written?: InstanceInput;
  private listsB?: RankedLists;

  constructor(
    /** The agents without their lists, and the rules. */
    readonly outline: InstanceInput,
    /** Where side B only accepts all who list it, its lists are made if they are asked for. */
    private readonly lists: { a: RankedLists; b: RankedLists | (() => RankedLists) },
    /** The ids by the numbers that the lists use, and those numbers in the order of `outline`. */
    private readonly ids: Record<SideName, readonly string[]>,
    private readonly bAgents: readonly Agent[],
    private readonly edits: Edits,
    private readonly scoring?: Scoring,
  ) {}

  listsOf(side: SideName): RankedLists {
    const { a, b } = this.lists;
    return side === "a" ? a : (this.listsB ??= typeof b === "function" ? b() : b);
  }

  get input(): InstanceInput {
    if (this.written) return this.written;
    const { outline, ids } = this;
    const agents = (side: SideName, other: SideName): AgentInput[] =>
      outline[side].map((agent, i) => {
        const preferences = this.listsOf(side).tiesOf(i, ids[other]);
        return preferences ? { ...agent, preferences } : agent;
      });
    return (this.written = editPeople({ ...outline, a: agents("a", "b"), b: agents("b", "a") }, this.edits));
  }

  /** @throws InputError if the rules disagree with each other. */
  build(locate: Locate): Instance {
    const { edits, scoring } = this;
    const { scores, ...lists } = this.lists.a.flatten(scoring?.scoreOf);
    const isEdited = (edits.added ?? edits.withdrawn) !== undefined;
    const instance = isEdited
      ? createInstanceWithRules(this.input, ...locate(this.input))
      : this.isOneSided()
        ? withOneSidedLists(this.buildWith({}, locate), this.renumbered(lists))
        : this.buildWith({ a: lists, b: this.listsOf("b").flatten() }, locate);
    if (!scores) return instance;
    const kept = isEdited ? this.scoresOf(instance.a.ids, scores) : scores;
    return { ...instance, scores: { ...kept, areImplied: true } };
  }

  private isOneSided(): boolean {
    const { outline, lists, ids } = this;
    const { a, together, groups = [], pinned = [] } = outline;
    if (typeof lists.b !== "function" || lists.a.entryCount === 0 || lists.a.entryCount > LIMITS.entries) return false;
    if (together ?? a.some(({ responded, size }) => responded === false || size)) return false;
    const [numberA, numberB] = [ids.a, ids.b].map(
      (all) => new Map(pinned.length > 0 ? all.map((id, i) => [id, i]) : []),
    );
    return (
      groups.every(({ preferences }) => !preferences) &&
      pinned.every((pin) => lists.a.listOf(numberA.get(pin.a) ?? -1)?.includes(numberB.get(pin.b) ?? -1))
    );
  }

  /** Names each B-agent by its place in `outline`. */
  private renumbered(lists: Lists): Lists {
    if (this.bAgents.every((agent, i) => agent === i)) return lists;
    const placeOf = new Int32Array(this.ids.b.length);
    this.bAgents.forEach((agent, i) => (placeOf[agent] = i));
    return { ...lists, entries: lists.entries.map((agent) => placeOf[agent]) };
  }

  private buildWith(lists: Partial<Record<SideName, Lists>>, locate: Locate): Instance {
    const { outline, ids } = this;
    const builder = new InstanceBuilder(lists.a?.entries.length);
    for (const side of ["a", "b"] as const) {
      const [own, flat] = [builder[side], lists[side]];
      for (const id of ids[side]) own.addName(id);
      outline[side].forEach(({ min, max }, i) => {
        const agent = own.declare(side === "a" ? i : this.bAgents[i], min, max);
        if (!flat || !this.listsOf(side).listOf(i)) return;
        const [from, to] = [flat.start[i], flat.start[i + 1]];
        own.addEntries(flat.entries.subarray(from, to), flat.ranks.subarray(from, to), to - from);
        own.endList(agent);
      });
    }
    const optional = outline.b.flatMap((agent, i) => (agent.optional ? i : []));
    const nonResponders = outline.a.flatMap((agent, i) => (agent.responded === false ? i : []));
    const given = (side: SideName, field: keyof AgentInput): Map<Agent, unknown> =>
      new Map(outline.version === 3 ? outline[side].flatMap((it, i) => (field in it ? [[i, it[field]]] : [])) : []);
    const ofAgents = { size: given("a", "size"), friends: given("a", "friends"), ownLimits: given("b", "categories") };
    return buildWithRules(builder, { ...outline, ...ofAgents, optional, nonResponders }, ...locate(outline));
  }

  /** The scores of those who take part after the edits. Whoever was added has none. */
  private scoresOf(ids: readonly string[], { start, values }: Scores): Scores {
    const before = new Map(this.outline.a.map(({ id }, i) => [id, values.subarray(start[i], start[i + 1])]));
    const lists = ids.map((id) => before.get(id) ?? []);
    const starts = accumulate(Int32Array.from([0, ...lists.map(({ length }) => length)]));
    const kept = new Float64Array(starts[ids.length]);
    lists.forEach((list, agent) => kept.set(list, starts[agent]));
    return { start: starts, values: kept };
  }
}
