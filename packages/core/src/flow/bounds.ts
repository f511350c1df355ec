import { type Agent, type Instance, NONE, otherSide, type SideName, sumOfMins } from "../instance/instance.js";
import { DegreeFlow, type FlowEnd, flowEnd } from "./flow.js";

const NO_EDGES = /* @__PURE__ */ new Int32Array(0);

/** The ends of a flow that fills the lower quotas of `side` as far as the upper quotas of the other side allow. */
export function lowerQuotaEnds(instance: Instance, side: SideName): [needy: FlowEnd, other: FlowEnd] {
  const [needy, other] = [instance[side], instance[otherSide(side)]];
  return [flowEnd(needy, needy.min), flowEnd(other, other.max)];
}

/** The least deficiency of one side, with the evidence for both directions. */
export interface DeficiencyBound {
  readonly deficiency: number;
  /** 1 for each edge of a matching that reaches it. */
  readonly reachedBy: Uint8Array;
  /** Agents whose lower quotas exceed by that much all that their neighbours can supply. It is the smallest such set. */
  readonly witness: Agent[];
}

/** The least deficiency that any matching leaves on `side`. Any edges given as `start` only make it quicker. */
export function leastDeficiency(instance: Instance, side: SideName, start: Int32Array = NO_EDGES): DeficiencyBound {
  const { count, min, start: listStart } = instance[side];
  const required = sumOfMins(instance[side]);
  if (required === 0) return { deficiency: 0, reachedBy: new Uint8Array(instance.edgeCount), witness: [] };

  const flow = new DegreeFlow(...lowerQuotaEnds(instance, side)).offer(start).maximize();
  const witness: Agent[] = [];
  for (let agent = 0; agent < count; agent++) {
    const listIsTooShort = listStart[agent + 1] - listStart[agent] < min[agent];
    if (listIsTooShort || flow.source.depth[agent] !== NONE) witness.push(agent);
  }
  return { deficiency: required - flow.size, reachedBy: flow.used, witness };
}

/** Whether a valid matching's deficiency is the least possible. */
export function isCritical(instance: Instance, edges: Int32Array): boolean {
  return (["b", "a"] as const).every((side) => {
    const { min, agent } = instance[side];
    const lacking = min.slice();
    let deficiency = sumOfMins(instance[side]);
    for (let i = 0; i < edges.length; i++) if (lacking[agent[edges[i]]]-- > 0) deficiency--;
    return (
      deficiency === 0 ||
      !DegreeFlow.between(...lowerQuotaEnds(instance, side))
        .offer(edges)
        .canGrow()
    );
  });
}

/** The size of a largest matching, whatever the preferences. Any edges given as `start` only make it quicker. */
export function largestSize({ a, b }: Instance, start: Int32Array = NO_EDGES): number {
  return DegreeFlow.between(flowEnd(a, a.max), flowEnd(b, b.max)).offer(start).maximize().size;
}
