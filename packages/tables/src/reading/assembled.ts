import {
  type Agent,
  type AgentInput,
  buildWithRules,
  createInstanceWithRules,
  type Instance,
  InstanceBuilder,
  type InstanceInput,
  type LocateAgentRule,
  type LocateRule,
  type SideName,
} from "@crsm/core";
import { editPeople } from "./edits.js";
import type { RankedLists } from "./ranked-lists.js";
import type { Edits } from "./reading.js";

/** A market whose lists are still numbers. Writing out a million names, only to look them up again, is the slow way. */
export class Assembled {
  private written?: InstanceInput;

  constructor(
    /** The agents without their lists, and the rules. */
    readonly outline: InstanceInput,
    readonly lists: Record<SideName, RankedLists>,
    /** The ids by the numbers that the lists use, and those numbers in the order of `outline`. */
    private readonly ids: Record<SideName, readonly string[]>,
    private readonly bAgents: readonly Agent[],
    private readonly edits: Edits,
  ) {}

  get input(): InstanceInput {
    if (this.written) return this.written;
    const { outline, lists, ids } = this;
    const agents = (side: SideName, other: SideName): AgentInput[] =>
      outline[side].map((agent, i) => {
        const preferences = lists[side].tiesOf(i, ids[other]);
        return preferences ? { ...agent, preferences } : agent;
      });
    return (this.written = editPeople({ ...outline, a: agents("a", "b"), b: agents("b", "a") }, this.edits));
  }

  /** @throws InputError if the rules disagree with each other. */
  build(locate: (input: InstanceInput) => [LocateRule, LocateAgentRule]): Instance {
    const { outline, lists, ids, edits } = this;
    if (edits.added ?? edits.withdrawn) return createInstanceWithRules(this.input, ...locate(this.input));
    const builder = new InstanceBuilder(lists.a.entryCount);
    for (const side of ["a", "b"] as const) {
      const own = builder[side];
      for (const id of ids[side]) own.addName(id);
      outline[side].forEach(({ min, max }, i) => {
        const [agent, list] = [own.declare(side === "a" ? i : this.bAgents[i], min, max), lists[side].listOf(i)];
        if (!list) return;
        own.addEntries(list.others, list.ranks, list.others.length);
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
}
