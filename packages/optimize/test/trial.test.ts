import { createInstance, createMatching, isNoWorse, Random } from "@crsm/core";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { shuffled } from "../../../test/support/markets.js";
import { Oracle } from "../../../test/support/oracle.js";
import { sweep, width } from "../../../test/support/tier.js";
import { Trial } from "../src/trial.js";
import { WorkingMatching } from "../src/working-matching.js";

test("keeps just those changes that leave it relaxed-stable and no worse, though it looks only near them", () => {
  const counts = { kept: 0, undone: 0 };
  for (const seed of sweep(1200)) {
    const input = randomMarket(seed, { agents: 5, pairs: 10 });
    const [instance, oracle, random] = [createInstance(input), new Oracle(input), new Random(seed)];
    const measure = (links) => ({ size: links.length, blockingPairs: oracle.blockingPairs(links).length });
    const [start] = shuffled(oracle.criticalRelaxedStableMatchings(), random);
    const had = [...createMatching(instance, start).edges];
    for (const target of shuffled(oracle.criticalMatchings(), random).slice(0, 25)) {
      const matching = new WorkingMatching(instance);
      for (const edge of had) matching.flip(edge);
      const trial = new Trial(matching);
      const wanted = [...createMatching(instance, target).edges];
      for (const edge of had) if (!wanted.includes(edge)) trial.flip(edge);
      for (const edge of wanted) if (!had.includes(edge)) trial.flip(edge);

      // Blocking pairs are let through, so that nothing hides a missed justification.
      const tolerance = seed % 2 === 0 ? Infinity : 0;
      const now = { ...measure(target), ...(tolerance > 0 && { blockingPairs: 0 }) };
      const isGood = oracle.unjustifiedPairs(target).length === 0 && isNoWorse(now, measure(start));
      if (trial.conclude(tolerance) !== isGood) expect.fail(`seed ${seed}: the change should be kept: ${isGood}`);
      expect(trial.blocking, `seed ${seed}`).toHaveLength(measure(isGood ? target : start).blockingPairs);
      counts[isGood ? "kept" : "undone"]++;
    }
  }
  expect(Math.min(counts.kept, counts.undone)).toBeGreaterThanOrEqual(width(1000));
});
