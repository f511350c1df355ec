import { countedRank, type Matching, type SideName } from "@crsm/core";
import type { RankStatistics } from "./verdict.js";

/** How many ranks, from the best down, are an agent's top choices. */
export const TOP_CHOICES = 3;

export function rankStatistics({ instance, edges }: Matching, sideName: SideName): RankStatistics {
  const { count, agent, max, start, oneWay } = instance[sideName];
  const rankProfile: number[] = [];
  const best = new Int32Array(count);
  const uncounted = new Int32Array(count);
  let [rankSum, counted] = [0, 0];
  for (let i = 0; i < edges.length; i++) {
    const [owner, rank] = [agent[edges[i]], countedRank(instance, sideName, edges[i])];
    if (rank === 0) {
      uncounted[owner]++;
      continue;
    }
    while (rankProfile.length < rank) rankProfile.push(0);
    rankProfile[rank - 1]++;
    rankSum += rank;
    counted++;
    if (best[owner] === 0 || rank < best[owner]) best[owner] = rank;
  }

  const bestRankProfile = rankProfile.map(() => 0);
  const nonResponders = sideName === "a" ? instance.rules?.nonResponders : undefined;
  let [respondents, withoutTopChoice] = [0, 0];
  for (let owner = 0; owner < count; owner++) {
    if (nonResponders?.[owner] === 1 || (uncounted[owner] > 0 && uncounted[owner] >= max[owner])) continue;
    respondents++;
    const listed = start[owner + 1] - start[owner] - uncounted[owner] + oneWay.start[owner + 1] - oneWay.start[owner];
    if (best[owner] > 0) bestRankProfile[best[owner] - 1]++;
    if (best[owner] > TOP_CHOICES || (best[owner] === 0 && max[owner] > 0 && listed > 0)) withoutTopChoice++;
  }
  const [meanRank, worstRank] = [counted > 0 ? rankSum / counted : 0, rankProfile.length];
  return { rankProfile, bestRankProfile, rankSum, meanRank, worstRank, respondents, withoutTopChoice };
}
