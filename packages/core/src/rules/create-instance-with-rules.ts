import { InputReader, isRecord } from "../instance/create-instance.js";
import type { InstanceInput } from "../instance/input.js";
import type { Instance } from "../instance/instance.js";
import { quote } from "../text.js";
import { buildWithRules } from "./build-with-rules.js";
import { type LocateRule, RULE_FIELDS } from "./rule-reader.js";

const FLAGS = { a: "responded", b: "optional" } as const;

/**
 * `createInstance` for a market that may have rules: groups, slots, optional B-agents, pinned and forbidden pairs. It
 * stands apart so that a bundle of the paper's algorithms holds none of it. `locate` gives a faulty rule its place.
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
export function createInstanceWithRules(input: InstanceInput, locate?: LocateRule): Instance {
  const builder = new InputReader({ version: 2, market: RULE_FIELDS, a: [FLAGS.a], b: [FLAGS.b] }).read(input);
  const agentsWith = (side: "a" | "b", value: boolean): number[] =>
    (input[side] as readonly unknown[]).flatMap((agent, index) => {
      const flag = isRecord(agent) ? agent[FLAGS[side]] : undefined;
      if (flag === undefined || typeof flag === "boolean") return flag === value ? [index] : [];
      const place = `${side} ${quote(input[side][index].id)}, field "${FLAGS[side]}"`;
      builder.faults.add(place, `expected true or false, not ${quote(flag)}`, { code: "wrong-type" });
      return [];
    });
  const rules = { ...input, optional: agentsWith("b", true), nonResponders: agentsWith("a", false) };
  return buildWithRules(builder, rules, locate);
}
