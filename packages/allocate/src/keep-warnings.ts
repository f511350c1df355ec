import { type Earlier, findAgent, NONE, quote, type Warning } from "@crsm/core";

/** Signs that a rule of the earlier run has been forgotten. */
export function doubtsAbout({ allocation, standing }: Earlier): Warning[] {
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
