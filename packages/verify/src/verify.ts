import { isClassical, largestSize, type Matching, type SideName } from "@crsm/core";
import { countBlocking, listBlocking } from "./blocking.js";
import { type Position, positionsIn } from "./position.js";
import { provenShortages, shortfall } from "./shortages.js";
import type { BlockingPair, DeficientAgent, OverQuota, SideReport, Verdict } from "./verdict.js";

/** Judges any matching, whoever made it, from the instance and the pairs alone. */
export function verify(matching: Matching): Verdict {
  const { instance, size } = matching;
  const positions = positionsIn(matching);
  const violations = [...matching.strays, ...overQuota(positions.a, "a"), ...overQuota(positions.b, "b")];
  const valid = violations.length === 0;

  const a = reportSide(matching, positions.a, "a");
  const b = reportSide(matching, positions.b, "b");
  const deficiency = a.deficiency + b.deficiency;
  // One matching reaches the least deficiency of both sides at once (Mendelsohn and Dulmage).
  const minimumDeficiency = a.minimumDeficiency + b.minimumDeficiency;
  const critical = valid && deficiency === minimumDeficiency;

  const counts = countBlocking(positions);
  const stable = valid && counts.all === 0;
  let blocking: BlockingPair[] | undefined;
  return {
    valid,
    size,
    // With strict lists and no lower quotas, all stable matchings have one size (the rural hospitals theorem).
    sizeBound: stable && isClassical(instance) ? size : largestSize(instance, matching.edges),
    deficiency,
    minimumDeficiency,
    critical,
    blockingPairs: counts.all,
    unjustifiedPairs: counts.unjustified,
    stable,
    relaxedStable: valid && counts.unjustified === 0,
    stronglyRelaxedStable: critical && counts.harmless === 0,
    violations,
    a,
    b,
    get blocking() {
      return (blocking ??= listBlocking(positions));
    },
  };
}

function overQuota({ side: { count, ids, max }, load }: Position, side: SideName): OverQuota[] {
  const over: OverQuota[] = [];
  for (let agent = 0; agent < count; agent++) {
    if (load[agent] <= max[agent]) continue;
    over.push({ reason: "over-quota", side, id: ids[agent], matched: load[agent], max: max[agent] });
  }
  return over;
}

function reportSide(matching: Matching, { side, load, best, worst }: Position, sideName: SideName): SideReport {
  const deficient: DeficientAgent[] = [];
  let [placed, worstRank] = [0, 0];
  for (let agent = 0; agent < side.count; agent++) {
    if (load[agent] > 0) placed++;
    if (worst[agent] > worstRank) worstRank = worst[agent];
    if (load[agent] < side.min[agent])
      deficient.push({ id: side.ids[agent], matched: load[agent], min: side.min[agent] });
  }
  const rankProfile = new Array<number>(worstRank).fill(0);
  for (let i = 0; i < matching.edges.length; i++) rankProfile[side.rank[matching.edges[i]] - 1]++;
  const bestRankProfile = new Array<number>(worstRank).fill(0);
  for (let agent = 0; agent < side.count; agent++) if (load[agent] > 0) bestRankProfile[best[agent] - 1]++;

  const shortages = provenShortages(matching, sideName);
  const unsatisfied = deficient.reduce((sum, { matched, min }) => sum + 1 - matched / min, 0);
  return {
    placed,
    rankProfile,
    bestRankProfile,
    deficiency: deficient.reduce((sum, { matched, min }) => sum + min - matched, 0),
    minimumDeficiency: shortfall(shortages),
    deficient,
    shortages,
    satisfactionRatio: side.count === 0 ? 1 : 1 - unsatisfied / side.count,
  };
}
