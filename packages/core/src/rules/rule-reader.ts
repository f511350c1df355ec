import type { CellAddress, Faults } from "../errors.js";
import type { FaultCode } from "../fault-codes.js";
import { isRecord } from "../instance/create-instance.js";
import { type Agent, findAgent, type Instance, NONE, type SideName, type Slot } from "../instance/instance.js";
import { quote } from "../text.js";

export const RULE_FIELDS = ["groups", "slots", "pinned", "forbidden", "categories", "apart", "together"] as const;
export type RuleField = (typeof RULE_FIELDS)[number];

/** The rules that stand with an agent: its side, and the name of its field there. */
export const AGENT_RULES = {
  size: { side: "a", field: "size" },
  friends: { side: "a", field: "friends" },
  ownLimits: { side: "b", field: "categories" },
} as const;
type AgentField = keyof typeof AGENT_RULES;

/** The fields of instance JSON, not yet checked. Those of agents are given by agent. */
export type WrittenFields = Partial<
  Readonly<Record<RuleField, unknown> & Record<AgentField, ReadonlyMap<Agent, unknown>>>
>;

/** Tells where a rule was written, such as `line 12` or a table's row. `index` is its place in its list. */
export type LocateRule = (field: RuleField, index: number) => { place: string; cell?: CellAddress } | undefined;

/** The same for a rule that stands with an agent. */
export type LocateAgentRule = (rule: AgentField, agent: Agent) => ReturnType<LocateRule>;

/** Reports a fault of one rule. */
export type Report = (code: FaultCode, message: string, field?: string) => void;

/** The agents of a list in their order, and the rank of each. */
export interface RankedAgents {
  readonly agents: Agent[];
  readonly ranks: number[];
}

export interface WrittenLimit extends Slot {
  readonly preferences?: readonly (string | readonly string[])[];
  /** The A-agents in `preferences`. */
  readonly ranking?: RankedAgents;
  readonly report: Report;
}

export interface WrittenPair {
  readonly a: Agent;
  readonly b: Agent;
  readonly report: Report;
}

const FIELDS = {
  groups: ["id", "members", "min", "max", "preferences"],
  slots: ["id", "members", "min", "max"],
  pinned: ["a", "b"],
  forbidden: ["a", "b"],
  categories: ["id", "members", "min", "max", "optional"],
};

type Read<T, Rule = Record<string, unknown>> = (rule: Rule, report: Report) => T;

/** Checks each rule by itself, and looks up its agents. Trusts no type: rules may come straight from `JSON.parse`. */
export class RuleReader {
  private listCount = 0;
  /** For each agent, the last list that named it, counted from 1. */
  private readonly lastList: Partial<Record<SideName, Int32Array>> = {};

  constructor(
    readonly instance: Instance,
    private readonly faults: Faults,
    private readonly locate?: LocateRule,
    private readonly locateAgent?: LocateAgentRule,
  ) {}

  limits(field: "groups" | "slots", list: unknown): WrittenLimit[] {
    return this.named(field, list, (rule, report) => {
      const { id, members, preferences } = rule;
      const min = readBound(rule, "min", report) ?? 0;
      const max = readBound(rule, "max", report) ?? (field === "groups" ? Infinity : 1);
      if (min > max) report("min-above-max", `min ${min} is above max ${max}`);
      const limit = { id: String(id), min, max, members: this.list("b", members, "members", report).agents };
      if (preferences === undefined || field === "slots") return { ...limit, report };
      const ranking = this.list("a", preferences, "preferences", report);
      return { ...limit, report, ranking, preferences: preferences as WrittenLimit["preferences"] };
    });
  }

  /** A pair that is given twice counts once. */
  pairs(field: "pinned" | "forbidden", list: unknown): Map<number, WrittenPair> {
    const pairs = this.objects(field, list, (rule, report) => ({
      a: this.agent("a", rule.a, "a", report),
      b: this.agent("b", rule.b, "b", report),
      report,
    }));
    const known = pairs.filter(({ a, b }) => a !== NONE && b !== NONE);
    return new Map(known.map((pair) => [pairKey(this.instance, pair.a, pair.b), pair]));
  }

  /** Rules that are plain lists of A-agents. */
  lists(field: "apart" | "together", lists: unknown): { members: Agent[]; report: Report }[] {
    return this.each(field, lists, (list, report) => [
      { members: this.list("a", list, undefined, report).agents, report },
    ]);
  }

  /** Rules that each have an id of their own. */
  named<T>(field: keyof typeof FIELDS, list: unknown, read: Read<T>): T[] {
    const ids = new Set<unknown>();
    return this.objects(field, list, (rule, report) => {
      if (typeof rule.id !== "string") report("wrong-type", `expected a string, not ${quote(rule.id)}`, "id");
      else if (ids.has(rule.id)) report("repeated-id", "this id is used twice; give each its own");
      ids.add(rule.id);
      return read(rule, report);
    });
  }

  ofAgents<T>(
    rule: AgentField,
    written: ReadonlyMap<Agent, unknown> | undefined,
    read: (value: unknown, report: Report, agent: Agent) => T,
  ): { agent: Agent; value: T; report: Report }[] {
    const { side, field } = AGENT_RULES[rule];
    return Array.from(written ?? [], ([agent, value]) => {
      const report = this.reporter(
        () => this.locateAgent?.(rule, agent),
        () => `${side} ${quote(this.instance[side].ids[agent])}, field "${field}"`,
      );
      return { agent, value: read(value, report, agent), report };
    });
  }

  private objects<T>(field: keyof typeof FIELDS, list: unknown, read: Read<T>): T[] {
    return this.each(field, list, (rule, report) => {
      if (isRecord(rule)) checkFields(rule, FIELDS[field], report);
      else report("wrong-type", `expected an object, not ${quote(rule)}`);
      return isRecord(rule) ? [read(rule, report)] : [];
    });
  }

  private each<T>(field: RuleField, list: unknown, read: Read<T[], unknown>): T[] {
    if (list === undefined) return [];
    if (!Array.isArray(list)) {
      this.faults.add(`field "${field}"`, `expected a list, not ${quote(list)}`, { code: "wrong-type" });
      return [];
    }
    return list.flatMap((rule: unknown, index) =>
      read(
        rule,
        this.reporter(
          () => this.locate?.(field, index),
          () => nameOf(field, rule, index),
        ),
      ),
    );
  }

  private reporter(locate: () => ReturnType<LocateRule>, name: () => string): Report {
    return (code, message, within) => {
      const { place = "", cell } = locate() ?? {};
      const parts = [place, name(), within && `field "${within}"`];
      this.faults.add(parts.filter(Boolean).join(", "), message, { code, ...(cell && { cell }) });
    };
  }

  /** Only preferences may hold ties. */
  list(side: SideName, list: unknown, field: string | undefined, report: Report): RankedAgents {
    const found: RankedAgents = { agents: [], ranks: [] };
    if (!Array.isArray(list)) {
      report("wrong-type", `expected a list, not ${quote(list)}`, field);
      return found;
    }
    const lastList = (this.lastList[side] ??= new Int32Array(this.instance[side].count));
    const number = ++this.listCount;
    list.forEach((entry: unknown, index) => {
      for (const id of Array.isArray(entry) && field === "preferences" ? (entry as unknown[]) : [entry]) {
        const agent = this.agent(side, id, field, report);
        if (agent === NONE) continue;
        if (lastList[agent] === number) {
          report("repeated-entry", `${quote(id)} is listed twice`, field);
          continue;
        }
        lastList[agent] = number;
        found.agents.push(agent);
        found.ranks.push(index + 1);
      }
    });
    return found;
  }

  private agent(side: SideName, id: unknown, field: string | undefined, report: Report): Agent {
    const agent = typeof id === "string" ? findAgent(this.instance[side], id) : NONE;
    if (typeof id !== "string") report("wrong-type", `expected an id as a string, not ${quote(id)}`, field);
    else if (agent === NONE) report("unknown-id", `there is no ${quote(id)} on side ${side}`, field);
    return agent;
  }
}

export function pairKey({ b }: Instance, agentA: Agent, agentB: Agent): number {
  return agentA * b.count + agentB;
}

export function checkFields(rule: Record<string, unknown>, known: readonly string[], report: Report): void {
  for (const name of Object.keys(rule))
    if (!known.includes(name))
      report("unknown-field", `unknown field ${quote(name)}; the fields are ${known.join(", ")}`);
}

export function readBound(rule: Record<string, unknown>, field: string, report: Report): number | undefined {
  const bound = rule[field];
  if (bound === undefined) return undefined;
  if (typeof bound === "number" && Number.isSafeInteger(bound) && bound >= 0) return Math.abs(bound);
  report("bad-quota", `${quote(bound)} is not a whole number from 0 up`, field);
  return NaN;
}

function nameOf(field: RuleField, rule: unknown, index: number): string {
  const { id, a, b } = isRecord(rule) ? rule : ({} as Record<string, unknown>);
  if (typeof id === "string" && field.endsWith("s")) return `${field.replace(/ies$/, "ys").slice(0, -1)} ${quote(id)}`;
  if (typeof a === "string" && typeof b === "string") return `${field} pair ${quote(a)} and ${quote(b)}`;
  const isList = Array.isArray(rule) && typeof rule[0] === "string" && !Object.hasOwn(FIELDS, field);
  return isList ? `the list of ${quote(rule[0])} in "${field}"` : `${field}[${index}]`;
}
