import { NONE, type Step } from "@crsm/core";

/**
 * Kavitha's two-level promotion: an agent that exhausts its list goes through it again, and now beats everyone who has
 * not. That overrides preferences, so it promises no stability. On strict lists it finds a largest popular matching.
 */
export const twoLevelStep: Step = {
  name: "two-level",
  guarantees: [],
  start({ instance: { a, b } }) {
    const cursor = a.start.slice();
    const isPromoted = new Uint8Array(a.count);
    return {
      next: (agent) => (cursor[agent] < a.start[agent + 1] ? cursor[agent]++ : NONE),
      promote(agent) {
        if (isPromoted[agent] === 1) return false;
        isPromoted[agent] = 1;
        cursor[agent] = a.start[agent];
        return true;
      },
      standing: (edge) => b.rank[edge] - isPromoted[a.agent[edge]] * 2 ** 31,
    };
  },
};
