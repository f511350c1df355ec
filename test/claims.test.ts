import { solve } from "@crsm/allocate";
import { solve as solveWithoutHighs } from "@crsm/allocate/without-highs";
import { createInstanceWithRules, Random } from "@crsm/core";
import { explainInWords, lettersOf, resultOf, summarize } from "@crsm/report";
import { verify } from "@crsm/verify";
import { describe, expect, test } from "vitest";
import { Facts, IN_EXPLANATIONS, IN_SUMMARIES, untrueIn } from "./support/claims.js";
import { IN_LETTERS } from "./support/letter-claims.js";
import { seeds, shuffled } from "./support/markets.js";
import { NESTED, randomPeopleMarket } from "./support/people-markets.js";
import { randomRulesMarket, RulesOracle } from "./support/rules-oracle.js";
import { sweep } from "./support/tier.js";

const nouns = { a: { one: "student", many: "students" }, b: { one: "course", many: "courses" } };
const PLAIN = { groups: false, slots: false, pins: false };

function drawMarket(seed, shape) {
  if (shape.people) return randomPeopleMarket(seed, shape);
  const input = randomRulesMarket(seed, { maxB: 2 + (seed % 2), ...shape });
  const random = new Random(seed);
  // The oracle does not know side B's lowered ranks.
  if (seed % 4 === 0 && shape.silent !== false) for (const agent of input.a) agent.responded = random.below(3) > 0;
  return input;
}

/** `canBeDrawn` tells whether some seed gives a pair. */
function untrueSentences(result, oracle, canBeDrawn) {
  const links = oracle.matchingOf(result.matching.pairs());
  const facts = new Facts(oracle, links, result.ranks?.side, result.ranks?.objective);
  const about = (id, texts, missed, claims = IN_EXPLANATIONS) =>
    texts.flatMap((text) => {
      const more = {
        id,
        missed,
        canBeDrawn,
        pair: facts.link(id, text.split(" ")[0]),
        theirs: id[0] === "a" ? "b" : "a",
      };
      return untrueIn(text, claims, Object.assign(Object.create(facts), more)).map((it) => `${id}: ${it}`);
    });
  const explained = ["a", "b"].flatMap((side) =>
    oracle.input[side].flatMap(({ id }) => {
      const { missedHeading, missed, shortfall } = explainInWords(result, side, id);
      return about(id, [missedHeading, ...missed, ...(shortfall ? [shortfall] : [])], missed.length);
    }),
  );
  return [
    ...summarize(result).flatMap(({ text, details = [] }) =>
      [text, ...details].flatMap((it) => untrueIn(it, IN_SUMMARIES, facts)),
    ),
    ...explained,
    ...lettersOf(result).flatMap(({ id, reasons }) => about(id, reasons, 0, IN_LETTERS)),
  ];
}

describe("every sentence of the summary, the explanations and the letters is true", () => {
  test.each([
    [{ ...PLAIN, oneSided: true }, {}, 600],
    [{ oneSided: true }, { ranks: "firsts" }, 600],
    [{ oneSided: true, deep: true }, { ranks: "worst" }, 400],
    [{ oneSided: true }, { effort: 0 }, 400],
    [{ oneSided: true, silent: false }, { proposer: "b" }, 400],
    [PLAIN, { ranks: "firsts" }, 600],
    [PLAIN, {}, 600],
    [{}, { ranks: "worst" }, 400],
    [{ crossing: true, optional: true }, { effort: 0 }, 600],
    [{ crossing: true, optional: true }, { effort: 0.01 }, 100],
    [{ crossing: true, optional: true, oneSided: true }, { effort: 0.01, timeLimit: 60 }, 40],
    [{ ...NESTED, people: true, oneSided: true }, {}, 500],
    [{ ...NESTED, people: true }, { effort: 0.01 }, 500],
    [{ people: true, oneSided: true, optional: true }, { effort: 0.01, timeLimit: 60 }, 100],
    [{ people: true, optional: true, crossing: true }, { effort: 0 }, 600],
    [{}, { exact: "ranks" }, 60],
    [PLAIN, { exact: "blocking" }, 100],
  ])("on %j with %j", async (shape, options, count) => {
    for (const seed of sweep(count)) {
      const input = drawMarket(seed, shape);
      const instance = createInstanceWithRules(input);
      const result = { ...(await solve(instance, options)), nouns };
      expect({ ...result.verdict }, `seed ${seed}`).toEqual({ ...verify(result.matching) });

      const drawn = [];
      if (instance.a.ids.some((id) => explainInWords(result, "a", id).missed.join().includes("lottery"))) {
        const others = seeds(40).map((other) =>
          solveWithoutHighs(instance, { ...options, exact: undefined, seed: other }),
        );
        for (const { matching } of await Promise.all(others)) drawn.push(...matching.pairs());
      }
      const canBeDrawn = (pair) => drawn.some(({ a, b }) => a === pair.a && b === pair.b);
      expect(untrueSentences(result, new RulesOracle(input), canBeDrawn), `seed ${seed}`).toEqual([]);
    }
  });

  test.each([false, true])("of any valid matching, whoever made it (who goes with whom: %s)", (people) => {
    for (const seed of sweep(1500)) {
      const input = drawMarket(seed, {
        people,
        crossing: seed % 2 === 0,
        optional: seed % 3 === 0,
        oneSided: seed % 5 < 2,
      });
      const oracle = new RulesOracle(input);
      const [pairs] = shuffled(oracle.allMatchings(), new Random(seed));
      expect(
        untrueSentences(resultOf(input, { pairs }, nouns), oracle, () => true),
        `seed ${seed}`,
      ).toEqual([]);
    }
  });
});

test("a letter names no other person and no category, and does not speak of friends, teams or keeping apart", () => {
  for (const seed of sweep(1500)) {
    const input = randomPeopleMarket(seed, { optional: seed % 3 === 0, oneSided: seed % 2 === 0 });
    const [pairs] = shuffled(new RulesOracle(input).allMatchings(), new Random(seed));
    for (const { id, ...letter } of lettersOf(resultOf(input, { pairs }, nouns)))
      expect(JSON.stringify(letter), `seed ${seed}, ${id}`).not.toMatch(/\b[ac]\d|friend|wish|team|apart|categor|mix/);
  }
});
