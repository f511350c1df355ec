import { quote } from "../text.js";
import { InstanceBuilder } from "./builder.js";
import type { InstanceInput } from "./input.js";
import { type Instance, otherSide, type SideName } from "./instance.js";

/**
 * Validates a market and lays it out for the algorithms.
 *
 * @throws InputError that lists the faults, each with its agent and field.
 */
export function createInstance(input: InstanceInput): Instance {
  return new InputReader().read(input);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const MARKET_FIELDS = ["version", "a", "b"];
const AGENT_FIELDS = ["id", "min", "max", "preferences"];

/** Trusts no type: the input may come straight from `JSON.parse`. */
class InputReader {
  private readonly builder = new InstanceBuilder();
  private readonly faults = this.builder.faults;

  read(input: unknown): Instance {
    if (!isRecord(input)) return this.faults.fail("", `a market is an object with "a" and "b", not ${quote(input)}`);
    this.builder.checkVersion(input.version);
    this.checkFields(input, MARKET_FIELDS, () => "");
    for (const side of ["a", "b"] as const) {
      const agents = input[side];
      if (!Array.isArray(agents))
        this.faults.fail(`field "${side}"`, `expected a list of agents, not ${quote(agents)}`);
      for (const [index, agent] of (agents as unknown[]).entries()) this.readAgent(side, agent, index);
    }
    return this.builder.build();
  }

  private readAgent(side: SideName, input: unknown, index: number): void {
    if (!isRecord(input)) return this.faults.add(`${side}[${index}]`, `expected an agent, not ${quote(input)}`);
    if (typeof input.id !== "string") {
      return this.faults.add(`${side}[${index}], field "id"`, `expected a string, not ${quote(input.id)}`);
    }
    const builder = this.builder[side];
    const agent = builder.declare(builder.nameOf(input.id), input.min, input.max);
    this.checkFields(input, AGENT_FIELDS, () => builder.place(agent, 0));
    if (input.preferences === undefined) return;
    this.readList(side, input.preferences, (fault) => this.faults.add(builder.place(agent, 0, "preferences"), fault));
    builder.endList(agent);
  }

  private readList(side: SideName, list: unknown, report: (fault: string) => void): void {
    if (!Array.isArray(list)) return report(`expected a list, not ${quote(list)}`);
    const add = (id: unknown, rank: number): void => {
      if (typeof id === "string") this.builder[side].addEntry(this.builder[otherSide(side)].nameOf(id), rank);
      else report(`expected an id as a string, not ${quote(id)}`);
    };
    for (let rank = 1; rank <= list.length; rank++) {
      const entry: unknown = list[rank - 1];
      if (Array.isArray(entry)) for (const id of entry) add(id, rank);
      else add(entry, rank);
    }
  }

  private checkFields(input: Record<string, unknown>, known: string[], place: () => string): void {
    for (const field of Object.keys(input)) {
      if (!known.includes(field)) {
        this.faults.add(place(), `unknown field ${quote(field)}; the fields are ${known.join(", ")}`);
      }
    }
  }
}
