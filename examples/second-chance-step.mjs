// Gale and Shapley's proposals, but whoever runs out of choices goes round once more, and now wins ties.
export default {
  name: "second chance",
  guarantees: ["stable"],

  start({ instance: { a, b } }) {
    // The edges of proposer i are the numbers from a.start[i] up to a.start[i + 1], best first.
    const cursor = a.start.slice();
    const hasStar = new Uint8Array(a.count);

    return {
      next(proposer) {
        return cursor[proposer] < a.start[proposer + 1] ? cursor[proposer]++ : -1;
      },

      promote(proposer) {
        if (hasStar[proposer]) return false;
        hasStar[proposer] = 1;
        cursor[proposer] = a.start[proposer];
        return true;
      },

      standing(edge) {
        return b.rank[edge] - (hasStar[a.agent[edge]] ? 0.5 : 0);
      },
    };
  },
};
