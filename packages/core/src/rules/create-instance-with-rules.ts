import { InputReader, isRecord } from "../instance/create-instance.js";
import type { InstanceInput } from "../instance/input.js";
import type { Instance } from "../instance/instance.js";
import { readScores } from "../scores/read-scores.js";
import { quote } from "../text.js";
import { buildWithRules } from "./build-with-rules.js";
import { AGENT_RULES, type LocateAgentRule, type LocateRule, RULE_FIELDS } from "./rule-reader.js";

const FLAGS = { a: "responded", b: "optional" } as const;

const fieldsOf = (side: "a" | "b"): string[] => [
  FLAGS[side],
  ...Object.values(AGENT_RULES).flatMap((rule) => (rule.side === side ? rule.field : [])),
];

/**
 * `createInstance` for a market that may have scores, or rules such as groups, slots, pins, categories and teams. It
 * stands apart so that a bundle of the paper's algorithms holds none of it. The others give a faulty rule its place.
 *
 * @throws InputError that lists the faults, each with its agent or rule, and field.
 * @example
 * ```js
 * import { createInstanceWithRules } from "@crsm/core";
 *
 * const instance = createInstanceWithRules({
 *   a: [{ id: "Ana", max: 2, preferences: ["Art", "Latin"] }],
 *   b: [{ id: "Art" }, { id: "Latin" }],
 *   slots: [{ id: "Monday", members: ["Art", "Latin"] }],
 * });
 * console.log(instance.rules.slots[0].max); // => 1
 * ```
 */
export function createInstanceWithRules(
  input: InstanceInput,
  locate?: LocateRule,
  locateAgent?: LocateAgentRule,
): Instance {
  const builder = new InputReader({
    version: 3,
    market: RULE_FIELDS,
    a: [...fieldsOf("a"), "scores"],
    b: fieldsOf("b"),
  }).read(input);
  // An agent that could not be declared would put the others' numbers out.
  const scores = builder.a.count === input.a.length ? readScores(builder, input.a) : undefined;
  const agentsWith = (side: "a" | "b", value: boolean): number[] =>
    (input[side] as readonly unknown[]).flatMap((agent, index) => {
      const flag = isRecord(agent) ? agent[FLAGS[side]] : undefined;
      if (flag === undefined || typeof flag === "boolean") return flag === value ? [index] : [];
      const place = `${side} ${quote(input[side][index].id)}, field "${FLAGS[side]}"`;
      builder.faults.add(place, `expected true or false, not ${quote(flag)}`, { code: "wrong-type" });
      return [];
    });
  const ofAgents = Object.entries(AGENT_RULES).map(([rule, { side, field }]) => {
    const values = new Map<number, unknown>();
    (input[side] as readonly unknown[]).forEach((agent, index) => {
      if (isRecord(agent) && agent[field] !== undefined) values.set(index, agent[field]);
    });
    return [rule, values] as const;
  });
  const rules = {
    ...input,
    ...Object.fromEntries(ofAgents),
    scores,
    optional: agentsWith("b", true),
    nonResponders: agentsWith("a", false),
  };
  return buildWithRules(builder, rules, locate, locateAgent);
}
