import { type Agent, type Edge, type Instance, NONE } from "@crsm/core";

/** One A-agent's exchange of edges. Either may be `NONE`. */
export interface Exchange {
  readonly dropped: Edge;
  readonly added: Edge;
}

export function moverOf({ a }: Instance, { dropped, added }: Exchange): Agent {
  return a.agent[dropped === NONE ? added : dropped];
}

export function edgesOf(steps: readonly Exchange[], kind: keyof Exchange): Edge[] {
  return steps.map((step) => step[kind]).filter((edge) => edge !== NONE);
}
