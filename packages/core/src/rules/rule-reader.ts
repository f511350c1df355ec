import type { CellAddress, Faults } from "../errors.js";
import type { FaultCode } from "../fault-codes.js";
import { isRecord } from "../instance/create-instance.js";
import { type Agent, findAgent, type Instance, NONE, type SideName, type Slot } from "../instance/instance.js";
import { quote } from "../text.js";

export const RULE_FIELDS = ["groups", "slots", "pinned", "forbidden"] as const;
export type RuleField = (typeof RULE_FIELDS)[number];

/** Tells where a rule was written, such as `line 12` or a table's row. `index` is its place in its list. */
export type LocateRule = (field: RuleField, index: number) => { place: string; cell?: CellAddress } | undefined;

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
};

/** Checks each rule by itself, and looks up its agents. Trusts no type: rules may come straight from `JSON.parse`. */
export class RuleReader {
  private listCount = 0;
  /** For each agent, the last list that named it, counted from 1. */
  private readonly lastList: Partial<Record<SideName, Int32Array>> = {};

  constructor(
    private readonly instance: Instance,
    private readonly faults: Faults,
    private readonly locate?: LocateRule,
  ) {}

  limits(field: "groups" | "slots", list: unknown): WrittenLimit[] {
    const ids = new Set<unknown>();
    return this.each(field, list, (rule, report) => {
      const { id, members, preferences } = rule;
      if (typeof id !== "string") report("wrong-type", `expected a string, not ${quote(id)}`, "id");
      else if (ids.has(id)) report("repeated-id", "this id is used twice; give each its own");
      ids.add(id);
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
    const pairs = this.each(field, list, (rule, report) => ({
      a: this.agent("a", rule.a, "a", report),
      b: this.agent("b", rule.b, "b", report),
      report,
    }));
    const known = pairs.filter(({ a, b }) => a !== NONE && b !== NONE);
    return new Map(known.map((pair) => [pairKey(this.instance, pair.a, pair.b), pair]));
  }

  private each<T>(field: RuleField, list: unknown, read: (rule: Record<string, unknown>, report: Report) => T): T[] {
    if (list === undefined) return [];
    if (!Array.isArray(list)) {
      this.faults.add(`field "${field}"`, `expected a list, not ${quote(list)}`, { code: "wrong-type" });
      return [];
    }
    return list.flatMap((rule: unknown, index) => {
      const report: Report = (code, message, within) => {
        const { place = "", cell } = this.locate?.(field, index) ?? {};
        const parts = [place, nameOf(field, rule, index), within && `field "${within}"`];
        this.faults.add(parts.filter(Boolean).join(", "), message, { code, ...(cell && { cell }) });
      };
      if (!isRecord(rule)) {
        report("wrong-type", `expected an object, not ${quote(rule)}`);
        return [];
      }
      for (const name of Object.keys(rule)) {
        if (FIELDS[field].includes(name)) continue;
        report("unknown-field", `unknown field ${quote(name)}; the fields are ${FIELDS[field].join(", ")}`);
      }
      return [read(rule, report)];
    });
  }

  /** Only preferences may hold ties. */
  private list(side: SideName, list: unknown, field: string, report: Report): RankedAgents {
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

  private agent(side: SideName, id: unknown, field: string, report: Report): Agent {
    const agent = typeof id === "string" ? findAgent(this.instance[side], id) : NONE;
    if (typeof id !== "string") report("wrong-type", `expected an id as a string, not ${quote(id)}`, field);
    else if (agent === NONE) report("unknown-id", `there is no ${quote(id)} on side ${side}`, field);
    return agent;
  }
}

export function pairKey({ b }: Instance, agentA: Agent, agentB: Agent): number {
  return agentA * b.count + agentB;
}

function readBound(rule: Record<string, unknown>, field: string, report: Report): number | undefined {
  const bound = rule[field];
  if (bound === undefined) return undefined;
  if (typeof bound === "number" && Number.isSafeInteger(bound) && bound >= 0) return Math.abs(bound);
  report("bad-quota", `${quote(bound)} is not a whole number from 0 up`, field);
  return NaN;
}

function nameOf(field: RuleField, rule: unknown, index: number): string {
  const { id, a, b } = isRecord(rule) ? rule : ({} as Record<string, unknown>);
  if (typeof id === "string" && field.endsWith("s")) return `${field.slice(0, -1)} ${quote(id)}`;
  if (typeof a === "string" && typeof b === "string") return `${field} pair ${quote(a)} and ${quote(b)}`;
  return `${field}[${index}]`;
}
