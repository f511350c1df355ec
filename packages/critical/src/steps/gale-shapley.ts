import { NONE, type Step } from "@crsm/core";

/** Gale and Shapley's proposals, with ties broken by index. Stable, but may reach only half the largest size. */
export const galeShapleyStep: Step = {
  name: "Gale-Shapley",
  guarantees: ["stable"],
  start({ instance: { a, b, edgeCount } }) {
    const cursor = a.start.slice();
    return {
      next: (agent) => (cursor[agent] < a.start[agent + 1] ? cursor[agent]++ : NONE),
      // Edges are numbered by proposer, so the fraction breaks a receiver's ties by index.
      standing: (edge) => b.rank[edge] + edge / edgeCount,
    };
  },
};
