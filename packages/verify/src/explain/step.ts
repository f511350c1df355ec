import { type Agent, type Edge, type Instance, NONE } from "@crsm/core";

/** One A-agent's exchange of edges. Either may be `NONE`. */
export interface Step {
  readonly dropped: Edge;
  readonly added: Edge;
}

export function moverOf({ a }: Instance, { dropped, added }: Step): Agent {
  return a.agent[dropped === NONE ? added : dropped];
}

export function edgesOf(steps: readonly Step[], kind: keyof Step): Edge[] {
  return steps.map((step) => step[kind]).filter((edge) => edge !== NONE);
}
