import { type Earlier, findAgent, NONE, quote, type Warning } from "@crsm/core";
import type { MadeWith } from "./solved.js";

/** Signs that a rule of the earlier run has been forgotten. */
export function doubtsAbout(earlier: Earlier, balance = false): Warning[] {
  const { options } = Object(earlier.allocation.madeWith) as Partial<MadeWith>;
  if (balance || options?.balance === undefined) return revivedSince(earlier);
  const message =
    "even sizes came first in the earlier result, but do not now, so people may move to the places that it left free";
  return [
    ...revivedSince(earlier),
    { code: "no-longer-balanced", count: 1, message, remedies: [{ option: "balance", value: true }] },
  ];
}

function revivedSince({ allocation, standing }: Earlier): Warning[] {
  const { b, rules } = standing.instance;
  const revived = (allocation.cancelled ?? []).filter((id) => {
    const agent = findAgent(b, id);
    return agent !== NONE && b.max[agent] > 0 && rules?.optional[agent] !== 1;
  });
  if (revived.length === 0) return [];
  const message = `${quote(revived[0])} was cancelled in the earlier result, but may not be cancelled now, and so can be given people`;
  return [
    { code: "no-longer-optional", count: revived.length, message, remedies: [{ option: "optional", value: true }] },
  ];
}
