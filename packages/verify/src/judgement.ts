import type { Edge, SideName } from "@crsm/core";
import type { Ends } from "./blocking.js";
import type { DeficientAgent, OverQuota, Shortage, Verdict } from "./verdict.js";

export interface SideFacts {
  /** How many partners each agent has. */
  readonly load: Int32Array;
  readonly deficient: readonly DeficientAgent[];
  readonly shortages: readonly Shortage[];
}

/** What the definitions say of a matching's edges. The paper's markets have a quicker way to it than those with rules. */
export interface Judgement
  extends
    Readonly<Record<SideName, SideFacts>>,
    Pick<Verdict, "brokenRules" | "cancelled" | "groups" | "criticalityAmongRunning" | "wishes"> {
  readonly overLimits: readonly OverQuota[];
  readonly ends: Ends;
  /** Whether a blocking pair could be swapped in with no rise in deficiency. */
  readonly isHarmless: (edge: Edge) => boolean;
  /** The least deficiency that some valid matching is known to have. */
  readonly reached: number;
  readonly sizeBound: (isStable: boolean) => number;
}
