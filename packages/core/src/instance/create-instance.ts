import { quote } from "../text.js";
import { InstanceBuilder } from "./builder.js";
import type { InstanceInput } from "./input.js";
import { type Instance, otherSide, type SideName } from "./instance.js";

/**
 * Validates a market and lays it out for the algorithms. For one with rules, see `createInstanceWithRules`.
 *
 * @throws InputError that lists the faults, each with its agent and field.
 * @example
 * ```js
 * import { createInstance } from "@crsm/core";
 *
 * const instance = createInstance({
 *   a: [{ id: "Ana", max: 2, preferences: ["Algebra", ["Art", "Latin"]] }],
 *   b: [{ id: "Algebra", max: 30 }, { id: "Art" }, { id: "Latin", min: 1 }],
 * });
 * console.log(instance.edgeCount); // => 3
 * ```
 */
export function createInstance(input: InstanceInput): Instance {
  return new InputReader({ version: 1, market: [], a: [], b: [] }).read(input).build();
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const MARKET_FIELDS = ["version", "a", "b"];
const AGENT_FIELDS = ["id", "min", "max", "preferences"];
const WRONG_TYPE = { code: "wrong-type" } as const;

/** The fields that the caller reads, beyond the paper's, and the version that has them. */
interface MoreFields extends Record<"market" | SideName, readonly string[]> {
  readonly version: 1 | 3;
}

/** Trusts no type: the input may come straight from `JSON.parse`. */
export class InputReader {
  private readonly builder = new InstanceBuilder();
  private readonly faults = this.builder.faults;

  constructor(private readonly more: MoreFields) {}

  read(input: unknown): InstanceBuilder {
    if (!isRecord(input))
      return this.faults.fail("", `a market is an object with "a" and "b", not ${quote(input)}`, WRONG_TYPE);
    this.builder.checkVersion(input.version, 0, this.more.version);
    this.checkFields(input, [...MARKET_FIELDS, ...this.more.market], () => "");
    for (const side of ["a", "b"] as const) {
      const agents = input[side];
      if (!Array.isArray(agents))
        this.faults.fail(`field "${side}"`, `expected a list of agents, not ${quote(agents)}`, WRONG_TYPE);
      const fields = [...AGENT_FIELDS, ...this.more[side]];
      for (const [index, agent] of (agents as unknown[]).entries()) this.readAgent(side, agent, index, fields);
    }
    return this.builder;
  }

  private readAgent(side: SideName, input: unknown, index: number, fields: string[]): void {
    if (!isRecord(input))
      return this.faults.add(`${side}[${index}]`, `expected an agent, not ${quote(input)}`, WRONG_TYPE);
    if (typeof input.id !== "string") {
      return this.faults.add(`${side}[${index}], field "id"`, `expected a string, not ${quote(input.id)}`, WRONG_TYPE);
    }
    const builder = this.builder[side];
    const agent = builder.declare(builder.nameOf(input.id), input.min, input.max);
    this.checkFields(input, fields, () => builder.place(agent, 0));
    if (input.preferences === undefined) return;
    this.readList(side, input.preferences, (fault) =>
      this.faults.add(builder.place(agent, 0, "preferences"), fault, WRONG_TYPE),
    );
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
        const hint = this.more.version === 1 ? "; for rules, use createInstanceWithRules" : "";
        this.faults.add(place(), `unknown field ${quote(field)}; the fields are ${known.join(", ")}${hint}`, {
          code: "unknown-field",
        });
      }
    }
  }
}
