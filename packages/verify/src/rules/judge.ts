import { type Edge, type Matching, NONE, type SideName } from "@crsm/core";
import type { End } from "../blocking.js";
import type { Judgement, SideFacts } from "../judgement.js";
import { type LimitIndex, limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import { Rivals } from "../rivals.js";
import { brokenRules, overLimits } from "../violations.js";
import { boundDeficiency } from "./least-deficiency.js";
import { Relaxation } from "./relaxation.js";

/** Judges a matching in a market with groups, slots, optional B-agents or pins. */
export function judgeUnderRules({ instance, edges }: Matching): Judgement {
  const limits = limitTableOf(instance);
  const loads = new Occupancy(limits, edges);
  const rivals = new Rivals(loads);
  const relaxation = new Relaxation(limits);
  const { shortages, ...bounds } = boundDeficiency(loads, relaxation);

  const end = (side: SideName): End => ({
    wants: (edge) => rivals.wants(side, edge),
    justifies: (edge) => rivals.justifies(side, edge),
  });
  const ends = { instance, a: end("a"), b: end("b"), matched: loads.matched };
  const short: LimitIndex[] = [];
  for (let limit = 0; limit < limits.count; limit++) if (loads.shortfall(limit) > 0) short.push(limit);
  const facts = (side: SideName): SideFacts => ({
    load: loads.of.subarray(limits.quota(side, 0), limits.quota(side, instance[side].count)),
    deficient: loads.deficient(short.filter((limit) => limits.sideOf(limit) === side)),
    shortages: shortages[side],
  });

  return {
    overLimits: overLimits(loads),
    brokenRules: brokenRules(loads),
    a: facts("a"),
    b: facts("b"),
    ends,
    isHarmless: (edge) => canSwapIn(rivals, edge),
    sizeBound: () => relaxation.sizeBound(loads),
    ...bounds,
    cancelled: instance.b.ids.filter((_, agent) => loads.isCancelled(limits.quota("b", agent))),
    groups: (instance.rules?.groups ?? []).map(({ id, min, max }, group) => ({
      id,
      matched: loads.of[limits.group(group)],
      min,
      ...(max < Infinity && { max }),
    })),
  };
}

/** Whether a blocking pair can come in, each full end dropping a rival that it likes less, with no rise in deficiency. */
function canSwapIn(rivals: Rivals, edge: Edge): boolean {
  const { loads } = rivals;
  const [atA, atB] = (["a", "b"] as const).map((side) =>
    rivals.fullLimit(side, edge) === NONE ? [NONE] : rivals.likedLess(side, edge),
  );
  const dropping = (x: Edge, y: Edge): Edge[] => [...new Set([x, y])].filter((rival) => rival !== NONE);
  return atA.some((x) => atB.some((y) => loads.priceOf(loads.after(dropping(x, y), [edge])) <= 0));
}
