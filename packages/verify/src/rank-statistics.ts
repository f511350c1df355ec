import { countedRank, type Matching, type Side, type SideName } from "@crsm/core";
import type { RankStatistics } from "./verdict.js";

/** How many ranks, from the best down, are an agent's top choices. */
const TOP_CHOICES = 3;

export function rankStatistics({ instance, edges }: Matching, sideName: SideName): RankStatistics {
  const side = instance[sideName];
  const rankOf = instance.rules ? side.rank.map((_, edge) => countedRank(instance, sideName, edge)) : side.rank;
  const { ranks, worstRank, best, uncounted } = tally(side, edges, rankOf);
  const size = sideName === "a" ? instance.rules?.people?.size : undefined;
  const rankProfile = profileOf(ranks, worstRank, size && edges.map((edge) => size[side.agent[edge]]));
  const rankSum = rankProfile.reduce((sum, count, index) => sum + count * (index + 1), 0);
  const counted = rankProfile.reduce((sum, count) => sum + count, 0);

  const nonResponders = sideName === "a" ? instance.rules?.nonResponders : undefined;
  return {
    rankProfile,
    bestRankProfile: profileOf(best, worstRank),
    rankSum,
    meanRank: counted > 0 ? rankSum / counted : 0,
    worstRank,
    ...countAgents(side, best, uncounted, nonResponders),
  };
}

interface Tally {
  /** Each pair's rank, or 0 if it does not count. */
  readonly ranks: Int32Array;
  worstRank: number;
  /** Each agent's best rank, or 0, and how many of its pairs do not count. */
  readonly best: Int32Array;
  readonly uncounted: Int32Array;
}

function tally({ count, agent }: Side, edges: Int32Array, rankOf: Int32Array): Tally {
  const [ranks, best, uncounted] = [edges.length, count, count].map((length) => new Int32Array(length));
  const result = { ranks, worstRank: 0, best, uncounted };
  for (let i = 0; i < edges.length; i++) {
    const owner = agent[edges[i]];
    const rank = (ranks[i] = rankOf[edges[i]]);
    if (rank > result.worstRank) result.worstRank = rank;
    if (rank === 0) uncounted[owner]++;
    else if (rank < best[owner] || best[owner] === 0) best[owner] = rank;
  }
  return result;
}

/** Rank 0 does not count. */
function profileOf(ranks: Int32Array, worst: number, times?: Int32Array): number[] {
  const counts = new Int32Array(worst + 1);
  for (let i = 0; i < ranks.length; i++) counts[ranks[i]] += times ? times[i] : 1;
  return Array.from(counts.subarray(1));
}

function countAgents(
  { count, max, start, oneWay }: Side,
  best: Int32Array,
  uncounted: Int32Array,
  nonResponders: Uint8Array | undefined,
): Pick<RankStatistics, "respondents" | "withoutTopChoice"> {
  const counts = { respondents: 0, withoutTopChoice: 0 };
  for (let agent = 0; agent < count; agent++) {
    if (nonResponders?.[agent] === 1 || (uncounted[agent] > 0 && uncounted[agent] >= max[agent])) continue;
    counts.respondents++;
    const listed = start[agent + 1] - start[agent] - uncounted[agent] + oneWay.start[agent + 1] - oneWay.start[agent];
    const wantedOne = max[agent] > 0 && listed > 0;
    if (best[agent] > TOP_CHOICES || (wantedOne && best[agent] === 0)) counts.withoutTopChoice++;
  }
  return counts;
}
