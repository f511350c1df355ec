import { allocate } from "@crsm/allocate";
import { createInstanceWithRules, createMatching, Random } from "@crsm/core";
import { bestMatching } from "@crsm/flow";
import { checkCertificate, verify } from "@crsm/verify";
import { afterEach, expect, test, vi } from "vitest";
import { shuffled } from "../../../test/support/markets.js";
import { reorderedWithRules } from "../../../test/support/quality.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";
import * as solversRules from "../../flow/src/model/rules.js";

afterEach(() => vi.restoreAllMocks());

const supervised = {
  a: ["Ana", "Bo"].map((id) => ({ id, preferences: ["Art"] })),
  b: [{ id: "Art", max: 3 }],
  groups: [{ id: "Dr Roy", members: ["Art"], max: 2 }],
};

test("a fault in the solvers' limits does not pass for a proof", async () => {
  vi.spyOn(solversRules, "rulesOf").mockImplementation(({ rules }) => ({
    a: {},
    b: { unions: rules.groups.map((group) => ({ ...group, max: group.max - 1 })) },
  }));
  const wrong = bestMatching(createInstanceWithRules(supervised));
  expect([wrong.size, verify(wrong).sizeBound, checkCertificate(wrong, wrong.certificate)]).toEqual([1, 2, false]);
  await expect(allocate(supervised)).rejects.toThrow("not the best");
});

test("a certificate proves nothing of a matching that passes a max", () => {
  const instance = createInstanceWithRules({ ...supervised, b: [{ id: "Art" }] });
  const both = createMatching(
    instance,
    ["Ana", "Bo"].map((a) => ({ a, b: "Art" })),
  );
  // With every pair taken, no potentials are needed to show that none is left to gain.
  expect(checkCertificate(both, { side: "a", potentials: {} })).toBe(false);
  const roomy = createMatching(createInstanceWithRules(supervised), both.pairs());
  expect(checkCertificate(roomy, { side: "a", potentials: {} })).toBe(true);
});

test("a verdict does not depend on the order of the rows", () => {
  const claimsOf = (input, pairs) => {
    const verdict = verify(createMatching(createInstanceWithRules(input), pairs));
    const { criticality, criticalityAmongRunning, betterDeficiency, minimumDeficiency, sizeBound } = verdict;
    return { criticality, criticalityAmongRunning, betterDeficiency, minimumDeficiency, sizeBound };
  };
  for (const seed of sweep(4000)) {
    const [input, random] = [
      randomRulesMarket(seed, { crossing: seed % 2 === 0, optional: seed % 3 > 0, maxA: 3 }),
      new Random(seed),
    ];
    const reordered = reorderedWithRules(input, random);
    for (const pairs of shuffled(new RulesOracle(input).allMatchings(), random).slice(0, 4))
      expect(claimsOf(reordered, pairs), `seed ${seed}`).toEqual(claimsOf(input, pairs));
  }
});
