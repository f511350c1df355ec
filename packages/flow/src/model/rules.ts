// Every rule, as the limits that it makes. The solvers know a rule by name nowhere else.
import { InputError, type Instance, rulesBeyondLists, type SideName } from "@crsm/core";
import { nest, type Share } from "./nesting.js";

/** Agents of one side, with one limit on their pairs together. */
export interface Union extends Share {
  /** Whether the members compare only their own applicants. */
  readonly hasOwnLists: boolean;
}

/** What limits one end of the pairs, beside each agent's quota. */
export interface SideRules {
  /** No agent is in two. */
  readonly unions?: readonly Union[];
  /** Sets of the other side's agents. Each agent of this side has a limit on its pairs with each set. */
  readonly shares?: readonly Share[];
  /** 1 for each agent that has its min, or nobody. */
  readonly optional?: Uint8Array;
}

export function rulesOf({ rules }: Instance): Record<SideName, SideRules> {
  return {
    a: { shares: rules?.slots },
    b: { unions: rules?.groups, optional: rules?.optional },
  };
}

/** The kinds of rule in a market that no flow can hold, in a user's words. */
export function rulesBeyondFlows(instance: Instance): string[] {
  const { a, b } = rulesOf(instance);
  return [
    b.optional?.includes(1) && "optional B-agents",
    a.shares?.length && nest(a.shares, instance.b.count).crosses.includes(1) && "slots that cross",
  ].filter((kind) => typeof kind === "string");
}

/**
 * - `plain`: the paper's kind, whose only limits are quotas.
 * - `nested`: a flow holds all its limits, and the guarantees carry over.
 * - `general`: the problem is NP-hard, and there may be no relaxed-stable matching.
 */
export type MarketClass = "plain" | "nested" | "general";

export function classify(instance: Instance): MarketClass {
  if (rulesBeyondLists(instance).length === 0) return "plain";
  return rulesBeyondFlows(instance).length === 0 ? "nested" : "general";
}

/** @throws InputError if the market is general, so that `solver` could break one of its rules. */
export function refuseGeneral(instance: Instance, solver: string, advice = "allocate can"): void {
  const kinds = rulesBeyondFlows(instance).join(" or ");
  if (kinds === "") return;
  const message = `${solver} cannot honour this market's ${kinds}; ${advice}`;
  throw new InputError([{ place: "", message, code: "unsupported-rule" }]);
}
