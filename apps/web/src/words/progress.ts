import type { Progress } from "@crsm/allocate";
import { counted } from "@crsm/report";

const PHASES: Record<Progress["phase"], string> = {
  propose: "Making a first allocation…",
  search: "Looking for a better one…",
  prove: "Making sure that there is no better one…",
  verify: "Checking the result…",
};

export function describePhase(progress: Progress | undefined): string {
  return PHASES[progress?.phase ?? "propose"];
}

export function describeBestSoFar({ size, blockingPairs }: Partial<Progress> = {}): string {
  if (size === undefined) return "";
  const overridden = blockingPairs ? `, and ${counted(blockingPairs, "preference")} overridden` : "";
  return `So far: ${counted(size, "place")} given${overridden}.`;
}
