import { allocate as allocateAll, InputError, toMatching } from "@crsm/allocate";
import { allocate as allocateSmall } from "@crsm/allocate/without-highs";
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

const held = {
  version: 2,
  a: [{ id: "Ana", preferences: ["Art", ["Law", "Latin"]] }],
  b: [{ id: "Art", optional: true }],
};
export const verdict = allocateSmall(held).then((allocation) => verify(toMatching(held, allocation)));

// @ts-expect-error -- a misspelt code is caught.
export const isTypo = (error: InputError): boolean => error.faults[0].code === "unknwon-id";
export const ownFault = new InputError([{ place: "", message: "a program may still make its own", code: "mine" }]);

export const counterexample = checkSolver(kiralyMatching, ["stable"]);

// @ts-expect-error -- a quota is a number, which shows that the types were found.
createInstance({ a: [{ id: "Ana", max: "two" }], b: [] });
