import { allocate as allocateAll } from "@crsm/allocate";
import { createInstance, type InstanceInput, type Matching } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { solveExact } from "@crsm/exact";
import { writeMatching } from "@crsm/formats";
import { kiralyMatching, kiralyStep } from "@crsm/kiraly";
import { improve } from "@crsm/optimize";
import { resultOf, writeReport } from "@crsm/report";
import { verify } from "@crsm/verify";
import { checkSolver } from "@crsm/verify/conformance";

export async function allocate(input: InstanceInput): Promise<Uint8Array | undefined> {
  const instance = createInstance(input);
  const start: Matching = improve(criticalMatching(instance, { step: kiralyStep }), { effort: 1 });
  const best = await solveExact(instance, { objective: "size", start });
  return best.optimal && verify(best).critical ? writeMatching(best, "csv") : undefined;
}

export async function report(input: InstanceInput): Promise<Uint8Array> {
  return writeReport(resultOf(input, await allocateAll(input, { seed: 1, onProgress: ({ phase }) => phase })));
}

export const counterexample = checkSolver(kiralyMatching, ["stable"]);

// @ts-expect-error -- a quota is a number, which shows that the types were found.
createInstance({ a: [{ id: "Ana", max: "two" }], b: [] });
