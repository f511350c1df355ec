import { type Matching, rulesBeyondLists, type SideName } from "@crsm/core";
import { countBlocking, listBlocking, someBlocking } from "./blocking.js";
import type { SideFacts } from "./judgement.js";
import { isQuota } from "./limits.js";
import { judgeByQuotas } from "./quotas/judge.js";
import { rankStatistics } from "./rank-statistics.js";
import { judgeUnderRules } from "./rules/judge.js";
import { criticalityOf } from "./rules/least-deficiency.js";
import { scoreStatistics } from "./score-statistics.js";
import { shortfall } from "./shortages.js";
import type { BlockingPair, SideReport, Verdict } from "./verdict.js";
import { strayPairs } from "./violations.js";
import { wellFormed } from "./well-formed.js";

/**
 * Judges any matching, whoever made it, from the instance and the pairs alone.
 *
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { verify } from "@crsm/verify";
 *
 * const instance = createInstance({
 *   a: [{ id: "Ana", preferences: ["Art", "Latin"] }],
 *   b: [{ id: "Art" }, { id: "Latin", min: 1 }],
 * });
 * const verdict = verify(createMatching(instance, [{ a: "Ana", b: "Art" }]));
 * console.log(verdict.stable, verdict.criticality, verdict.minimumDeficiency); // => true not-critical 0
 * ```
 */
export function verify(given: Matching): Verdict {
  const matching = wellFormed(given);
  const { instance, size } = matching;
  const judgement = rulesBeyondLists(instance).length > 0 ? judgeUnderRules(matching) : judgeByQuotas(matching);
  const { brokenRules, cancelled, groups, reached, criticalityAmongRunning, wishes, ends } = judgement;
  const violations = [...strayPairs(matching), ...judgement.overLimits];
  const valid = violations.length + brokenRules.length === 0;

  const [a, b] = [reportSide(matching, "a", judgement.a), reportSide(matching, "b", judgement.b)];
  const deficiency = a.deficiency + b.deficiency;
  const minimumDeficiency = a.minimumDeficiency + b.minimumDeficiency;
  const criticality = valid ? criticalityOf(deficiency, minimumDeficiency, reached) : "not-critical";
  const critical = criticality === "critical";

  const counts = countBlocking(ends);
  const stable = valid && counts.all === 0;
  let isStrong: boolean | undefined;
  let blocking: BlockingPair[] | undefined;
  return {
    valid,
    size,
    sizeBound: judgement.sizeBound(stable),
    deficiency,
    minimumDeficiency,
    critical,
    criticality,
    ...(criticalityAmongRunning && { criticalityAmongRunning: valid ? criticalityAmongRunning : "not-critical" }),
    ...(reached < deficiency && { betterDeficiency: reached }),
    blockingPairs: counts.all,
    unjustifiedPairs: counts.unjustified,
    stable,
    relaxedStable: valid && counts.unjustified === 0,
    violations,
    brokenRules,
    cancelled,
    groups,
    ...(wishes && { wishes }),
    ...(instance.scores && { scores: scoreStatistics(matching) }),
    a,
    b,
    get stronglyRelaxedStable() {
      return (isStrong ??= critical && (stable || !someBlocking(ends, judgement.isHarmless)));
    },
    get blocking() {
      return (blocking ??= listBlocking(ends));
    },
  };
}

function reportSide(matching: Matching, side: SideName, { load, deficient, shortages }: SideFacts): SideReport {
  let placed = 0;
  for (let agent = 0; agent < load.length; agent++) if (load[agent] > 0) placed++;
  const agents = deficient.filter(isQuota);
  const unsatisfied = agents.reduce((sum, { matched, min }) => sum + 1 - matched / min, 0);
  return {
    placed,
    ...rankStatistics(matching, side),
    deficiency: deficient.reduce((sum, { matched, min }) => sum + min - matched, 0),
    minimumDeficiency: shortfall(shortages),
    deficient,
    shortages,
    satisfactionRatio: load.length === 0 ? 1 : 1 - unsatisfied / load.length,
  };
}
