import { countedRank, type Matching, type Side, type SideName } from "@crsm/core";
import type { RankStatistics } from "./verdict.js";

/** How many ranks, from the best down, are an agent's top choices. */
const TOP_CHOICES = 3;

export function rankStatistics({ instance, edges }: Matching, sideName: SideName): RankStatistics {
  const side = instance[sideName];
  const ranks = instance.rules ? edges.map((edge) => countedRank(instance, sideName, edge)) : ranksOf(side, edges);
  const worstRank = largest(ranks);
  const rankProfile = profileOf(ranks, worstRank);
  const rankSum = rankProfile.reduce((sum, count, index) => sum + count * (index + 1), 0);
  const counted = rankProfile.reduce((sum, count) => sum + count, 0);

  const { best, uncounted } = byAgent(side, edges, ranks);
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

function ranksOf({ rank }: Side, edges: Int32Array): Int32Array {
  const ranks = new Int32Array(edges.length);
  for (let i = 0; i < edges.length; i++) ranks[i] = rank[edges[i]];
  return ranks;
}

function largest(ranks: Int32Array): number {
  let worst = 0;
  for (let i = 0; i < ranks.length; i++) if (ranks[i] > worst) worst = ranks[i];
  return worst;
}

/** Rank 0 does not count. */
function profileOf(ranks: Int32Array, worst: number): number[] {
  const counts = new Int32Array(worst + 1);
  for (let i = 0; i < ranks.length; i++) counts[ranks[i]]++;
  return Array.from(counts.subarray(1));
}

/** Each agent's best rank, or 0, and how many of its pairs have no rank that counts. */
function byAgent(
  { count, agent }: Side,
  edges: Int32Array,
  ranks: Int32Array,
): Record<"best" | "uncounted", Int32Array> {
  const tally = { best: new Int32Array(count), uncounted: new Int32Array(count) };
  const { best, uncounted } = tally;
  for (let i = 0; i < edges.length; i++) {
    const owner = agent[edges[i]];
    if (ranks[i] === 0) uncounted[owner]++;
    else if (ranks[i] < best[owner] || best[owner] === 0) best[owner] = ranks[i];
  }
  return tally;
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
