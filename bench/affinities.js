// Seeded scores for every paper and reviewer of a conference. Papers crowd into the first topics.
import { generator } from "./workloads.js";

const TOPICS = 24;

/** Gives the score of a paper and a reviewer, in whole ten-thousandths. */
export function affinities(papers, reviewers, seed) {
  const next = generator(seed);
  const topicsOf = (skew) => {
    const weights = Float64Array.from({ length: TOPICS }, () => 0.1 * next());
    for (const weight of [1, 0.6, 0.3]) weights[Math.floor(TOPICS * next() ** skew)] += weight;
    const length = Math.hypot(...weights);
    return weights.map((weight) => weight / length);
  };
  const subjects = Array.from({ length: papers }, () => topicsOf(1.8));
  const interests = Array.from({ length: reviewers }, () => topicsOf(1));
  const experience = interests.map(() => 0.5 + 0.5 * next());
  return (paper, reviewer) => {
    const overlap = subjects[paper].reduce((sum, weight, topic) => sum + weight * interests[reviewer][topic], 0);
    const noise = generator(Math.imul(paper + 1, 0x9e3779b1) ^ Math.imul(reviewer + seed, 0x85ebca6b))();
    return 1 + Math.floor(9999 * (0.9 * overlap * experience[reviewer] + 0.1 * noise));
  };
}
