import type { Guarantee, Pair } from "@crsm/core";
import type { Link, Oracle } from "./oracle.js";
import { isPopular } from "./voting.js";

/** What a solver can be held to: a guarantee, or the invariant that gives 2/3 and shows faults far sooner. */
export type Property = Guarantee | "path-invariant";

/** Says how a matching breaks the property, or nothing if it has it. */
type Check = (oracle: Oracle, matching: Link[], properties: readonly Property[]) => string | undefined;

function first(links: Link[], fault: string): string | undefined {
  return links.length > 0 ? `(${links[0].a}, ${links[0].b}) ${fault}` : undefined;
}

function largest(matchings: Link[][]): number {
  return matchings.reduce((size, matching) => Math.max(size, matching.length), 0);
}

const checks: Record<Property, Check> = {
  stable: (oracle, matching) => first(oracle.blockingPairs(matching), "blocks it"),
  "relaxed-stable": (oracle, matching) => first(oracle.unjustifiedPairs(matching), "blocks it, unjustified"),
  "path-invariant": (oracle, matching) => first(oracle.dangerousPairs(matching), "breaks the path invariant"),
  critical: (oracle, matching) => (oracle.isCritical(matching) ? undefined : "another matching is less deficient"),
  "two-thirds"(oracle, matching, properties) {
    const rivals = properties.includes("critical")
      ? oracle.criticalRelaxedStableMatchings()
      : oracle.allMatchings().filter((rival) => oracle.blockingPairs(rival).length === 0);
    const best = largest(rivals);
    return 3 * matching.length >= 2 * best ? undefined : `its size is ${matching.length} where ${best} is possible`;
  },
  popular(oracle, matching) {
    if (!isPopular(oracle, matching)) return "another critical matching wins a vote against it";
    const larger = oracle.criticalMatchings().filter((rival) => rival.length > matching.length);
    return larger.some((rival) => isPopular(oracle, rival)) ? "a larger popular critical matching exists" : undefined;
  },
};

export interface Breach {
  readonly property: Property | "valid";
  readonly reason: string;
}

export function findBreach(
  oracle: Oracle,
  pairs: readonly Pair[],
  properties: readonly Property[],
): Breach | undefined {
  const matching = oracle.matchingOf(pairs);
  if (!matching) return { property: "valid", reason: "the pairs are no matching of this market" };
  for (const property of properties) {
    const reason = checks[property](oracle, matching, properties);
    if (reason !== undefined) return { property, reason };
  }
  return undefined;
}

export function isProperty(name: string): name is Property {
  return Object.hasOwn(checks, name);
}
