import { solve } from "@crsm/allocate";
import { createMatching } from "@crsm/core";
import { criticalMatching, popularCriticalMatching } from "@crsm/critical";
import { solveExact, solveOneSided } from "@crsm/exact";
import { bestMatching } from "@crsm/flow";
import { writeInstance } from "@crsm/formats";
import { kiralyMatching } from "@crsm/kiraly";
import { matchWithRules } from "@crsm/rules";
import { expect, test } from "vitest";

const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };

test.each(
  Object.entries({
    kiralyMatching,
    criticalMatching,
    popularCriticalMatching,
    bestMatching,
    matchWithRules,
    solveExact,
    solveOneSided,
    solve,
    createMatching: (instance) => createMatching(instance, []),
    writeInstance: (instance) => writeInstance(instance, "json"),
  }),
)("%s points to createInstance when it is given a plain market", async (_, run) => {
  await expect(async () => run(market)).rejects.toMatchObject({
    faults: [{ code: "wrong-type", message: "expected the result of createInstance" }],
  });
});
