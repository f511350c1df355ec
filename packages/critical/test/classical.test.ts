import { createInstance } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { sweep } from "../../../test/support/tier.js";

test.each(["a", "b"])("with strict lists and no mins, side %s gets what the proposal loop gives it", (proposer) => {
  const shape = { agents: 8, pairs: 40, quota: 3, ties: false, lowerQuotas: false };
  for (const market of [...sweep(1000).map((seed) => randomMarket(seed, shape)), workload("hr", 2000)]) {
    const instance = createInstance(market);
    // An observer is told of every proposal, so it takes the loop.
    const { edges, levels, stepLevel, guarantees } = criticalMatching(instance, { proposer, observer() {} });
    expect(criticalMatching(instance, { proposer })).toMatchObject({ edges, levels, stepLevel, guarantees });
  }
});
